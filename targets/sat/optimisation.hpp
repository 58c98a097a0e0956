#pragma once

#include "targets/backend.hpp"
#include "targets/sat/decisions.hpp"
#include "targets/sat/first_search.hpp"
#include "targets/sat/incumbent.hpp"

namespace rewrite::targets::sat {

/// Looks for ever better solutions. Several methods take turns, and those that make progress get longer ones.
/// `decisions` are those of the search annotations.
Outcome optimise(const Formula& formula, const SolverFactory& make_solver,
                 const std::vector<Decision>& decisions, const SolveOptions& options,
                 const Incumbent::Report& report);

}  // namespace rewrite::targets::sat
