#include "targets/stretches.hpp"

#include <numeric>

namespace rewrite::targets {

std::vector<size_t> places_in_order(size_t count) {
  std::vector<size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

std::vector<size_t> shuffled_places(size_t count, std::mt19937_64& random) {
  std::vector<size_t> order = places_in_order(count);
  for (size_t i = count; i > 1; --i) std::swap(order[i - 1], order[random() % i]);
  return order;
}

std::vector<bool> choose_stretches(std::span<const size_t> order, double share, size_t extra,
                                   std::mt19937_64& random) {
  std::vector<bool> is_chosen(order.size());
  const size_t stretches = 1 + random() % 3;
  const size_t length =
      static_cast<size_t>(share / static_cast<double>(stretches) * static_cast<double>(order.size())) + extra;
  for (size_t stretch = 0; stretch < stretches; ++stretch) {
    size_t place = random() % order.size();
    for (size_t chosen = 0, seen = 0; chosen < length && seen < order.size(); ++seen, ++place) {
      chosen += is_chosen[order[place % order.size()]] ? 0 : 1;
      is_chosen[order[place % order.size()]] = true;
    }
  }
  return is_chosen;
}

}  // namespace rewrite::targets
