// A printed value stands for a range. The rows narrow the ranges, and a search halves those that are left.
#include "workbench/decode/lost_digits.hpp"

#include <algorithm>
#include <cmath>

#include "targets/linear/box_search.hpp"

namespace rewrite::workbench {
namespace {

namespace linear = targets::linear;

using Wide = linear::BoxSearch::Wide;
using Range = linear::BoxSearch::Range;

/// Entries that the search may visit, beyond some passes over the matrix.
constexpr size_t most_work = 20'000'000;

/// Half a unit of the last digit.
Wide rounding_error(double value, int digits) {
  if (value == 0) return 0;
  return std::pow(Wide{10}, std::floor(std::log10(std::abs(Wide{value}))) + 1 - digits) / 2;
}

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
      if (i == mip.objective && mip.objective_sum.empty() && point.objective &&
          mip.goal != flat::Goal::satisfy) {
        const Wide full = std::round(std::copysign(*point.objective, value));
        range = {std::max(range.low, full), std::min(range.high, full)};
      }
      if (range.low > range.high) return Recovery::failed;
    }
    ranges.push_back(range);
  }
  if (!has_lost_digits) return Recovery::exact;
  using linear::BoxSearch;
  BoxSearch search(mip, std::move(ranges), BoxSearch::Order::first, most_work + 100 * mip.entries.size());
  const BoxSearch::Result result = search.run(point.values);
  return result == BoxSearch::Result::forced  ? Recovery::exact
         : result == BoxSearch::Result::found ? Recovery::consistent
                                              : Recovery::failed;
}

}  // namespace rewrite::workbench
