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
  bool is_new(const std::string& solution) { return !lists_ || seen_.insert(solution).second; }
  /// Returns whether the user wants more.
  bool add(const std::string& solution);
  /// Keeps the last value of each statistic in a solver's comments.
  void take_comment(std::string_view line);
  /// With `--statistics`, these come before the solutions.
  void begin(const Figures& figures);
  /// Prints the closing line.
  void finish(targets::Outcome outcome);

 private:
  const Options& options_;
  bool optimises_;
  bool lists_;
  targets::OutputFile file_;
  std::optional<Statistics::Clock::time_point> start_;
  std::unordered_set<std::string> seen_;
  std::string held_back_;
  size_t count_ = 0;
  Figures figures_;
};

}  // namespace rewrite::command
