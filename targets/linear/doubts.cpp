#include "targets/linear/doubts.hpp"

#include <fmt/format.h>

#include "flat/origin_text.hpp"
#include "targets/linear/large_m.hpp"
#include "targets/linear/search.hpp"

namespace rewrite::targets::linear {
namespace {

/// Times a solver's tolerance for integers, this is 1.
constexpr double largest_trusted_coefficient = 1e6;

}  // namespace

std::optional<Note> doubt_about(const Matrix& matrix, bool checks_switches) {
  if (!matrix.doubts.empty()) return matrix.doubts.front();
  const Mip& mip = matrix.mip;
  for (const Row& row : mip.rows) {
    for (const Entry entry : mip.entries_of(row)) {
      if (std::abs(entry.coefficient) <= largest_trusted_coefficient) continue;
      const Column column = mip.columns[entry.column];
      if (!column.is_integer || column.low == column.high) continue;
      if (checks_switches && !row.is_integer && is_checked_switch(mip, row, entry)) continue;
      return flat::note_at(
          matrix.model, row.origin,
          fmt::format("this gives an integer the coefficient {}, which is too large for a solver to be exact",
                      std::abs(entry.coefficient)));
    }
  }
  return std::nullopt;
}

std::optional<Note> doubt_about(const Matrix& matrix, const Point& point) {
  const Mip& mip = matrix.mip;
  for (size_t i = 0; i < mip.columns.size(); ++i) {
    const Column column = mip.columns[i];
    const bool is_objective = mip.goal != flat::Goal::satisfy && i == mip.objective;
    // A shifted column, or one that is not, may reach a little beyond the width that the rules allow.
    if (std::abs(point[i]) <= 2 * largest_trusted || !column.is_integer || column.low == column.high ||
        is_objective)
      continue;
    return Note{matrix.model.origin_of(matrix.model.variables[matrix.variable_of[i]].term),
                fmt::format("this can be {:.0f}, which is too large for a solver to be exact", point[i])};
  }
  return std::nullopt;
}

std::optional<Note> doubt_about_margins(const Matrix& matrix) {
  if (!matrix.strict_at) return std::nullopt;
  return Note{*matrix.strict_at,
              "strict comparisons of floats are written with a margin (--float-epsilon), which loses the "
              "solutions within it"};
}

}  // namespace rewrite::targets::linear
