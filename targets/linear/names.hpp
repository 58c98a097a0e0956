#pragma once

#include <string>

#include "targets/linear/matrix.hpp"

namespace rewrite::targets::linear {

/// Names that are legal and unique in both LP and MPS files.
struct Names {
  /// A variable of the model is `x` or `x(2,3)`. Any other column is its term and its number, as in
  /// `takes(x,5)#12`. A row has its constraint's name, as in `capacity(2)` or `capacity(2)#3`, or else its
  /// line: `line7.2`.
  Names(Machine& machine, const Matrix& matrix);
  /// `c0`, `c1` and `r0`, `r1`, for a file that only a solver reads.
  explicit Names(const Mip& mip);

  std::vector<std::string> columns;
  std::vector<std::string> rows;
  /// Lines for a comment: how to read each variable of the model that has no column.
  std::vector<std::string> legend;
};

}  // namespace rewrite::targets::linear
