#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "flat/model.hpp"

namespace rewrite::targets::linear {

constexpr double unbounded = std::numeric_limits<double>::infinity();
/// A double holds every integer up to this one.
constexpr double largest_exact = 9007199254740992.0;

struct Column {
  double low = -unbounded;
  double high = unbounded;
  bool is_integer = true;
};

struct Entry {
  std::uint32_t column = 0;
  double coefficient = 0;
};

enum class Relation : std::uint8_t { at_most, equal };

/// Its entries are `first..last` of `Mip::entries`, and no column occurs twice among them.
struct Row {
  size_t first = 0;
  size_t last = 0;
  double limit = 0;
  /// An index into `flat::Model::origins`.
  std::uint32_t origin = 0;
  Relation relation = Relation::at_most;
  /// All its columns and numbers are integers.
  bool is_integer = true;
};

/// A value for each column.
using Point = std::vector<double>;

/// A mixed-integer program. It has at least one row.
struct Mip {
  std::vector<Column> columns;
  std::vector<Row> rows;
  std::vector<Entry> entries;
  flat::Goal goal = flat::Goal::satisfy;
  std::uint32_t objective = 0;
  /// If the objective is no single column: its entries, the largest first, of which `objective` is the first.
  std::vector<Entry> objective_sum{};
  /// The column whose multiples are the margins of strict comparisons. It is fixed at 1.
  std::optional<std::uint32_t> margin{};
  /// The user has asked for the margins, so a point within them is no solution.
  bool is_margin_chosen = false;
  /// Some rows are the digits of a larger one. Their bases are ill-conditioned, though each number is small.
  bool has_carries = false;
  /// Some columns are the digits of an integer that is too wide for one. That is worse still.
  bool has_digits = false;

  std::vector<Entry> objective_entries() const {
    return objective_sum.empty() ? std::vector<Entry>{{objective, 1}} : objective_sum;
  }

  std::span<const Entry> entries_of(const Row& row) const {
    return std::span(entries).subspan(row.first, row.last - row.first);
  }

  std::uint32_t add_column(Column column) {
    columns.push_back(column);
    return static_cast<std::uint32_t>(columns.size() - 1);
  }

  /// Adds the row `sum <= limit`.
  void add_row(const std::vector<Entry>& sum, double limit) {
    rows.push_back({entries.size(), entries.size() + sum.size(), limit});
    entries.insert(entries.end(), sum.begin(), sum.end());
  }

  /// The objective's coefficient for a solver that minimises.
  double cost() const { return goal == flat::Goal::satisfy ? 0 : goal == flat::Goal::minimize ? 1 : -1; }
};

}  // namespace rewrite::targets::linear
