#pragma once

#include "targets/sat/cost.hpp"

namespace rewrite::targets::sat {

/// What an optimisation knows: its best solution, and the least cost that it has not ruled out.
class Incumbent {
 public:
  /// Gets each better solution. Returns whether the search should go on.
  using Report = std::function<bool(const Assignment&)>;

  Incumbent(const Cost& cost, Literal variable_count, Report report)
      : cost_(cost), variable_count_(variable_count), report_(std::move(report)), least_(cost.least()) {}

  /// Takes the solution that the solver holds, unless it is worse. Only a better one is reported.
  void offer(Solver& solver);
  /// Someone else has a solution of this cost.
  void beat(flat::Integer cost);
  /// No better solution costs less.
  void raise_least(flat::Integer cost) { least_ = std::max(least_, std::min(cost, best_)); }

  /// Infinite before the first solution. If that is the least too, there is none.
  flat::Integer best() const { return best_; }
  flat::Integer least() const { return least_; }
  bool is_proved() const { return least_ >= best_; }
  bool is_over() const { return is_proved() || is_refused_; }
  size_t improvements() const { return improvements_; }
  /// Grows with each solution that is taken.
  size_t version() const { return version_; }
  /// In the last solution that was taken.
  bool holds(Literal literal) const {
    return values_[static_cast<size_t>(std::abs(literal))] == (literal > 0);
  }

  const Cost& cost() const { return cost_; }
  Literal variable_count() const { return variable_count_; }

 private:
  const Cost& cost_;
  Literal variable_count_;
  Report report_;
  flat::Integer best_ = flat::infinity;
  flat::Integer least_;
  /// By variable.
  std::vector<bool> values_;
  size_t improvements_ = 0;
  size_t version_ = 0;
  /// The caller wants no more solutions.
  bool is_refused_ = false;
};

}  // namespace rewrite::targets::sat
