#pragma once

#include <optional>

#include "flat/model.hpp"
#include "rewrite/error.hpp"

namespace rewrite::targets::cp {

/// A solver with limited integers searches only part of a domain that goes beyond them. The solutions that it
/// finds are right, but it cannot prove that there are no others.
struct Clipping {
  std::optional<Note> warning;
  /// Nothing is cut off but the worst values of the objective.
  bool keeps_optimum = true;
};

/// Looks for finite bounds beyond `-largest..largest`. Throws a limit `Error` if the model declares such a
/// bound, or if a variable has no value within the range.
Clipping find_clipping(const flat::Model& model, flat::Integer largest);

/// Why a solution that such a solver calls the best may not be.
std::optional<Note> doubt_about_optimum(const flat::Model& model, const flat::Solution& best,
                                        flat::Integer largest);

/// Gecode reads a linear constraint on `bool2int` variables, and at most one other, as a sum of Booleans. It
/// stops with an error if the coefficients of such a sum add up to more than its integers hold.
bool may_overflow_as_booleans(const flat::Model& model, const flat::Row& row, flat::Integer largest);

}  // namespace rewrite::targets::cp
