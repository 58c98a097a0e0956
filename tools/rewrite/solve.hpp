#pragma once

#include "tools/rewrite/console.hpp"
#include "tools/rewrite/solution_checkers.hpp"
#include "tools/rewrite/transcript.hpp"

namespace rewrite::command {

/// Prints the solutions of a model as `minizinc` does. They may come from several flattenings of it.
class SolutionStream {
 public:
  /// The time limit counts from the start of `statistics`.
  SolutionStream(const Options& options, const targets::Backend& backend, const SolutionCheckers& checkers,
                 const Statistics& statistics, bool optimises);

  /// Prints the solutions that have not been printed before.
  targets::Outcome search(minizinc::Compilation& compilation, const flat::Model& model);
  /// For one that has come from elsewhere. Returns whether the user wants more.
  bool take(minizinc::Compilation& compilation, const flat::Model& model, const flat::Solution& solution);
  void take_comment(std::string_view line);
  void warn(const Note& note) { messages_.print({{Message::Kind::warning, note}}); }
  /// Prints the closing line.
  void finish(targets::Outcome outcome);

  const targets::SolveOptions& solve_options() const { return chosen_; }
  /// Of the last solution, if the objective is an integer.
  std::optional<flat::Integer> best_objective() const { return best_objective_; }
  /// The user has as many solutions as were asked for.
  bool has_enough() const { return has_enough_; }
  bool is_out_of_time() const;

 private:
  bool is_member() const { return !options_.board.empty(); }
  std::chrono::milliseconds time_spent() const;

  const Options& options_;
  const targets::Backend& backend_;
  const SolutionCheckers& checkers_;
  const Statistics& statistics_;
  Transcript transcript_;
  targets::SolveOptions chosen_;
  MessagePrinter messages_;
  std::optional<targets::OutputFile> raw_copy_;
  std::optional<Statistics::Clock::time_point> solver_start_;
  std::optional<flat::Integer> best_objective_;
  bool has_enough_ = false;
};

}  // namespace rewrite::command
