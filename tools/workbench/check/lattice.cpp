#include "workbench/check/lattice.hpp"

#include <cmath>

#include "targets/linear/matrix.hpp"
#include "targets/linear/row_bounds.hpp"

namespace rewrite::check {
namespace {

namespace linear = targets::linear;
using Box = std::vector<linear::Column>;

constexpr double tolerance = 1e-7;
constexpr int most_sweeps = 200;
constexpr size_t most_nodes = 200'000;

bool is_open(linear::Column column) { return column.high - column.low > tolerance; }

class Lattice {
 public:
  Lattice(const flat::Model& model, const targets::SolutionHandler& found) : matrix_(model), found_(found) {}

  bool run() {
    enumerate(matrix_.mip.columns);
    return is_sure_;
  }

 private:
  /// Narrows the box to `sign * row <= sign * limit`. False if nothing is left.
  bool narrow(Box& box, const linear::Row& row, double sign, bool& changed) const {
    const auto cap = [&](size_t index, bool is_upper, long double exact) {
      linear::Column& column = box[index];
      auto bound = static_cast<double>(exact);
      if (column.is_integer) bound = is_upper ? std::floor(bound + tolerance) : std::ceil(bound - tolerance);
      double& old = is_upper ? column.high : column.low;
      bound = std::clamp(bound, column.low, std::max(column.low, column.high));
      if (std::abs(bound - old) <= tolerance / 16) return;
      old = bound;
      changed = true;
    };
    const auto ignore = [](size_t, bool, long double) {};
    return linear::propagate_row(matrix_.mip, row, sign, 0, box, cap) ||
           linear::propagate_row(matrix_.mip, row, sign, tolerance, box, ignore);
  }

  bool propagate(Box& box) {
    is_sure_ &= ++nodes_ < most_nodes;
    bool changed = true;
    for (int sweep = 0; sweep < most_sweeps && std::exchange(changed, false); ++sweep) {
      for (const linear::Row& row : matrix_.mip.rows) {
        if (!narrow(box, row, 1, changed)) return false;
        if (row.relation == linear::Relation::equal && !narrow(box, row, -1, changed)) return false;
      }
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
  bool extends(Box box) {
    if (!propagate(box)) return false;
    auto next =
        std::ranges::find_if(box, [](linear::Column column) { return column.is_integer && is_open(column); });
    if (next == box.end()) next = std::ranges::find_if(box, is_open);
    if (next == box.end()) return true;
    const std::array<Box, 2> parts = halves(box, static_cast<size_t>(next - box.begin()));
    if (is_sure_ && (extends(parts[0]) || extends(parts[1]))) return true;
    is_sure_ &= next->is_integer;
    return false;
  }

  void enumerate(Box box) {
    if (!propagate(box)) return;
    for (const std::uint32_t index : matrix_.reported) {
      if (!is_open(box[index])) continue;
      for (Box& part : halves(box, index)) enumerate(std::move(part));
      return;
    }
    if (!extends(box)) return;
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
  size_t nodes_ = 0;
  bool is_sure_ = true;
};

}  // namespace

bool enumerate_lattice(const flat::Model& model, const targets::SolutionHandler& found) {
  return Lattice(model, found).run();
}

}  // namespace rewrite::check
