#pragma once

#include "flat/problem.hpp"

namespace rewrite::flat {

/// Cuts each integer domain that presolve has set down to what the term's operands now allow, since they may
/// have been narrowed after it. Rules that define a term rely on its domain being within the derived one.
void refresh_narrowed_domains(Machine& machine, Problem& problem);

}  // namespace rewrite::flat
