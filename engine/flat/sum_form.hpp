#pragma once

#include "flat/shape.hpp"

/// A loop states one comparison on many variables, and those all match a shape in the same way.
namespace rewrite::flat {

/// The side of a comparison that is not a value.
inline Term sum_in(Term comparison) { return comparison[comparison[0].is_open() ? 0 : 1]; }

/// Whether the shape compares a sum of mere variables, so that only the numbers in a term decide how it
/// matches.
inline bool compares_variables(const Shape& shape) {
  return shape.kind == Shape::Kind::comparison && std::ranges::all_of(shape.parts[0].parts, &Shape::is_hole);
}

/// Whether `term` differs only in its summands from `model`, which compares a sum.
inline bool has_form_of(Term term, Term model) {
  if (!model || term.symbol() != model.symbol()) return false;
  const size_t side = model[0].is_open() ? 0 : 1;
  const Term sum = term[side];
  if (term[1 - side] != model[1 - side] || !sum.is(model[side].symbol()) || sum.size() != model[side].size())
    return false;
  for (size_t i = 1; i < sum.size(); i += 2) {
    if (sum[i] != model[side][i]) return false;
  }
  return sum[0] == model[side][0];
}

}  // namespace rewrite::flat
