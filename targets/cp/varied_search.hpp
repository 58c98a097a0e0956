#pragma once

#include "targets/cp/solver_run.hpp"

namespace rewrite::targets::cp {

/// Whether a search goes by the clock, wants one solution or the best, and has no strategy of the user's own.
bool suits_varied_search(const Layout& layout, const SolveOptions& options);

/// Runs Gecode on the model's search. If that takes long, it takes turns with variations of it, which start
/// from the best solution so far.
Outcome search_in_turns(Machine& machine, Layout& layout, const SolverConfiguration& solver,
                        const SolveOptions& options, const SolutionHandler& found);

}  // namespace rewrite::targets::cp
