#pragma once

#include "minizinc/evaluate/query_plan.hpp"

namespace rewrite::minizinc {

/// Adds to `all`, which is no union, what follows for the variable in `slot` if a quiet formula has this
/// value.
void add_formula(Filter& all, const Typed& formula, bool value, std::uint32_t slot);

/// The same if a quiet number is not zero.
void add_nonzero(Filter& all, const Typed& number, std::uint32_t slot);

}  // namespace rewrite::minizinc
