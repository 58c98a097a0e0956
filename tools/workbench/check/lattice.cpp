#include "workbench/check/lattice.hpp"

#include <cmath>
#include <deque>
#include <numeric>

#include "targets/linear/matrix.hpp"
#include "targets/linear/row_bounds.hpp"

namespace rewrite::check {
namespace {

namespace linear = targets::linear;
using Rows = std::vector<size_t>;
using Box = std::vector<linear::Column>;

constexpr double tolerance = 1e-7;
/// In one node, for each row. Bounds that are far apart can approach each other in small steps.
constexpr size_t most_revisions = 12;

bool is_open(linear::Column column) { return column.high - column.low > tolerance; }

class Lattice {
 public:
  Lattice(const flat::Model& model, const targets::SolutionHandler& found, size_t most_work)
      : matrix_(model),
        found_(found),
        rows_of_(matrix_.mip.columns.size()),
        all_rows_(matrix_.mip.rows.size()),
        most_work_(most_work) {
    std::iota(all_rows_.begin(), all_rows_.end(), 0);
    for (const size_t row : all_rows_) {
      for (const linear::Entry& entry : matrix_.mip.entries_of(matrix_.mip.rows[row]))
        rows_of_[entry.column].push_back(row);
    }
  }

  bool run() {
    enumerate(matrix_.mip.columns, all_rows_);
    return is_sure_;
  }

 private:
  /// Narrows the box to `sign * row <= sign * limit`. False if nothing is left.
  bool narrow(Box& box, const linear::Row& row, double sign,
              const std::function<void(size_t)>& changed) const {
    const auto cap = [&](size_t index, bool is_upper, long double exact) {
      linear::Column& column = box[index];
      auto bound = static_cast<double>(exact);
      if (column.is_integer) bound = is_upper ? std::floor(bound + tolerance) : std::ceil(bound - tolerance);
      double& old = is_upper ? column.high : column.low;
      bound = std::clamp(bound, column.low, std::max(column.low, column.high));
      if (std::abs(bound - old) <= tolerance / 16) return;
      old = bound;
      changed(index);
    };
    const auto ignore = [](size_t, bool, long double) {};
    return linear::propagate_row(matrix_.mip, row, sign, 0, box, cap) ||
           linear::propagate_row(matrix_.mip, row, sign, tolerance, box, ignore);
  }

  /// Revises these rows, and those whose columns change in turn. It may stop short of the fixpoint.
  bool propagate(Box& box, const Rows& rows) {
    std::deque<size_t> pending(rows.begin(), rows.end());
    std::vector<bool> is_pending(all_rows_.size());
    for (const size_t row : rows) is_pending[row] = true;
    const std::function<void(size_t)> changed = [&](size_t column) {
      for (const size_t row : rows_of_[column]) {
        if (!is_pending[row]) pending.push_back(row);
        is_pending[row] = true;
      }
    };
    is_sure_ &= ++work_ < most_work_;
    for (size_t left = most_revisions * all_rows_.size(); is_sure_ && left > 0 && !pending.empty();
         --left, ++work_) {
      const linear::Row& row = matrix_.mip.rows[pending.front()];
      is_pending[pending.front()] = false;
      pending.pop_front();
      if (!narrow(box, row, 1, changed)) return false;
      if (row.relation == linear::Relation::equal && !narrow(box, row, -1, changed)) return false;
    }
    return is_sure_ &&
           std::ranges::none_of(box, [](linear::Column column) { return column.low > column.high; });
  }

  /// The two parts of the box on either side of the middle of a column, or its two ends for a float.
  std::array<Box, 2> halves(const Box& box, size_t index) {
    const linear::Column column = box[index];
    is_sure_ &= std::isfinite(column.high - column.low);
    const double middle = std::floor((column.low + column.high) / 2);
    std::array<Box, 2> parts{box, box};
    parts[0][index].high = column.is_integer ? middle : column.low;
    parts[1][index].low = column.is_integer ? middle + 1 : column.high;
    return parts;
  }

  /// Whether the columns that are not reported have any values.
  bool extends(Box box, const Rows& rows) {
    if (!propagate(box, rows)) return false;
    auto next =
        std::ranges::find_if(box, [](linear::Column column) { return column.is_integer && is_open(column); });
    if (next == box.end()) next = std::ranges::find_if(box, is_open);
    if (next == box.end()) return propagate(box, all_rows_);
    const auto index = static_cast<size_t>(next - box.begin());
    const std::array<Box, 2> parts = halves(box, index);
    if (is_sure_ && (extends(parts[0], rows_of_[index]) || extends(parts[1], rows_of_[index]))) return true;
    is_sure_ &= next->is_integer;
    return false;
  }

  void enumerate(Box box, const Rows& rows) {
    if (!propagate(box, rows)) return;
    for (const std::uint32_t index : matrix_.reported) {
      if (!is_open(box[index])) continue;
      for (Box& part : halves(box, index)) enumerate(std::move(part), rows_of_[index]);
      return;
    }
    if (!extends(box, {})) return;
    linear::Point point;
    for (const linear::Column column : box) point.push_back(column.low);
    flat::Solution solution(matrix_.column_of.size());
    for (std::uint32_t i = 0; i < solution.size(); ++i) {
      const std::optional<long double> number = matrix_.number_at(i, point);
      if (!number) continue;
      const std::int64_t value = std::llround(*number);
      const bool is_boolean = matrix_.model.variables[i].sort == flat::Sort::boolean;
      solution[i] = is_boolean ? Term::boolean(value != 0) : Term::integer(value);
    }
    is_sure_ &= found_(solution);
  }

  linear::Matrix matrix_;
  const targets::SolutionHandler& found_;
  /// By column.
  std::vector<Rows> rows_of_;
  Rows all_rows_;
  size_t work_ = 0;
  size_t most_work_;
  bool is_sure_ = true;
};

}  // namespace

bool enumerate_lattice(const flat::Model& model, const targets::SolutionHandler& found, size_t most_work) {
  return Lattice(model, found, most_work).run();
}

}  // namespace rewrite::check
