#pragma once

#include <unordered_set>

#include "targets/backend.hpp"
#include "tools/rewrite/statistics.hpp"

namespace rewrite::command {

/// What a search prints, in the order and the words of `minizinc`.
class Transcript {
 public:
  Transcript(const Options& options, bool optimises);

  /// Whether each solution is printed as it is found, and not only the last.
  bool lists() const { return lists_; }
  /// False if it lists, and this text has been printed before.
  bool is_new(const std::string& solution);
  /// Takes a solution without its separator, or its line of JSON. Returns whether the user wants more.
  bool add(std::string solution);
  /// Passes on a solver's comment, or keeps the last value of the statistic in it.
  void take_comment(std::string_view line);
  /// With `--statistics`, these come before the solutions.
  void begin(const Figures& figures);
  /// Prints the closing line.
  void finish(targets::Outcome outcome);
  /// In place of `finish`, for a search that has ended in an error.
  void fail();

 private:
  std::string elapsed() const;
  std::string status_text(std::string_view status, const std::string& line) const;
  void write(const std::string& solution);
  void write_held_back();

  const Options& options_;
  bool optimises_;
  bool lists_;
  targets::OutputFile file_;
  std::optional<Statistics::Clock::time_point> start_;
  std::unordered_set<std::string> seen_;
  std::vector<std::string> held_back_;
  size_t count_ = 0;
  bool has_written_ = false;
  Figures figures_;
};

}  // namespace rewrite::command
