#pragma once

#include "targets/sat/solver.hpp"

namespace rewrite::targets::sat {

/// A totaliser whose clauses are added as far as it is asked to count.
class Counter {
 public:
  explicit Counter(std::span<const Literal> inputs);

  size_t size() const { return size_; }
  /// A literal that is true if at least `count` inputs are. `count` is within `1..size()`.
  Literal at_least(Solver& solver, size_t count);

 private:
  void extend(Solver& solver, size_t count);

  size_t size_;
  Literals outputs_;
  /// None for a single input.
  std::vector<Counter> halves_;
};

}  // namespace rewrite::targets::sat
