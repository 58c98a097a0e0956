#pragma once

#include "targets/cp/solver_run.hpp"
#include "targets/cp/variations.hpp"

namespace rewrite::targets::cp {

/// Runs of one FlatZinc solver that take turns, and what they have found between them. One is the model's own
/// search, which is paused between its turns. Times are in seconds of the processor.
class Turns {
 public:
  Turns(Machine& machine, const Layout& layout, const SolverConfiguration& solver,
        const Variations& variations, const SolveOptions& options, const SolutionHandler& found);

  /// The best solution, which may be another target's, and its objective.
  const flat::Solution& best() const { return best_; }
  std::optional<flat::Integer> to_beat() const { return to_beat_; }
  bool is_over() const { return outcome_ || ChildProcess::is_interrupted() || seconds_left() <= 0; }
  double seconds_left() const;
  /// Takes in the best solution of the other targets. True if they have one.
  bool hear_others();

  /// A turn for the model's own search. It may start again with a better bound, unless it has come too far.
  void follow_model(double seconds, bool may_restart = true);
  /// How long it took the run that found the first solution.
  double seconds_to_first() const { return seconds_to_first_; }

  // For any other run.
  SolveOptions run_options() const;
  void run_for(SolverRun& run, double seconds);
  /// Interrupts it and reads its last words, such as its statistics.
  void end(SolverRun& run);
  /// For a complete search that has ended. If it was bounded, or has been overtaken, it still proves that
  /// nothing is better than the best.
  void conclude(Outcome outcome);

  /// Reports the best solution, if that is still due.
  Outcome finish();

 private:
  using Clock = std::chrono::steady_clock;

  bool is_better(flat::Integer objective) const;
  bool take(SolverRun& run, const flat::Solution& solution);

  Machine& machine_;
  const Layout& layout_;
  const flat::Model& model_;
  const SolverConfiguration& solver_;
  const Variations& variations_;
  const SolveOptions& options_;
  const SolutionHandler& found_;
  Clock::time_point start_ = Clock::now();
  flat::Solution best_;
  std::optional<flat::Integer> to_beat_;
  bool is_unreported_ = false;
  /// The model's own search, and the objective that it knows it has to beat.
  std::optional<SolverRun> own_;
  std::optional<flat::Integer> own_bound_;
  double seconds_to_first_ = 0;
  std::optional<Outcome> outcome_;
};

}  // namespace rewrite::targets::cp
