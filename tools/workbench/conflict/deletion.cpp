#include "workbench/conflict/deletion.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace rewrite::conflict {
namespace {

void append_indices(std::span<const Unit> units, Subset& indices) {
  for (const Unit& unit : units) indices.insert(indices.end(), unit.indices.begin(), unit.indices.end());
}

Subset sorted(Subset indices) {
  if (!std::ranges::is_sorted(indices)) std::ranges::sort(indices);
  return indices;
}

class Deletion {
 public:
  Deletion(std::vector<Unit> units, const Subset& fixed, const Judge& judge)
      : units_(std::move(units)), fixed_(fixed), judge_(judge) {}

  std::vector<Unit> run(size_t length) && {
    for (length = std::min(length, half(units_.size())); length > 1 && !is_stopped_;
         length = std::min(half(length), half(units_.size())))
      pass(length);
    // A question that was too hard may be easy once other units have gone.
    for (size_t before = units_.size() + 1;
         !is_stopped_ && std::exchange(before, units_.size()) > units_.size();)
      pass(1);
    return std::move(units_);
  }

 private:
  static size_t half(size_t count) { return (count + 1) / 2; }

  void pass(size_t length) {
    for (size_t begin = 0; begin < units_.size() && !is_stopped_;) {
      const size_t end = std::min(begin + length, units_.size());
      begin = end == begin + 1 && units_[begin].is_needed ? end : try_without(begin, end);
    }
  }

  /// Returns the place of the first unit that was after these.
  size_t try_without(size_t begin, size_t end) {
    Subset rest;
    append_indices(std::span(units_).first(begin), rest);
    append_indices(std::span(units_).subspan(end), rest);
    const Answer answer = judge_(united(fixed_, sorted(std::move(rest))));
    is_stopped_ = answer.verdict == Verdict::stopped;
    if (answer.verdict == Verdict::satisfiable && end == begin + 1) units_[begin].is_needed = true;
    if (answer.verdict != Verdict::conflicting) return end;
    const auto is_outside = [&](const Unit& unit) {
      return std::ranges::none_of(
          unit.indices, [&](std::uint32_t index) { return std::ranges::binary_search(answer.core, index); });
    };
    const auto gone_before = std::ranges::count_if(std::span(units_).first(begin), is_outside);
    std::erase_if(units_, is_outside);
    return begin - static_cast<size_t>(gone_before);
  }

  std::vector<Unit> units_;
  const Subset& fixed_;
  const Judge& judge_;
  bool is_stopped_ = false;
};

}  // namespace

Subset united(const Subset& first, const Subset& second) {
  Subset both;
  both.reserve(first.size() + second.size());
  std::ranges::set_union(first, second, std::back_inserter(both));
  return both;
}

std::vector<Unit> units_of(const Subset& indices) {
  std::vector<Unit> units;
  units.reserve(indices.size());
  for (const std::uint32_t index : indices) units.push_back({{index}});
  return units;
}

Subset indices_of(const std::vector<Unit>& units) {
  Subset indices;
  append_indices(units, indices);
  return sorted(std::move(indices));
}

std::vector<Unit> shrink(std::vector<Unit> units, const Subset& fixed, const Judge& judge,
                         size_t longest_run) {
  return Deletion(std::move(units), fixed, judge).run(longest_run);
}

}  // namespace rewrite::conflict
