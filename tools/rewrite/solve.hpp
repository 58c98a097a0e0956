#pragma once

#include <unordered_set>

#include "tools/rewrite/console.hpp"
#include "tools/rewrite/solution_checkers.hpp"
#include "tools/rewrite/statistics.hpp"

namespace rewrite::command {

/// Prints the solutions of a model as `minizinc` does. They may come from several flattenings of it.
class SolutionStream {
 public:
  /// The time limit counts from the start of `statistics`.
  SolutionStream(const Options& options, const targets::Backend& backend, const SolutionCheckers& checkers,
                 const Statistics& statistics, bool optimises);

  /// Prints the solutions that have not been printed before.
  targets::Outcome search(minizinc::Compilation& compilation, const flat::Model& model);
  void warn(const Note& note) { messages_.print({{Message::Kind::warning, note}}); }
  /// Prints the closing line.
  void finish(targets::Outcome outcome);

  /// Of the last solution, if the objective is an integer.
  std::optional<flat::Integer> best_objective() const { return best_objective_; }
  /// The user has as many solutions as were asked for.
  bool has_enough() const { return has_enough_; }
  bool is_out_of_time() const;

 private:
  /// Returns whether the search should go on.
  bool take(minizinc::Compilation& compilation, const flat::Solution& solution);
  void take_comment(std::string_view line);
  std::chrono::milliseconds time_spent() const;

  const Options& options_;
  const targets::Backend& backend_;
  const SolutionCheckers& checkers_;
  const Statistics& statistics_;
  bool optimises_;
  targets::SolveOptions chosen_;
  targets::OutputFile file_;
  MessagePrinter messages_;
  std::optional<Statistics::Clock::time_point> search_start_;
  std::unordered_set<std::string> seen_;
  std::string held_back_;
  size_t count_ = 0;
  std::optional<flat::Integer> best_objective_;
  bool has_enough_ = false;
  Figures figures_;
};

}  // namespace rewrite::command
