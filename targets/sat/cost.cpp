#include "targets/sat/cost.hpp"

#include "flat/linear.hpp"

namespace rewrite::targets::sat {

using flat::Integer;

Cost::Cost(const Formula& formula) : sign_(formula.model().goal == flat::Goal::maximize ? -1 : 1) {
  const flat::Model& model = formula.model();
  if (const std::optional<Meter> meter = formula.meter()) {
    meter_ = *meter;
    const flat::Linear<Integer> sum(*model.theory, model.objective);
    for (size_t i = 0; i < sum.size(); ++i)
      parts_.push_back(formula.spelling(sum.summand(i)).times(sign_ * sum.coefficient(i)));
    parts_[0].base = flat::add(parts_[0].base, sign_ * sum.constant());
  } else {
    meter_.spelling = parts_.emplace_back(formula.spelling(model.objective).times(sign_));
  }
}

Integer Cost::least() const {
  return value([](Literal) { return false; });
}

Integer Cost::value(const Assignment& holds) const {
  Integer total = 0;
  for (const Spelling& part : parts_) total = flat::add(total, part.value(holds));
  return total;
}

void Cost::keep_in(Solver& solver) const {
  for (const Spelling::Digit digit : meter_.spelling.digits) solver.keep(digit.literal);
  for (const Literal tare : meter_.tares) solver.keep(tare);
  for (const Spelling& part : parts_) {
    for (const Spelling::Digit digit : part.digits) solver.keep(digit.literal);
  }
}

/// The literal of an ordered meter comes first, and then the tares.
Literals Cost::limit(Solver& solver, Integer most) const {
  Integer room = most - meter_.spelling.base;
  if (room < 0) return {-truth};
  if (meter_.spelling.kind == Spelling::Kind::binary) {
    const Literal guard = solver.add_variable();
    for (Literals& clause : meter_.spelling.at_most(most)) {
      clause.push_back(-guard);
      solver.add(clause);
    }
    return {guard};
  }
  const std::vector<Spelling::Digit>& steps = meter_.spelling.digits;
  Literals assumptions{truth};
  // The tares fill up the last step, so that one more would pass it.
  for (size_t place = 0; place < meter_.tares.size(); ++place)
    assumptions.push_back((room >> place & 1) == 0 ? meter_.tares[place] : -meter_.tares[place]);
  const auto excess =
      std::ranges::find_if(steps, [&](Spelling::Digit step) { return (room -= step.weight) < 0; });
  if (excess != steps.end()) assumptions[0] = -excess->literal;
  return assumptions;
}

void Cost::withdraw(Solver& solver, const Literals& limit) const {
  if (meter_.spelling.kind == Spelling::Kind::binary) solver.add({-limit[0]});
}

Literals Cost::require(Solver& solver, Integer most) const {
  Literals assumptions = limit(solver, most);
  solver.add({assumptions[0]});
  assumptions.erase(assumptions.begin());
  return assumptions;
}

}  // namespace rewrite::targets::sat
