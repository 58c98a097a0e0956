#pragma once

#include <boost/container/small_vector.hpp>
#include <optional>

#include "flat/numbers.hpp"

namespace rewrite::flat {

/// One step of bounds propagation: `sum <= limit` leaves each summand the room that the least values of the
/// others do not take. `Wide` is a type in which those sums are exact enough.
///
/// `summand(i)` gives a coefficient and an `Interval<T>`. `cap(i, coefficient, room)` is called where
/// `coefficient * value <= room` cuts some values off. Returns whether the row can hold.
template <typename T, typename Wide, typename Summand, typename Cap>
bool for_each_cap(size_t size, Wide limit, Summand summand, Cap cap) {
  using Part = std::pair<T, Interval<T>>;
  const auto least = [](const Part& part) -> std::optional<Wide> {
    const T end = part.first > 0 ? part.second.low : part.second.high;
    const Wide product = Wide{part.first} * end;
    if (!is_finite(end) || product >= Number<T>::unbounded || product <= -Number<T>::unbounded) return {};
    return product;
  };
  boost::container::small_vector<Part, 16> parts;
  size_t unbounded = 0;
  for (size_t i = 0; i < size; ++i) {
    const std::optional<Wide> own = least(parts.emplace_back(summand(i)));
    limit -= own.value_or(0);
    unbounded += own ? 0 : 1;
  }
  for (size_t i = 0; i < size && unbounded <= 1; ++i) {
    const auto [factor, range] = parts[i];
    const std::optional<Wide> own = least(parts[i]);
    if (unbounded == 1 && own) continue;
    const Wide room = limit + own.value_or(0);
    const T far_end = factor > 0 ? range.high : range.low;
    if (!is_finite(far_end) || Wide{factor} * far_end > room) cap(i, factor, room);
  }
  return unbounded > 0 || limit >= 0;
}

}  // namespace rewrite::flat
