#pragma once

#include "flat/problem.hpp"

namespace rewrite::flat {

/// Presolves, and renormalises what that touches, until nothing changes. The result does not depend on the
/// order of the roots.
void settle(Machine& machine, Problem& problem);

/// Like `settle`, after roots were added that may mention replaced variables.
void refresh(Machine& machine, Problem& problem);

/// Raises the stage to `lower` and applies the rules and decompositions that waited for it.
void lower_problem(Machine& machine, Problem& problem);

}  // namespace rewrite::flat
