// Boolean contexts, branches and calls.
#include "workbench/prove/evaluator.hpp"

#include <fmt/format.h>

#include "minizinc/check/scopes.hpp"
#include "workbench/prove/builtins.hpp"

namespace rewrite::prove {
namespace {

using Kind = Typed::Kind;

constexpr size_t deepest_call = 60;
constexpr size_t most_steps = 2'000'000;

/// Removes the formulas from `first` on.
Formulas take_from(Formulas& stack, size_t first) {
  Formulas taken(stack.begin() + static_cast<std::ptrdiff_t>(first), stack.end());
  stack.resize(first);
  return taken;
}

void collect_operands(const Typed& typed, std::string_view builtin, std::vector<const Typed*>& operands) {
  if (typed.kind != Kind::apply || typed.builtin != builtin) return operands.push_back(&typed);
  for (const Typed& part : typed.parts) collect_operands(part, builtin, operands);
}

}  // namespace

Evaluator::Side Evaluator::side(const Typed& typed, Frame frame, std::optional<Formula> either) {
  either_ = either;
  makers_of_locals_.clear();
  for (Formulas* stack : {&conditions_, &locals_, &duties_, &failures_}) stack->clear();
  const Partial partial = attempt(yes, [&] { return evaluate(typed, frame); });
  return {partial, locals_, all_of(duties_), any_of(failures_)};
}

void Evaluator::require(Formula condition) {
  conditions_.push_back(condition);
  if (condition.is_false()) throw Undefined();
}

void Evaluator::give_up() {
  conditions_.push_back(no);
  throw Undefined();
}

Formula Evaluator::reach(const std::function<bool(Formula)>& counts) const {
  Formulas parts;
  std::ranges::copy_if(path_, std::back_inserter(parts), counts);
  std::ranges::copy_if(conditions_, std::back_inserter(parts), counts);
  return all_of(parts);
}

void Evaluator::fail_if(Formula condition) {
  if (condition.is_false()) return;
  const Formula fails = reach([](Formula) { return true; }) & condition;
  // Where that depends on local variables, it must be shown not to happen.
  if (fails.has_locals())
    duties_.push_back(!(reach([](Formula part) { return !part.has_locals(); }) & condition));
  if (!fails.has_locals()) failures_.push_back(fails);
  if (condition.is_true()) give_up();
}

void Evaluator::limit(Formula fact, std::string_view what) {
  if (!fact.is_true())
    world_.limit(implies(reach([](Formula part) { return !part.has_locals(); }), fact), what);
}

Partial Evaluator::attempt(Formula where, const std::function<Value()>& work) {
  const Assuming inside(*this, where);
  const size_t first = conditions_.size();
  Partial partial;
  try {
    partial.value = work();
  } catch (const Undefined&) {
    conditions_.push_back(no);
  }
  partial.defined = all_of(take_from(conditions_, first));
  return partial;
}

Value Evaluator::evaluate(const Typed& typed, Frame& frame) {
  if (++steps_ > most_steps) throw Unsupported("it takes too long to evaluate");
  if (typed.type.base == minizinc::Base::real) throw Unsupported("it has floats");
  const bool is_declaration = typed.builtin == "declare_local" || typed.builtin == "conform";
  if (typed.kind <= Kind::local || !typed.type.is_formula() || is_declaration)
    return evaluate_bare(typed, frame);
  return Value(formula(typed, frame));
}

/// A Boolean context, which takes in the conditions and the local variables of its operands.
Formula Evaluator::formula(const Typed& typed, Frame& frame) {
  const size_t first_local = locals_.size();
  const Partial partial = attempt(yes, [&] { return evaluate_bare(typed, frame); });
  const Formula truth =
      exists(take_from(locals_, first_local), partial.value ? partial.defined & partial.value->truth : no);
  if (!typed.type.is_var && !partial.defined.is_fixed())
    throw Unsupported("a fixed test in it has an operand that variables can make undefined");
  return truth;
}

Values Evaluator::evaluate_all(const std::vector<Typed>& parts, Frame& frame) {
  Values values;
  for (const Typed& part : parts) values.push_back(evaluate(part, frame));
  return values;
}

Value Evaluator::evaluate_bare(const Typed& typed, Frame& frame) {
  switch (typed.kind) {
    case Kind::constant:
      return Value::of(typed.value);
    case Kind::local:
      return frame.at(typed.slot);
    case Kind::global:
      throw Unsupported("it refers to a declaration of the model");
    case Kind::apply:
    case Kind::primitive:
      return apply(typed, frame);
    case Kind::call:
      return call(*typed.instance, evaluate_all(typed.parts, frame));
    case Kind::list:
      return Value(List{evaluate_all(typed.parts, frame), dimensions_of(typed.value)});
    case Kind::access: {
      const Values operands = evaluate_all(typed.parts, frame);
      return access(operands[0], std::span(operands).subspan(1));
    }
    case Kind::conditional:
      return conditional(typed, frame);
    case Kind::fallback:
      return fallback(typed, frame);
    case Kind::bind:
      frame[typed.slot] = evaluate(typed.parts[0], frame);
      return evaluate(typed.parts[1], frame);
    case Kind::require:
      require(evaluate(typed.parts[0], frame).truth);
      return evaluate(typed.parts[1], frame);
    case Kind::comprehension:
      return comprehension(typed, frame);
    case Kind::invariant:
      break;
  }
  return evaluate(typed.parts[0], frame);
}

/// Only the branch that is taken has to be defined.
Value Evaluator::join(Formula condition, const Partial& then, const Partial& otherwise) {
  require(choose(condition, then.defined, otherwise.defined));
  if (then.value && otherwise.value) return choose(world_, condition, *then.value, *otherwise.value);
  if (!then.value && !otherwise.value) give_up();
  return then.value ? *then.value : *otherwise.value;
}

Value Evaluator::conditional(const Typed& typed, Frame& frame) {
  const Formula condition = evaluate(typed.parts[0], frame).truth;
  if (condition.is_constant()) return evaluate(typed.parts[condition.is_true() ? 1 : 2], frame);
  const Partial then = attempt(condition, [&] { return evaluate(typed.parts[1], frame); });
  return join(condition, then, attempt(!condition, [&] { return evaluate(typed.parts[2], frame); }));
}

Value Evaluator::fallback(const Typed& typed, Frame& frame) {
  Partial preferred = attempt(yes, [&] { return evaluate(typed.parts[0], frame); });
  const Formula is_usable = preferred.value ? preferred.defined & preferred.value->occurs : no;
  if (is_usable.is_false()) return evaluate(typed.parts[1], frame);
  if (preferred.defined.has_locals() || (!typed.type.has_var() && !is_usable.is_fixed()))
    throw Unsupported("`default` is applied to a term with conditions that cannot be tested");
  preferred.value->occurs = preferred.defined = yes;
  if (is_usable.is_true()) return *preferred.value;
  return join(is_usable, preferred, attempt(!is_usable, [&] { return evaluate(typed.parts[1], frame); }));
}

/// The fixed operands come first, and an operand that decides it spares the rest, as in the compiler.
Formula Evaluator::junction(const Typed& typed, Frame& frame) {
  std::vector<const Typed*> operands;
  collect_operands(typed, typed.builtin, operands);
  std::stable_partition(operands.begin(), operands.end(),
                        [](const Typed* operand) { return !operand->type.is_var; });
  const bool is_conjunction = typed.builtin == "and";
  Assuming undecided(*this, yes);
  for (size_t i = 0; i < operands.size() && !undecided.formula().is_false(); ++i) {
    const Formula truth = evaluate(*operands[i], frame).truth;
    undecided.add(is_conjunction ? truth : !truth);
  }
  return is_conjunction ? undecided.formula() : !undecided.formula();
}

Formula Evaluator::implication(const Typed& typed, Frame& frame) {
  const size_t first = typed.builtin == "implies" ? 0 : 1;
  const Assuming premise(*this, evaluate(typed.parts[first], frame).truth);
  if (premise.formula().is_false()) return yes;
  const Formula conclusion = evaluate(typed.parts[1 - first], frame).truth;
  return implies(premise.formula(), conclusion);
}

Value Evaluator::apply(const Typed& typed, Frame& frame) {
  const std::string_view name = typed.builtin;
  if (name == "and" || name == "or") return Value(junction(typed, frame));
  if (name == "implies" || name == "implied_by") return Value(implication(typed, frame));
  if ((name == "forall" || name == "exists") && typed.parts[0].kind == Kind::comprehension)
    return Value(quantified(typed, frame));
  if (name == "annotated" || name == "declare_annotated") return evaluate(typed.parts[0], frame);
  if (name == "declare_local") {
    if (typed.parts[1].value && typed.parts[1].value.as_text() == "_") throw Unsupported("it has a `_`");
    return declare(evaluate(typed.parts[0], frame));
  }
  if (name == "abort" && is_in_global_ && has_withheld_bounds_)
    throw Unsupported("a global in it needs bounds");
  if (name == "abort" || name == "refuse") fail_if(yes);
  if (typed.type.is_plain(minizinc::Base::string) && !name.empty() && name != "nth")
    return Value::some_text();
  const Values operands = evaluate_all(typed.parts, frame);
  if (name == "conform") {
    conform(operands[0], operands[2]);
    return operands[2];
  }
  if (!name.empty()) return Builtins(*this, typed, operands).value();
  if (typed.head == vocabulary_.runtime.same)
    return Value(Builtins(*this, typed, operands).are_equal(operands[0], operands[1]));
  const auto deferred = vocabulary_.deferred.find(typed.head);
  if (deferred != vocabulary_.deferred.end()) return call(*deferred->second, operands);
  return call_by_meaning(*typed.head, operands);
}

Value Evaluator::call(const minizinc::Instance& instance, const Values& arguments) {
  if (!instance.body) throw Unsupported(fmt::format("`{}` has no body", instance.name));
  if (depth_ == deepest_call)
    throw Unsupported(fmt::format("the recursion of `{}` does not end on unknowns", instance.name));
  const std::string& file = instance.at.file->name;
  const bool is_library = file.starts_with(vocabulary_.library_folder);
  const bool is_global =
      file.starts_with(vocabulary_.library_folder + "globals") && instance.result.is_formula();
  has_withheld_bounds_ &= is_in_global_;
  const minizinc::Override inside(is_in_global_, is_in_global_ || is_global);
  const minizinc::Override deeper(depth_, depth_ + 1);
  Frame frame;
  for (std::uint32_t i = 0; i < arguments.size(); ++i) frame[i] = arguments[i];
  // A global's reified form says the same, mostly without local variables.
  if (is_library && instance.reified) {
    frame[static_cast<std::uint32_t>(arguments.size())] = Value(yes);
    return evaluate(instance.reified->value, frame);
  }
  const size_t locals_before = locals_.size();
  const size_t conditions_before = conditions_.size();
  const bool hoists = instance.promises_total && !is_library;
  Value result = hoists ? evaluate_bare(instance.body->value, frame) : evaluate(instance.body->value, frame);
  const auto own_conditions = std::span(conditions_).subspan(conditions_before);
  if (hoists && (locals_.size() > locals_before || !std::ranges::all_of(own_conditions, &Formula::is_true)))
    throw Unsupported(fmt::format("it rests on the promise that `{}` is total", instance.name));
  // Calls with equal arguments share their local variables.
  if (!is_library && locals_.size() > locals_before && !makers_of_locals_.insert(&instance).second)
    throw Unsupported(fmt::format("two calls of `{}` may share a local variable", instance.name));
  return result;
}

Value Evaluator::call_by_meaning(const Operator& head, const Values& arguments) {
  const std::string_view name = vocabulary_.runtime.store.name(head.symbol);
  const auto meaning = vocabulary_.meanings.find(&head);
  if (meaning == vocabulary_.meanings.end()) {
    if (&head == vocabulary_.duty) {
      duties_.push_back(implies(reach(&Formula::is_fixed), arguments[0].truth));
      return Value(yes);
    }
    if (&head == vocabulary_.either)
      return Value(either_ ? *either_ : world_.pool().new_truth(Role::variable));
    throw Unsupported(fmt::format("`{}` has no stated meaning", name));
  }
  const check::TypedRule& definition = *meaning->second;
  Frame frame;
  for (size_t i = 0; i < arguments.size(); ++i) frame[definition.pattern->parts[i].slot] = arguments[i];
  return evaluate(*definition.result, frame);
}

}  // namespace rewrite::prove
