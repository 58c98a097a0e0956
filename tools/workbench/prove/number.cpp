#include "workbench/prove/number.hpp"

namespace rewrite::prove {

Formula equal(const Number& a, const Number& b) {
  return any_of({a.is_lowest & b.is_lowest, a.is_highest & b.is_highest,
                 all_of({a.is_finite(), b.is_finite(), equal(a.value, b.value)})});
}

Formula at_most(const Number& a, const Number& b) {
  return any_of(
      {a.is_lowest, b.is_highest, all_of({!a.is_highest, !b.is_lowest, at_most(a.value, b.value)})});
}

Number choose(Formula condition, const Number& then, const Number& otherwise) {
  return {choose(condition, then.value, otherwise.value),
          choose(condition, then.is_lowest, otherwise.is_lowest),
          choose(condition, then.is_highest, otherwise.is_highest)};
}

Number operator-(const Number& a) { return {-a.value, a.is_highest, a.is_lowest}; }

Number operator+(const Number& a, const Number& b) {
  const Formula is_lowest = a.is_lowest | b.is_lowest;
  return {a.value + b.value, is_lowest, (a.is_highest | b.is_highest) & !is_lowest};
}

Number operator*(const Number& a, const Number& b) {
  const Formula are_finite = a.is_finite() & b.is_finite();
  if (are_finite.is_true()) return {a.value * b.value};
  const Formula is_infinite = all_of({!are_finite, !a.is_zero(), !b.is_zero()});
  const Formula signs_agree = equal(a.is_negative(), b.is_negative());
  return {a.value * b.value, is_infinite & !signs_agree, is_infinite & signs_agree};
}

}  // namespace rewrite::prove
