#include "targets/linear/box_search.hpp"

#include <cmath>
#include <utility>

#include "targets/linear/row_bounds.hpp"

namespace rewrite::targets::linear {
namespace {

/// How far a solver may break a row of floats.
constexpr long double float_tolerance = 1e-7;

}  // namespace

BoxSearch::BoxSearch(const Mip& mip, std::vector<Range> box, Order order, size_t most_work)
    : mip_(mip),
      box_(std::move(box)),
      order_(order),
      most_work_(most_work),
      open_rows_(box_.size()),
      is_pending_(mip.rows.size()),
      failures_(box_.size(), 1) {
  for (size_t row = 0; row < mip.rows.size(); ++row) {
    for (const Entry entry : mip.entries_of(mip.rows[row])) {
      if (is_open(entry.column)) open_rows_[entry.column].push_back(row);
    }
  }
}

BoxSearch::Result BoxSearch::run(Point& point) {
  for (size_t i = 0; i < box_.size(); ++i) narrow(i, box_[i]);
  if (!propagate()) return is_tired() ? Result::tired : Result::none;
  const bool is_forced = next_open(0) == box_.size();
  if (!search()) return is_tired() ? Result::tired : Result::none;
  for (size_t i = 0; i < point.size(); ++i) {
    if (mip_.columns[i].is_integer) point[i] = static_cast<double>(box_[i].low);
  }
  return is_forced ? Result::forced : Result::found;
}

bool BoxSearch::is_open(size_t column) const {
  return mip_.columns[column].is_integer && box_[column].low < box_[column].high;
}

/// The number of columns if none is open. `last` was halved last.
size_t BoxSearch::next_open(size_t last) {
  size_t next = order_ == Order::first ? last : 0;
  while (next < box_.size() && !is_open(next)) ++next;
  if (order_ == Order::first) return next;
  work_ += box_.size() / 4;
  for (size_t i = next; i < box_.size(); ++i) {
    if (is_open(i) && promise_of(i) > promise_of(next)) next = i;
  }
  return next;
}

double BoxSearch::promise_of(size_t column) const {
  const auto width = static_cast<double>(box_[column].high - box_[column].low);
  return order_ == Order::busiest ? failures_[column] / (1 + std::ilogb(width)) : -width;
}

void BoxSearch::blame(const Row& row) {
  for (const Entry entry : mip_.entries_of(row)) failures_[entry.column] += weight_of_failure_;
  weight_of_failure_ = std::min(1.02 * weight_of_failure_, 1e250);
}

void BoxSearch::undo_to(size_t depth) {
  for (; trail_.size() > depth; trail_.pop_back()) box_[trail_.back().column] = trail_.back().range;
}

void BoxSearch::narrow(size_t column, Range range) {
  trail_.push_back({column, std::exchange(box_[column], range)});
  for (const size_t row : open_rows_[column]) {
    if (!is_pending_[row]) pending_.push_back(row);
    is_pending_[row] = true;
  }
}

/// For `sign * row <= sign * limit`. False if that cannot hold.
bool BoxSearch::propagate_side(const Row& row, Wide sign) {
  bool has_values = true;
  const auto cap = [&](size_t column, bool is_upper, Wide bound) {
    if (!has_values || !is_open(column)) return;
    const auto [low, high] = box_[column];
    const Range left = is_upper ? Range{low, std::floor(bound)} : Range{std::ceil(bound), high};
    has_values = left.low <= left.high;
    if (has_values && (left.low > low || left.high < high)) narrow(column, left);
  };
  return propagate_row(mip_, row, static_cast<double>(sign), row.is_integer ? 0 : float_tolerance, box_,
                       cap) &&
         has_values;
}

bool BoxSearch::propagate() {
  bool holds = true;
  for (; !pending_.empty(); pending_.pop_front()) {
    is_pending_[pending_.front()] = false;
    if (!holds) continue;
    const Row& row = mip_.rows[pending_.front()];
    work_ += row.last - row.first;
    holds =
        !is_tired() && propagate_side(row, 1) && (row.relation != Relation::equal || propagate_side(row, -1));
    if (!holds) blame(row);
  }
  return holds;
}

bool BoxSearch::search() {
  std::vector<std::pair<size_t, Change>> untried;
  size_t failures = 0;
  size_t patience = 16;
  for (size_t column = next_open(0); column < box_.size(); column = next_open(column)) {
    const auto [low, high] = box_[column];
    const Wide middle = std::floor((low + high) / 2);
    untried.push_back({trail_.size(), {column, {middle + 1, high}}});
    narrow(column, {low, middle});
    while (!propagate()) {
      if (untried.empty() || is_tired()) return false;
      const auto [depth, other] = untried.back();
      untried.pop_back();
      undo_to(depth);
      column = other.column;
      narrow(column, other.range);
      ++failures;
    }
    if (order_ != Order::busiest || failures < patience || untried.empty()) continue;
    undo_to(untried.front().first);
    untried.clear();
    failures = 0;
    patience += patience / 2;
  }
  return true;
}

}  // namespace rewrite::targets::linear
