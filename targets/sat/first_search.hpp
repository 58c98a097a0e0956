#pragma once

#include "targets/sat/solver.hpp"

namespace rewrite::targets::sat {

/// Gives a solver with no clauses. The argument is `SolverOptions::keeps_order`.
using SolverFactory = std::function<std::unique_ptr<Solver>(bool)>;

/// Looks for a first solution. Where the model says how to search and a free search takes long, a second
/// solver that keeps to the model's order gets every other turn.
class FirstSearch {
 public:
  /// `free` has the formula already.
  FirstSearch(const Formula& formula, Solver& free, SolverFactory make_solver, bool has_order)
      : formula_(formula),
        free_(free),
        make_solver_(std::move(make_solver)),
        has_order_(has_order && free.is_incremental()) {}

  /// `unknown` if the turn was not enough.
  Answer take_turn();
  /// The one that had the last turn. It has no limit of effort.
  Solver& solver() { return was_ordered_ ? *ordered_ : free_; }

 private:
  const Formula& formula_;
  Solver& free_;
  SolverFactory make_solver_;
  bool has_order_;
  std::unique_ptr<Solver> ordered_;
  bool was_ordered_ = false;
  /// In effort.
  Count turn_ = 30'000;
};

}  // namespace rewrite::targets::sat
