#pragma once

#include "flat/problem.hpp"

namespace rewrite::flat {

/// Drops the domain of each narrowed term whose operands now keep it there. If they keep it outside, the
/// model has no solution.
void refresh_narrowed_domains(Machine& machine, Problem& problem);

}  // namespace rewrite::flat
