#pragma once

#include "targets/backend.hpp"
#include "targets/linear/mip.hpp"

namespace rewrite::targets::linear {

/// Among larger values CBC loses solutions to rounding. `search` makes up for that in the objective alone, by
/// asking for a better solution until there is none.
constexpr double largest_trusted = 1e9;

/// Passes `found` each better solution of an optimisation, or solutions that differ in the `reported`
/// columns. Their integers are whole, and they have been checked against every row. An objective that is a
/// sum must be the digits of a number. `remark` is told why a search that came to its end is `stopped` all
/// the same. A `program`, HiGHS or SCIP, takes the place of CBC for all but second opinions.
Outcome search(const Mip& mip, const std::vector<std::uint32_t>& reported, const SolveOptions& options,
               const std::function<bool(const Point&)>& found,
               const std::function<void(const std::string&)>& remark = {}, const std::string& program = "");

/// Whether a short search finds a solution that is better than `best`, or any solution if that is empty.
bool is_refuted(Mip mip, const Point& best);

}  // namespace rewrite::targets::linear
