#include "flat/store_rule.hpp"

namespace rewrite::flat {
namespace {

/// Evaluates code for its value alone. No term if that holds only under conditions.
Term value_of(Machine& machine, const Code& code, Term* frame) {
  const RootScope inner(machine, false);
  const size_t facts = machine.facts.size();
  const size_t conditions = machine.conditions.size();
  const Term value = code.run(machine, frame);
  const bool is_total = machine.conditions.size() == conditions;
  machine.facts.resize(facts);
  machine.conditions.resize(conditions);
  return is_total ? value : Term();
}

}  // namespace

std::span<const Shape> StoreRule::root_shapes(const Theory& theory) const {
  if (shape.kind != Shape::Kind::junction || shape.head != theory.conjunction->symbol)
    return {&shape, implies ? size_t{1} : 0};
  // A part that is a mere variable would match every constraint.
  const bool has_array = std::ranges::any_of(shape.parts, &Shape::is_repeated);
  if (std::ranges::any_of(shape.parts, &Shape::is_hole) || (has_array && shape.parts.size() > 1)) return {};
  return shape.parts;
}

bool StoreRule::collects(const Theory& theory) const {
  return root_shapes(theory).size() == 1 && root_shapes(theory)[0].is_repeated();
}

bool StoreRule::is_instance(Machine& machine, Term* frame, Term subject) const {
  if (!instance) return true;
  const bool quoted = std::exchange(machine.quotes, true);
  const size_t values = machine.values.size();
  const size_t facts = machine.facts.size();
  const size_t conditions = machine.conditions.size();
  const size_t messages = machine.messages.size();
  Term value;
  try {
    value = value_of(machine, *instance, frame);
  } catch (const Error&) {
    // A wrong guess may break an assertion, or overflow.
    machine.values.resize(values);
    machine.facts.resize(facts);
    machine.conditions.resize(conditions);
  }
  machine.messages.resize(messages);
  machine.quotes = quoted;
  return value && equal(value, subject);
}

bool StoreRule::guard_holds(Machine& machine, Term* frame) const {
  if (!rule->guard) return true;
  sightings.fetch_add(1, std::memory_order_relaxed);
  const Machine::Step step(machine, rule->name, rule->at);
  return rule->guard->run(machine, frame).is_true();
}

void StoreRule::note_made(Machine& machine, const Term* frame, Term result) const {
  constexpr int deepest = 4;
  std::vector<std::pair<Term, int>> pending{{result, 0}};
  while (!pending.empty()) {
    const auto [term, depth] = pending.back();
    pending.pop_back();
    const auto is_bound = [&, own = term](std::uint32_t slot) { return equal(frame[slot], own); };
    if (!term.is_open() || term.has(trait::opaque) || std::ranges::any_of(variables, is_bound)) continue;
    if (std::uint32_t never = 0; term.is(shape.head))
      made_in[machine.share(term)].compare_exchange_strong(never, machine.program().round,
                                                           std::memory_order_relaxed);
    if (depth == deepest) continue;
    for (const Term operand : term.arguments()) pending.emplace_back(operand, depth + 1);
  }
}

}  // namespace rewrite::flat
