#pragma once

#include "targets/cp/solver_run.hpp"

namespace rewrite::targets::cp {

/// Whether an optimisation goes by the clock, on one thread, and the user leaves the search to the solver.
bool suits_nearby_search(const Layout& layout, const SolverConfiguration& solver,
                         const SolveOptions& options);

/// Large-neighbourhood search for any FlatZinc solver. Its own search takes turns with short runs on files
/// that hold most variables to the best solution. If the solver is CP-SAT, those runs get `parameters`.
Outcome search_nearby(Machine& machine, Layout& layout, const SolverConfiguration& solver,
                      const std::string& parameters, const SolveOptions& options,
                      const SolutionHandler& found);

}  // namespace rewrite::targets::cp
