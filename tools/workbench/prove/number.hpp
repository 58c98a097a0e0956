#pragma once

#include "workbench/prove/formula.hpp"

namespace rewrite::prove {

/// An integer, or the infinity that a missing bound is. Infinity absorbs, as it does in the compiler.
struct Number {
  /// Of no account where it is infinite.
  Formula value = zero;
  Formula is_lowest = no;
  Formula is_highest = no;

  Formula is_finite() const { return !(is_lowest | is_highest); }
  bool is_fixed() const { return value.is_fixed() && is_lowest.is_fixed() && is_highest.is_fixed(); }
  Formula is_negative() const { return is_lowest | ((!is_highest) & less(value, zero)); }
  Formula is_zero() const { return is_finite() & equal(value, zero); }
};

inline const Number lowest{zero, yes, no};
inline const Number highest{zero, no, yes};

Formula equal(const Number& a, const Number& b);
Formula at_most(const Number& a, const Number& b);
inline Formula less(const Number& a, const Number& b) { return !at_most(b, a); }
Number choose(Formula condition, const Number& then, const Number& otherwise);
inline Number lesser(const Number& a, const Number& b) { return choose(at_most(a, b), a, b); }
inline Number larger(const Number& a, const Number& b) { return choose(at_most(a, b), b, a); }

Number operator-(const Number& a);
/// The two infinities have no sum, which is the caller's to rule out.
Number operator+(const Number& a, const Number& b);
/// Zero times infinity is zero.
Number operator*(const Number& a, const Number& b);

}  // namespace rewrite::prove
