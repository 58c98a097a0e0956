#pragma once

#include <random>
#include <span>
#include <vector>

// For choosing the variables that a search around the best solution frees. Each is known by its place.
namespace rewrite::targets {

std::vector<size_t> places_in_order(size_t count);
/// The same on every platform, which `std::shuffle` is not.
std::vector<size_t> shuffled_places(size_t count, std::mt19937_64& random);

/// By place: whether it is in one, two or three stretches of `order`. Together they hold this share of all,
/// and each `extra` more.
std::vector<bool> choose_stretches(std::span<const size_t> order, double share, size_t extra,
                                   std::mt19937_64& random);

}  // namespace rewrite::targets
