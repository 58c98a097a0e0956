#pragma once

#include "targets/sat/incumbent.hpp"

namespace rewrite::targets::sat {

/// Asks a solver that has the whole formula for solutions that are better than the incumbent's.
class Descent {
 public:
  Descent(Solver& solver, Incumbent& incumbent);

  /// A solution that is found goes to the incumbent.
  Answer ask(std::span<const Literal> assumptions, std::optional<Count> most_conflicts);
  /// The same, for a cost of at most `most`. A refusal that needs no assumption raises the least cost.
  Answer ask_at_most(flat::Integer most, std::span<const Literal> assumptions, Count most_conflicts);
  /// Of the assumptions of the last question, if that was refused: those that the proof needed.
  const Literals& core() const { return core_; }

  /// Improves under the assumptions, by leaps that double while they succeed. The answer is `unsatisfiable`
  /// if nothing better is left under them, and else `unknown`.
  Answer descend(std::span<const Literal> assumptions, Count most_conflicts);

  /// Looks for another solution that is as good as the best, to go on from.
  void step_aside(std::span<const Literal> assumptions, Count most_conflicts);
  /// Whether the solver's decisions follow the best solution, but for the literals that cost.
  void guide(bool is_on);

  bool is_over() const { return incumbent_.is_over() || solver_.is_stopped(); }
  Solver& solver() const { return solver_; }
  const Incumbent& incumbent() const { return incumbent_; }

 private:
  void catch_up();
  Answer solve(const Literals& limit, std::span<const Literal> assumptions,
               std::optional<Count> most_conflicts);

  Solver& solver_;
  Incumbent& incumbent_;
  const Cost& cost_;
  /// The cost that the solver has been told to beat, and the assumptions that this takes.
  flat::Integer beaten_ = flat::infinity;
  Literals binding_;
  /// Those for a solution that is as good.
  Literals level_;
  Literals core_;
  flat::Integer leap_ = 1;
  bool is_guided_ = false;
  /// The version of the solution that the solver's preferences are from; 0 if it has none.
  size_t preferred_ = 0;
};

}  // namespace rewrite::targets::sat
