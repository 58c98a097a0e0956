#include "targets/sat/incumbent.hpp"

namespace rewrite::targets::sat {

void Incumbent::offer(Solver& solver) {
  const flat::Integer cost = cost_.value([&](Literal literal) { return solver.holds(literal); });
  if (cost > best_) return;
  values_.resize(static_cast<size_t>(variable_count_) + 1);
  for (Literal variable = 1; variable <= variable_count_; ++variable)
    values_[static_cast<size_t>(variable)] = solver.holds(variable);
  ++version_;
  if (cost == best_) return;
  ++improvements_;
  is_refused_ = !report_([&](Literal literal) { return holds(literal); });
  beat(cost);
}

void Incumbent::beat(flat::Integer cost) {
  best_ = std::min(best_, cost);
  least_ = std::min(least_, best_);
}

}  // namespace rewrite::targets::sat
