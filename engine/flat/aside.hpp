#pragma once

#include "rewrite/error.hpp"
#include "rewrite/machine.hpp"

namespace rewrite::flat {

/// What `evaluate` gives, with the machine left as it was. No term if that fails, or states a fact or a
/// condition. The result must be shared.
template <typename Evaluate>
Term evaluate_aside(Machine& machine, const Evaluate& evaluate) {
  const Workspace::Mark mark = machine.mark();
  const size_t facts = machine.facts.size();
  const size_t conditions = machine.conditions.size();
  const size_t gathered = machine.values.size();
  Term result;
  try {
    result = evaluate();
  } catch (const Error&) {
    result = {};  // An overflow, on values that other constraints may rule out.
  }
  if (machine.facts.size() != facts || machine.conditions.size() != conditions) result = {};
  machine.facts.resize(facts);
  machine.conditions.resize(conditions);
  machine.values.resize(gathered);
  machine.release(mark);
  return result;
}

}  // namespace rewrite::flat
