#pragma once

#include "targets/sat/solver.hpp"

namespace rewrite::targets::sat {

/// Gives the solver the formula's clauses. It may leave some out if the solver `is_stopped`.
void load(const Formula& formula, Solver& solver);

/// The same, without the clauses that only make the literals of the formula's meter true. Any values that the
/// rest allows can be completed with them.
void load_without_meter(const Formula& formula, Solver& solver);

}  // namespace rewrite::targets::sat
