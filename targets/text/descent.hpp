#pragma once

#include <optional>

namespace rewrite::targets::text {

/// Chooses the limits by which a solver that cannot optimise is led down to the least cost. The steps double
/// while they succeed, so a far optimum takes few questions. After each failure it asks for any improvement
/// at all, since the best solution so far is often the optimum.
class Descent {
 public:
  /// A float counts as optimal if nothing is better by this share of its size, or of `least_size`.
  static constexpr long double tolerance = 1e-12L;
  static constexpr long double least_size = 1e-9L;

  /// No cost is below `least`, which may be minus infinity.
  Descent(bool is_integer, long double least, bool may_leap);

  void found(long double cost);
  /// No solution is within `limit()`.
  void refuted();
  /// The solver could not tell.
  void undecided() { step_ = 0; }

  /// The next question is whether a cost is at most this. These three need a solution.
  long double limit() const;
  /// Whether it asks for more than the least improvement, so that it must be withdrawn afterwards.
  bool is_leap() const { return limit() < best_ - least_step(); }
  bool is_over() const { return best_ - least_step() <= refuted_; }

 private:
  long double least_step() const;

  bool is_integer_;
  bool may_leap_;
  /// No cost is this or less.
  long double refuted_;
  long double best_ = 0;
  long double step_ = 0;
  unsigned solution_count_ = 0;
};

}  // namespace rewrite::targets::text
