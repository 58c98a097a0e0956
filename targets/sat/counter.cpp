#include "targets/sat/counter.hpp"

namespace rewrite::targets::sat {

Counter::Counter(std::span<const Literal> inputs) : size_(inputs.size()) {
  if (size_ == 1) {
    outputs_ = {inputs[0]};
  } else {
    halves_.emplace_back(inputs.first(size_ / 2));
    halves_.emplace_back(inputs.subspan(size_ / 2));
  }
}

Literal Counter::at_least(Solver& solver, size_t count) {
  extend(solver, count);
  return outputs_[count - 1];
}

void Counter::extend(Solver& solver, size_t count) {
  count = std::min(count, size_);
  if (outputs_.size() >= count) return;
  for (Counter& half : halves_) half.extend(solver, count);
  const Literals& left = halves_[0].outputs_;
  const Literals& right = halves_[1].outputs_;
  for (size_t total = outputs_.size() + 1; total <= count; ++total) {
    const Literal output = outputs_.emplace_back(solver.add_variable());
    solver.keep(output);
    for (size_t own = total - std::min(total, right.size()); own <= std::min(total, left.size()); ++own) {
      Literals clause{output};
      if (own > 0) clause.push_back(-left[own - 1]);
      if (own < total) clause.push_back(-right[total - own - 1]);
      solver.add(clause);
    }
  }
}

}  // namespace rewrite::targets::sat
