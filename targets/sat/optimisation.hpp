#pragma once

#include "targets/backend.hpp"
#include "targets/sat/decisions.hpp"
#include "targets/sat/incumbent.hpp"

namespace rewrite::targets::sat {

/// Looks for ever better solutions. Several methods take turns, and those that make progress get longer ones.
/// `make_solver` gives a solver with no clauses.
Outcome optimise(const Formula& formula, const std::function<std::unique_ptr<Solver>()>& make_solver,
                 std::vector<Decision> decisions, const SolveOptions& options,
                 const Incumbent::Report& report);

}  // namespace rewrite::targets::sat
