#pragma once

#include "targets/backend.hpp"
#include "targets/linear/mip.hpp"

namespace rewrite::targets::linear {

/// Among larger values CBC loses solutions to rounding. `search` makes up for that in the objective alone, by
/// asking for a better solution until there is none.
constexpr double largest_trusted = 1e9;

/// Passes `found` each better solution of an optimisation, or solutions that differ in the `reported`
/// columns. Their integers are whole, and they have been checked against every row.
Outcome search(const Mip& mip, const std::vector<std::uint32_t>& reported, const SolveOptions& options,
               const std::function<bool(const Point&)>& found);

}  // namespace rewrite::targets::linear
