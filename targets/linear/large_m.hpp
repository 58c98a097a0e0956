// A solver lets a column stray 1e-7 from its bounds. Times a large M that is a whole unit, and CBC then drops
// nodes that have solutions. So its word on a program with such a row is no proof.
#pragma once

#include <optional>

#include "targets/linear/mip.hpp"

namespace rewrite::targets::linear {

/// Whether the entry is a narrow integer with a large coefficient.
bool is_switch(const Mip& mip, Entry entry);

/// Whether it is a switch, and a proof on `without_large_m` holds in spite of it.
bool is_checked_switch(const Mip& mip, const Row& row, Entry entry);

/// Whether a row has a switch beside its other columns.
bool has_large_m(const Mip& mip);

/// A relaxation with the same columns, in which no large M decides anything. Bounds are propagated first;
/// each M is then cut down to what they need, or else its row is weakened. It is exact once the switches are
/// fixed. Nothing, if the bounds leave no point.
std::optional<Mip> without_large_m(Mip mip);

}  // namespace rewrite::targets::linear
