#pragma once

#include <optional>

#include "targets/linear/mip.hpp"

namespace rewrite::workbench {

/// A point as a solver has printed it.
struct PrintedPoint {
  targets::linear::Point values;
  /// The significant digits of each value.
  int digits = 17;
  /// The objective, of either sign, if the file gives it in full besides.
  std::optional<double> objective;
};

enum class Recovery : std::uint8_t {
  exact,       ///< No digit was lost, or the rows leave each integer one value.
  consistent,  ///< It is a solution that agrees with every printed digit, and there may be others.
  failed,
};

/// Finds the digits that the integers of `point` have lost in print, from the bounds and the rows.
Recovery recover_digits(const targets::linear::Mip& mip, PrintedPoint& point);

}  // namespace rewrite::workbench
