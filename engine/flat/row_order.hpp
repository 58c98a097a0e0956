#pragma once

#include "flat/problem.hpp"

namespace rewrite::flat {

/// An order in which to revise comparisons of sums, so that each comes after those that narrow the bounds
/// which it reads, unless they form a cycle. A row appears once for each bound that it can narrow, and a long
/// one twice. Among the rows stand the compound terms below them, where their domains are to be derived
/// again. The order of the given rows has no bearing on the result.
std::vector<Root> order_rows(const Theory& theory, std::vector<Root> rows);

}  // namespace rewrite::flat
