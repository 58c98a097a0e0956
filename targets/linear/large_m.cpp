#include "targets/linear/large_m.hpp"

#include <algorithm>
#include <cmath>

#include "targets/linear/row_bounds.hpp"

namespace rewrite::targets::linear {
namespace {

constexpr double largest_safe = 1e5;
/// Branching on a wider column would only count through its values.
constexpr double widest_switch = 16;
/// A row with more open switches is a knapsack, which says too much to be given up. It gets a margin instead:
/// this share of its largest coefficient, far more than the solver's tolerance is worth.
constexpr size_t most_switches = 4;
constexpr double margin = 1e-5;
/// A knapsack keeps its coefficients, and on larger ones CBC calls feasible relaxations infeasible.
constexpr double largest_in_knapsack = 1e10;
constexpr int most_passes = 50;

size_t count_switches(const Mip& mip, const Row& row) {
  return static_cast<size_t>(
      std::ranges::count_if(mip.entries_of(row), [&](Entry entry) { return is_switch(mip, entry); }));
}

bool is_switched(const Mip& mip, const Row& row) {
  const size_t switches = count_switches(mip, row);
  return switches > 0 && switches < mip.entries_of(row).size();
}

/// The bound of the column at which `coefficient * column` is least.
double lax_bound(Column column, double coefficient) { return coefficient > 0 ? column.low : column.high; }

/// The least value of a row's sum times `sign`, without its infinite terms.
struct Activity {
  Activity(const Mip& mip, const Row& row, double sign) {
    for (const auto [column, coefficient] : mip.entries_of(row)) {
      const long double part =
          static_cast<long double>(sign * coefficient) * lax_bound(mip.columns[column], sign * coefficient);
      infinite_terms += static_cast<int>(std::isinf(part));
      if (std::isinf(part)) continue;
      least += part;
      error += std::abs(part) * 1e-17L;
    }
  }

  long double least = 0;
  long double error = 0;
  int infinite_terms = 0;
};

/// Narrows the columns by `sign * sum <= sign * limit`. True if that changes a bound by enough to matter.
bool narrow(Mip& mip, const Row& row, double sign) {
  bool has_changed = false;
  const long double tolerance = Activity(mip, row, sign).error + (row.is_integer ? 0 : 1e-6);
  propagate_row(mip, row, sign, tolerance, mip.columns, [&](size_t index, bool is_upper, long double end) {
    Column& column = mip.columns[index];
    // Mirrored, so that the new bound is an upper one.
    const double direction = is_upper ? 1 : -1;
    const long double exact = direction * end;
    const auto bound = static_cast<double>(column.is_integer ? std::floor(exact + 1e-6L) : exact + 1e-3L);
    double& old = is_upper ? column.high : column.low;
    if (std::abs(bound) > largest_exact || bound > direction * old - 1) return;
    old = direction * bound;
    has_changed = true;
  });
  return has_changed;
}

/// False if a column is left without values.
bool propagate(Mip& mip) {
  bool has_changed = true;
  for (int pass = 0; has_changed && pass < most_passes; ++pass) {
    has_changed = false;
    for (const Row& row : mip.rows) {
      has_changed |= narrow(mip, row, 1);
      if (row.relation == Relation::equal) has_changed |= narrow(mip, row, -1);
    }
    if (std::ranges::any_of(mip.columns, [](Column column) { return column.low > column.high; }))
      return false;
  }
  return true;
}

/// Adds to `result` a safe consequence of `sign * sum <= sign * limit`.
void weaken(const Mip& mip, const Row& row, double sign, Mip& result) {
  const Activity opposite(mip, row, -sign);
  long double limit = sign * row.limit;
  const long double excess = opposite.infinite_terms > 0 ? unbounded : -opposite.least - limit;
  if (excess <= 0) return;
  std::vector<Entry> sum;
  std::vector<Entry> open;
  for (Entry entry : mip.entries_of(row)) {
    entry.coefficient *= sign;
    const Column column = mip.columns[entry.column];
    if (column.low == column.high) {
      limit -= static_cast<long double>(entry.coefficient) * column.low;
    } else {
      (is_switch(mip, entry) ? open : sum).push_back(entry);
    }
  }
  double largest = 0;
  for (const auto [index, coefficient] : open) {
    const Column column = mip.columns[index];
    if (excess <= largest_safe) {
      // The row is unchanged where the switch is strictest, and one step from there it still always holds.
      const double enough = std::copysign(static_cast<double>(std::ceil(excess)), coefficient);
      limit -= static_cast<long double>(coefficient - enough) * lax_bound(column, -coefficient);
      sum.push_back({index, enough});
    } else if (open.size() <= most_switches) {
      limit -= static_cast<long double>(coefficient) * lax_bound(column, coefficient);
    } else {
      largest = std::max(largest, std::abs(coefficient));
      sum.push_back({index, coefficient});
    }
  }
  result.add_row(sum, static_cast<double>(limit) + std::ceil(margin * largest));
}

}  // namespace

bool is_switch(const Mip& mip, Entry entry) {
  const Column column = mip.columns[entry.column];
  return std::abs(entry.coefficient) > largest_safe && column.is_integer &&
         column.high - column.low <= widest_switch;
}

bool is_checked_switch(const Mip& mip, const Row& row, Entry entry) {
  return is_switch(mip, entry) && (std::abs(entry.coefficient) <= largest_in_knapsack ||
                                   (is_switched(mip, row) && count_switches(mip, row) <= most_switches));
}

bool has_large_m(const Mip& mip) {
  return std::ranges::any_of(mip.rows, [&](const Row& row) { return is_switched(mip, row); });
}

std::optional<Mip> without_large_m(Mip mip) {
  if (!propagate(mip)) return std::nullopt;
  Mip result{mip.columns, {}, {}, mip.goal, mip.objective, mip.objective_sum, mip.margin};
  for (const Row& row : mip.rows) {
    if (is_switched(mip, row)) {
      weaken(mip, row, 1, result);
      if (row.relation == Relation::equal) weaken(mip, row, -1, result);
    } else {
      result.add_row({mip.entries_of(row).begin(), mip.entries_of(row).end()}, row.limit);
      result.rows.back().relation = row.relation;
    }
  }
  if (result.rows.empty()) result.add_row({}, 0);
  return result;
}

}  // namespace rewrite::targets::linear
