#pragma once

#include "minizinc/compilation.hpp"

namespace rewrite::command {

/// What tells which targets suit a model.
struct Features {
  /// 1 if it minimises, -1 if it maximises, and else 0.
  int objective_sign = 0;
  bool has_floats = false;
  bool has_search = false;
  /// Of the constraints' terms: those that a linear program holds as they are.
  double linear_share = 0;
  /// Of the integer variables: those with too many values for a literal each.
  double wide_share = 0;
};

/// After presolve.
Features features_of(minizinc::Compilation& compilation);

}  // namespace rewrite::command
