#pragma once

#include <atomic>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "flat/sets.hpp"

/// An *item* is what tells the iterations of a loop apart: the member of a set, or the position in an array.
namespace rewrite::minizinc {

using Range = flat::Interval<flat::Integer>;
/// In order, and apart from each other.
using RangeList = flat::Intervals<flat::Integer>;

RangeList common_ranges(const RangeList& first, const RangeList& second);

/// The items of a range, sorted by a key. An item may have several keys, or none.
class KeyTable {
 public:
  struct Row {
    flat::Integer key;
    flat::Integer item;
  };
  using Rows = std::span<const Row>;

  /// `rows` and `unknown` are in the order of their items. The latter are those whose keys could not be told.
  KeyTable(Range items, std::vector<Row> rows, std::vector<Row> unknown);

  Range items() const { return items_; }
  size_t size() const { return rows_.size() + unknown_.size(); }
  /// Those with these keys. For a single key they are all within `window`.
  Rows with_keys(Range keys, Range window) const;
  Rows unknown(Range window) const;

 private:
  Range items_;
  std::vector<Row> rows_;
  std::vector<Row> unknown_;
};

/// What one loop keeps from one run to the next, for all threads. None of it can change a result, so it does
/// not matter which thread comes first.
class LoopMemory {
 public:
  /// The number of a key, and the interned values that it depends on.
  using Name = boost::container::small_vector<std::uint64_t, 4>;

  struct Offer {
    std::shared_ptr<const KeyTable> table{};
    /// The caller is to make the table of these items, and `keep` it.
    std::optional<Range> wanted{};
    bool is_new = false;
  };

  /// A table that has these items. Without one, `work` iterations are run for nothing. A table is wanted once
  /// that has added up to about what it costs to make, so a loop that runs once makes none.
  Offer find(const Name& name, Range items, size_t work);
  void keep(const Name& name, std::shared_ptr<const KeyTable> table);

  /// `magnitude_of` an interned value.
  double magnitude(Term value);

  /// Of an interned set: how many members come before each of its ranges, and then how many there are.
  std::shared_ptr<const std::vector<size_t>> ranks(Term set);

 private:
  struct Entry {
    Range items{};
    size_t work = 0;
    bool is_being_made = false;
    std::shared_ptr<const KeyTable> table{};
  };

  std::mutex lock_;
  std::map<Name, Entry> entries_;
  size_t rows_ = 0;
  std::map<std::uint64_t, double> magnitudes_;
  Term ranked_;
  std::shared_ptr<const std::vector<size_t>> ranks_;
};

/// As `LoopMemory::ranks`, for a finite set.
std::vector<size_t> ranks_of(Term set);

}  // namespace rewrite::minizinc
