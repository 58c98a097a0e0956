#include "minizinc/evaluate/key_table.hpp"

#include "minizinc/evaluate/quiet.hpp"

namespace rewrite::minizinc {
namespace {

using flat::Integer;

/// Making a table costs about this many plain iterations for each item.
constexpr size_t cost_of_row = 4;
// Beyond these, a loop forgets all its tables.
constexpr size_t most_entries = size_t{1} << 16;
constexpr size_t most_rows = size_t{1} << 24;

KeyTable::Rows within(KeyTable::Rows rows, Range range, Integer KeyTable::Row::*field) {
  const auto first = std::ranges::lower_bound(rows, range.low, {}, field);
  return {first, std::ranges::upper_bound(first, rows.end(), range.high, {}, field)};
}

size_t size_of(Range range) { return static_cast<size_t>(range.high - range.low) + 1; }

/// A loop such as `j in 1..i` would outgrow its table at each run, so one that is outgrown doubles.
Range with_room(Range items, Range before) {
  const auto room = static_cast<Integer>(size_of(before));
  return {items.low < before.low ? std::max(items.low - room, 1 - flat::infinity) : before.low,
          items.high > before.high ? std::min(items.high + room, flat::infinity - 1) : before.high};
}

}  // namespace

RangeList common_ranges(const RangeList& first, const RangeList& second) {
  RangeList common;
  for (size_t i = 0, j = 0; i < first.size() && j < second.size();) {
    const Range both{std::max(first[i].low, second[j].low), std::min(first[i].high, second[j].high)};
    if (both.low <= both.high) common.push_back(both);
    ++(first[i].high < second[j].high ? i : j);
  }
  return common;
}

KeyTable::KeyTable(Range items, std::vector<Row> rows, std::vector<Row> unknown)
    : items_(items), rows_(std::move(rows)), unknown_(std::move(unknown)) {
  if (!std::ranges::is_sorted(rows_, {}, &Row::key)) std::ranges::stable_sort(rows_, {}, &Row::key);
}

KeyTable::Rows KeyTable::with_keys(Range keys, Range window) const {
  const Rows rows = within(rows_, keys, &Row::key);
  return rows.empty() || rows.front().key != rows.back().key ? rows : within(rows, window, &Row::item);
}

KeyTable::Rows KeyTable::unknown(Range window) const { return within(unknown_, window, &Row::item); }

LoopMemory::Offer LoopMemory::find(const Name& name, Range items, size_t work) {
  const std::lock_guard guard(lock_);
  if (entries_.size() > most_entries || (rows_ > most_rows && entries_.size() > 1)) {
    entries_.clear();
    rows_ = 0;
  }
  const auto [place, is_new] = entries_.try_emplace(name, Entry{items});
  Entry& entry = place->second;
  if (entry.table && entry.table->items().low <= items.low && items.high <= entry.table->items().high)
    return {entry.table};
  entry.items = {std::min(entry.items.low, items.low), std::max(entry.items.high, items.high)};
  entry.work += work;
  if (entry.is_being_made || entry.work / cost_of_row < size_of(entry.items) ||
      size_of(entry.items) > most_rows / 4)
    return {.is_new = is_new};
  entry.is_being_made = true;
  return {.wanted = entry.table ? with_room(entry.items, entry.table->items()) : entry.items};
}

void LoopMemory::keep(const Name& name, std::shared_ptr<const KeyTable> table) {
  const std::lock_guard guard(lock_);
  Entry& entry = entries_[name];
  rows_ += table->size() - (entry.table ? entry.table->size() : 0);
  entry = {table->items(), 0, false, std::move(table)};
}

double LoopMemory::magnitude(Term value) {
  const std::lock_guard guard(lock_);
  if (magnitudes_.size() > most_entries) magnitudes_.clear();
  const auto known = magnitudes_.find(value.bits());
  return known != magnitudes_.end() ? known->second : magnitudes_[value.bits()] = magnitude_of(value);
}

std::shared_ptr<const std::vector<size_t>> LoopMemory::ranks(Term set) {
  const std::lock_guard guard(lock_);
  if (std::exchange(ranked_, set) != set) ranks_ = std::make_shared<std::vector<size_t>>(ranks_of(set));
  return ranks_;
}

std::vector<size_t> ranks_of(Term set) {
  std::vector<size_t> ranks{0};
  ranks.reserve(flat::Ranges(set).size() + 1);
  for (const Range range : flat::Ranges(set)) ranks.push_back(ranks.back() + size_of(range));
  return ranks;
}

}  // namespace rewrite::minizinc
