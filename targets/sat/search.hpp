#pragma once

#include "targets/backend.hpp"
#include "targets/sat/formula.hpp"

namespace rewrite::targets::sat {

/// Enumerates or optimises with one incremental CaDiCaL, or else by running `program` on a file for each
/// question. The time limit and an interrupt end the search as `Outcome::stopped`.
Outcome search(const Formula& formula, const SolveOptions& options, const SolutionHandler& found,
               const std::string& program = "");

}  // namespace rewrite::targets::sat
