// Comprehensions and array access.
#include <algorithm>

#include "workbench/prove/evaluator.hpp"

namespace rewrite::prove {
namespace {

using minizinc::Loop;

Formula integer(size_t value) { return Formula::integer(static_cast<std::int64_t>(value)); }

}  // namespace

List Evaluator::members_of(const Set& set) {
  const Formula is_infinite = set->contains(lowest) | set->contains(highest);
  fail_if(is_infinite);
  const Sets::Listing listing = sets_.list(set);
  if (!listing.has_more.is_false()) limit(is_infinite | !listing.has_more, "members of a set in a loop");
  List list;
  for (const auto& [guard, member] : listing.members) {
    list.elements.emplace_back(member);
    list.guards.push_back(guard);
  }
  return list;
}

List Evaluator::generated(const Loop& loop, const Value& source) {
  if (loop.kind == Loop::Kind::assignment) return {{source}};
  if (loop.kind == Loop::Kind::array) return *source.list;
  List members = members_of(source.set);
  for (Value& member : members.elements) {
    if (loop.kind == Loop::Kind::boolean_set) member = Value(equal(member.number.value, one));
  }
  return members;
}

void Evaluator::run_loops(const Typed& comprehension, size_t depth, Frame& frame, Formula guard,
                          const Take& take) {
  if (depth == comprehension.loops.size()) return take(guard);
  const Loop& loop = comprehension.loops[depth];
  const List values = generated(loop, evaluate(loop.source, frame));
  for (size_t i = 0; i < values.elements.size(); ++i) {
    frame[loop.slot] = values.elements[i];
    Assuming is_taken(*this, values.guard(i));
    for (const Typed& condition : loop.conditions) {
      if (!is_taken.formula().is_false()) is_taken.add(evaluate(condition, frame).truth);
    }
    if (is_taken.formula().is_false()) continue;
    const Partial inner = attempt(yes, [&] {
      run_loops(comprehension, depth + 1, frame, guard & is_taken.formula(), take);
      return Value();
    });
    if (!inner.defined.is_true()) require(implies(is_taken.formula(), inner.defined));
  }
}

Value Evaluator::comprehension(const Typed& typed, Frame& frame) {
  List list;
  run_loops(typed, 0, frame, yes, [&](Formula guard) {
    list.elements.push_back(evaluate(typed.parts[0], frame));
    list.guards.push_back(guard);
  });
  return Value(std::move(list));
}

/// `forall` or `exists` over a comprehension, which stops at an element that decides it.
Formula Evaluator::quantified(const Typed& typed, Frame& frame) {
  const Typed& source = typed.parts[0];
  const bool is_universal = typed.builtin == "forall";
  const bool may_be_undefined = !is_universal && source.loops.size() > 1;
  const size_t conditions_before = conditions_.size();
  Assuming undecided(*this, yes);
  run_loops(source, 0, frame, yes, [&](Formula guard) {
    if (undecided.formula().is_false()) return;
    const Formula truth = evaluate(source.parts[0], frame).truth;
    undecided.add(implies(guard, is_universal ? truth : !truth));
  });
  if (may_be_undefined &&
      !std::ranges::all_of(std::span(conditions_).subspan(conditions_before), &Formula::is_true))
    throw Unsupported("a generator of an `exists` in it may be undefined");
  return is_universal ? undecided.formula() : !undecided.formula();
}

/// At a position from 0. Where it is not inside, a number may be anything.
Value Evaluator::element(const Values& elements, Formula position, Formula is_inside) {
  if (elements.empty()) give_up();
  require(is_inside);
  if (position.is_constant() && position.constant() >= 0 && position.constant() < std::ssize(elements))
    return elements[static_cast<size_t>(position.constant())];
  Value result = elements.back();
  for (size_t i = elements.size() - 1; i-- > 0;)
    result = choose(world_, equal(position, integer(i)), elements[i], result);
  if (result.kind == Value::Kind::integer && !is_inside.is_fixed())
    result.number.value = choose(is_inside, result.number.value, world_.stand_in(result.number.value));
  return result;
}

Value Evaluator::access(const Value& array, std::span<const Value> indices) {
  const List list = settled(world_, *array.list);
  Formula position = zero;
  Formulas is_inside;
  for (size_t i = 0; const Dimension& dimension : list.shape()) {
    const Number index = indices[i++].as_number();
    is_inside.push_back(dimension.indices()->contains(index));
    position = position * integer(dimension.length) + (index.value - dimension.first);
  }
  return element(list.elements, position, all_of(is_inside));
}

}  // namespace rewrite::prove
