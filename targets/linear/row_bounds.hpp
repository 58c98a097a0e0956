#pragma once

#include "flat/row_bounds.hpp"
#include "targets/linear/mip.hpp"

namespace rewrite::targets::linear {

/// One step of bounds propagation on `sign * row <= sign * limit + tolerance`. `box[column]` has a `low` and
/// a `high`. `cap(column, is_upper, bound)` gets each bound that is tighter than the column's, not yet
/// rounded. False if the row cannot hold.
template <typename Box, typename Cap>
bool propagate_row(const Mip& mip, const Row& row, double sign, long double tolerance, const Box& box,
                   Cap cap) {
  const auto entries = mip.entries_of(row);
  const auto summand = [&](size_t i) {
    const auto& range = box[entries[i].column];
    return std::pair(sign * entries[i].coefficient,
                     flat::Interval<double>{static_cast<double>(range.low), static_cast<double>(range.high)});
  };
  return flat::for_each_cap<double>(entries.size(), sign * row.limit + tolerance, summand,
                                    [&](size_t i, double factor, long double room) {
                                      if (factor != 0) cap(entries[i].column, factor > 0, room / factor);
                                    });
}

}  // namespace rewrite::targets::linear
