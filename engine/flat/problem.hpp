#pragma once

#include <vector>

#include "flat/theory.hpp"

namespace rewrite::flat {

using Problem = ConstraintStore;

/// Evaluates `formula()` at the root, leaving the result among the machine's facts for `Problem::absorb`.
/// `from` is the root that it replaces.
template <typename Formula>
void state(Machine& machine, Root from, Formula formula) {
  Tracer* const tracer = machine.program().tracer;
  const Workspace::Mark mark = machine.mark();
  const RootScope root(machine, true);
  machine.facts.push_back(Term::integer(from.origin));
  if (tracer != nullptr) tracer->begin_task(machine, from.origin, from.term);
  if (!machine.require(formula())) machine.facts.push_back(Term::boolean(false));
  if (tracer != nullptr) tracer->end_task(machine, nullptr);
  machine.release(mark);
}

template <typename Formula>
void state(Machine& machine, std::uint32_t origin, Formula formula) {
  state(machine, Root{{}, origin}, formula);
}

}  // namespace rewrite::flat
