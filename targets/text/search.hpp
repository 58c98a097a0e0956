#pragma once

#include "targets/text/solver.hpp"

namespace rewrite::targets::text {

/// Asks the solver for what the model and the options want. What it cannot do in one run, listing solutions
/// or optimising, is done by asking again with more constraints.
Outcome search(Machine& machine, const Writer& writer, const Running& running, Solver& solver,
               const SolveOptions& options, const SolutionHandler& found);

}  // namespace rewrite::targets::text
