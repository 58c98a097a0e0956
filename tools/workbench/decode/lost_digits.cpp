// A printed value stands for a range. The rows narrow the ranges, and a search halves those that are left.
#include "workbench/decode/lost_digits.hpp"

#include <algorithm>
#include <cmath>

namespace rewrite::workbench {
namespace {

namespace linear = targets::linear;

/// Its 64 digits hold the sums of a row of integers exactly, well past what a solver can.
using Wide = long double;

/// Entries that the search may visit, beyond some passes over the matrix.
constexpr size_t most_work = 20'000'000;
/// The share by which a solver may break a row of floats.
constexpr Wide float_tolerance = 1e-7;

struct Range {
  Wide low = 0;
  Wide high = 0;
};

/// Half a unit of the last digit.
Wide rounding_error(double value, int digits) {
  if (value == 0) return 0;
  return std::pow(Wide{10}, std::floor(std::log10(std::abs(Wide{value}))) + 1 - digits) / 2;
}

class DigitSearch {
 public:
  DigitSearch(const linear::Mip& mip, std::vector<Range> ranges)
      : mip_(mip), ranges_(std::move(ranges)), open_rows_(ranges_.size()) {
    for (size_t row = 0; row < mip.rows.size(); ++row) {
      for (const linear::Entry entry : mip.entries_of(mip.rows[row])) {
        if (is_open(entry.column)) open_rows_[entry.column].push_back(row);
      }
    }
  }

  Recovery run(linear::Point& point) {
    for (const std::vector<size_t>& rows : open_rows_)
      pending_.insert(pending_.end(), rows.begin(), rows.end());
    if (!propagate()) return Recovery::failed;
    const bool is_exact = next_open(0) == ranges_.size();
    if (!search()) return Recovery::failed;
    for (size_t i = 0; i < point.size(); ++i) {
      if (mip_.columns[i].is_integer) point[i] = static_cast<double>(ranges_[i].low);
    }
    return is_exact ? Recovery::exact : Recovery::consistent;
  }

 private:
  struct Change {
    size_t column;
    Range range;
  };

  bool is_open(size_t column) const {
    return mip_.columns[column].is_integer && ranges_[column].low < ranges_[column].high;
  }

  size_t next_open(size_t column) const {
    while (column < ranges_.size() && !is_open(column)) ++column;
    return column;
  }

  void narrow(size_t column, Range range) {
    trail_.push_back({column, std::exchange(ranges_[column], range)});
    pending_.insert(pending_.end(), open_rows_[column].begin(), open_rows_[column].end());
  }

  /// For `sign * row <= sign * limit`. False if that cannot hold.
  bool propagate_side(const linear::Row& row, Wide sign) {
    Wide room = sign * row.limit;
    for (const auto [column, coefficient] : mip_.entries_of(row))
      room -= sign * coefficient * (sign * coefficient > 0 ? ranges_[column].low : ranges_[column].high);
    if (!row.is_integer) room += float_tolerance;
    if (room < 0) return false;
    for (const auto [column, coefficient] : mip_.entries_of(row)) {
      const auto [low, high] = ranges_[column];
      const Wide width = std::floor(room / std::abs(coefficient));
      if (is_open(column) && width < high - low)
        narrow(column, sign * coefficient > 0 ? Range{low, low + width} : Range{high - width, high});
    }
    return true;
  }

  bool propagate() {
    while (!pending_.empty()) {
      const linear::Row& row = mip_.rows[pending_.back()];
      pending_.pop_back();
      work_ += row.last - row.first;
      if (is_tired() || !propagate_side(row, 1) ||
          (row.relation == linear::Relation::equal && !propagate_side(row, -1))) {
        pending_.clear();
        return false;
      }
    }
    return true;
  }

  bool is_tired() const { return work_ > most_work + 100 * mip_.entries.size(); }

  bool search() {
    std::vector<std::pair<size_t, Change>> untried;
    for (size_t column = next_open(0); column < ranges_.size(); column = next_open(column)) {
      const auto [low, high] = ranges_[column];
      const Wide middle = std::floor((low + high) / 2);
      untried.push_back({trail_.size(), {column, {middle + 1, high}}});
      narrow(column, {low, middle});
      while (!propagate()) {
        if (untried.empty() || is_tired()) return false;
        const auto [depth, other] = untried.back();
        untried.pop_back();
        for (; trail_.size() > depth; trail_.pop_back()) ranges_[trail_.back().column] = trail_.back().range;
        column = other.column;
        narrow(column, other.range);
      }
    }
    return true;
  }

  const linear::Mip& mip_;
  std::vector<Range> ranges_;
  /// By column: its rows, if it has lost digits.
  std::vector<std::vector<size_t>> open_rows_;
  std::vector<size_t> pending_;
  std::vector<Change> trail_;
  size_t work_ = 0;
};

}  // namespace

Recovery recover_digits(const linear::Mip& mip, PrintedPoint& point) {
  std::vector<Range> ranges;
  bool has_lost_digits = false;
  for (size_t i = 0; i < mip.columns.size(); ++i) {
    const linear::Column column = mip.columns[i];
    const double value = point.values[i];
    const Wide error = rounding_error(value, point.digits);
    Range range{value - error, value + error};
    if (column.is_integer && error < 1) {
      range.low = range.high = std::round(value);
    } else if (column.is_integer) {
      has_lost_digits = true;
      range = {std::max<Wide>(column.low, std::round(range.low)),
               std::min<Wide>(column.high, std::round(range.high))};
      if (i == mip.objective && point.objective && mip.goal != flat::Goal::satisfy) {
        const Wide full = std::round(std::copysign(*point.objective, value));
        range = {std::max(range.low, full), std::min(range.high, full)};
      }
      if (range.low > range.high) return Recovery::failed;
    }
    ranges.push_back(range);
  }
  return has_lost_digits ? DigitSearch(mip, std::move(ranges)).run(point.values) : Recovery::exact;
}

}  // namespace rewrite::workbench
