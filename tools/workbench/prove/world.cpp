#include "workbench/prove/world.hpp"

#include <utility>

namespace rewrite::prove {

void World::assume(Formula fact) {
  if (fact.has_locals()) throw Unsupported("it needs a fact about a term that has a local variable");
  facts_.push_back(fact);
}

void World::limit(Formula fact, std::string_view what) {
  assume(fact);
  limits_.insert(what);
}

Formula World::assumptions() {
  std::vector<Number> points{lowest, highest};
  for (const Formula point : points_) points.push_back({point});
  for (const auto& law : std::exchange(laws_, {})) {
    for (const Number& point : points) assume(law(point));
  }
  return all_of(facts_);
}

bool World::decide(Formula condition) {
  if (condition.is_constant()) return condition.is_true();
  if (!condition.is_fixed()) throw Unsupported("the length of an array depends on a variable");
  if (const auto known = decided_.find(condition); known != decided_.end()) return known->second;
  if (const auto known = decided_.find(!condition); known != decided_.end()) return !known->second;
  if (decided_.size() == decisions_.size()) decisions_.push_back(false);
  const bool holds = decisions_[decided_.size()];
  assume(holds ? condition : !condition);
  return decided_[condition] = holds;
}

bool World::find_next(std::vector<bool>& decisions) const {
  decisions = decisions_;
  while (!decisions.empty() && decisions.back()) decisions.pop_back();
  if (!decisions.empty()) decisions.back() = true;
  return !decisions.empty();
}

Formula World::stand_in(Formula term) {
  const auto [entry, is_new] = stand_ins_.try_emplace(term);
  if (is_new) entry->second = pool_.new_integer(Role::variable);
  return entry->second;
}

/// A solver does better with a product than with a division by an unknown.
World::Division World::divide(Formula a, Formula b) {
  if (b.is_constant() || a.has_locals() || b.has_locals()) {
    const Formula whole = quotient(a, b);
    return {whole, a - b * whole};
  }
  const auto [entry, is_new] = divisions_.try_emplace({a, b});
  if (!is_new) return entry->second;
  const Role role = a.is_fixed() && b.is_fixed() ? Role::fixed : Role::variable;
  const Formula whole = pool_.new_integer(role);
  const Formula rest = pool_.new_integer(role);
  assume(equal(b, zero) | all_of({equal(a, b * whole + rest), less(rest, magnitude(b)),
                                  less(-rest, magnitude(b)), implies(at_most(zero, a), at_most(zero, rest)),
                                  implies(at_most(a, zero), at_most(rest, zero))}));
  for (const auto& [operands, other] : divisions_) {
    if (&other == &entry->second) continue;
    assume(implies(all_of({equal(a, operands.first), equal(b, operands.second), !equal(b, zero)}),
                   equal(whole, other.quotient) & equal(rest, other.remainder)));
  }
  return entry->second = {whole, rest};
}

}  // namespace rewrite::prove
