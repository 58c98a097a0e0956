#pragma once

#include <optional>

#include "flat/theory.hpp"

namespace rewrite::flat {

/// A formula read as `low <= subject <= high`, where a side is a value or no term.
struct Comparison {
  Term subject;
  Term low;
  Term high;

  /// Nothing unless the formula is `<=` or `=` on numbers, one of them a value.
  static std::optional<Comparison> read(const Theory& theory, Term formula) {
    const Symbol head = formula.symbol();
    const bool is_equality = head == theory.integers.equal->symbol || head == theory.reals.equal->symbol;
    if (!is_equality && head != theory.integers.at_most->symbol && head != theory.reals.at_most->symbol)
      return {};
    if (formula[0].is_open() == formula[1].is_open()) return {};
    if (formula[0].is_open()) return Comparison{formula[0], is_equality ? formula[1] : Term(), formula[1]};
    return Comparison{formula[1], formula[0], is_equality ? formula[0] : Term()};
  }

  bool is_on_integers() const { return (low ? low : high).is_integer(); }

  template <typename T>
  Interval<T> limits() const {
    return {low ? Number<T>::from(low) : -Number<T>::unbounded,
            high ? Number<T>::from(high) : Number<T>::unbounded};
  }
};

}  // namespace rewrite::flat
