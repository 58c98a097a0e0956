// If-then-else and `default`. A fixed condition picks its branch. A variable one leaves a `choice` for each
// scalar of the result, and the rules for `branches_defined` say where the whole is defined.
#include "minizinc/evaluate/compiler.hpp"
#include "minizinc/primitives/options.hpp"
#include "minizinc/primitives/shapes.hpp"

namespace rewrite::minizinc {
namespace {

Term choose(Machine& machine, Term condition, Term a, Term b, const Type& type) {
  const Runtime& runtime = Runtime::of(machine);
  if (condition.is_boolean() || equal(a, b)) return condition.is_false() ? b : a;
  if (type.is_optional) {
    const Term occurs =
        choose(machine, condition, occurrence_of(runtime, a), occurrence_of(runtime, b), var_bool);
    const Term first = content_of(runtime, a.is_absent() ? b : a);
    const Term second = content_of(runtime, b.is_absent() ? a : b);
    return machine.apply(*runtime.optional,
                         {occurs, choose(machine, condition, first, second, type.optional(false))});
  }
  if (!type.parts) {
    if (type.sort() == flat::Sort::other) throw Error({}, "a variable cannot choose between these values");
    return machine.apply(*runtime.choice[static_cast<size_t>(type.sort())], {condition, a, b});
  }
  if (type.is_array() && !equal(a.shape(), b.shape())) {
    throw Error({}, "a variable chooses between arrays whose index sets differ");
  }
  std::vector<Term> parts(a.arguments().begin(), a.arguments().end());
  for (size_t i = type.is_array() ? 1 : 0; i < parts.size(); ++i) {
    parts[i] = choose(machine, condition, a[i], b[i], type.fields()[type.is_array() ? 0 : i]);
  }
  return machine.loose(a.symbol(), parts);
}

Term choose_partial(Machine& machine, Term condition, Partial a, Partial b, const Type& type) {
  Term defined;
  Term value;
  {
    const RootScope inner(machine, false);
    defined = machine.apply(*Runtime::of(machine).branches_defined, {condition, a.defined, b.defined});
    if (a.value.is_undefined() || b.value.is_undefined()) {
      value = a.value.is_undefined() ? b.value : a.value;
    } else {
      value = choose(machine, condition, a.value, b.value, type);
    }
  }
  return machine.require(defined) ? value : Term::undefined();
}

}  // namespace

Operand Compiler::conditional(const Typed& typed, Context context) {
  return closure([test = compile(typed.parts[0]), then = compile(typed.parts[1], context),
                  otherwise = compile(typed.parts[2], context), type = typed.type, at = typed.at,
                  context](Machine& machine, Term* frame) {
    const Term condition = test(machine, frame);
    if (condition.is_true()) return then(machine, frame);
    if (condition.is_false()) return otherwise(machine, frame);
    return located(machine, at, [&] {
      if (!type.is_formula()) {
        const Partial first = as_partial(machine, then, frame);
        return choose_partial(machine, condition, first, as_partial(machine, otherwise, frame), type);
      }
      const Term first = as_formula(machine, then, frame);
      const Term second = as_formula(machine, otherwise, frame);
      const RootScope scope(machine, machine.root && context == Context::conjunct);
      return choose(machine, condition, first, second, type);
    });
  });
}

Operand Compiler::fallback(const Typed& typed) {
  return closure([preferred = compile(typed.parts[0]), otherwise = compile(typed.parts[1]), type = typed.type,
                  at = typed.at](Machine& machine, Term* frame) {
    const Runtime& runtime = Runtime::of(machine);
    const Partial first = as_partial(machine, preferred, frame);
    if (first.defined.is_false() || first.value.is_absent()) return otherwise(machine, frame);
    const Term content = content_of(runtime, first.value);
    machine.conditions.insert(machine.conditions.end(), {first.defined, occurrence_of(runtime, first.value)});
    const Term usable = flat::take_conditions(machine, machine.conditions.size() - 2);
    // A fixed result can have conditions only through reflection on variables, where they do not count.
    if (usable.is_true() || !type.has_var()) return content;
    return located(machine, at, [&] {
      return choose_partial(machine, usable, {content, Term::boolean(true)},
                            as_partial(machine, otherwise, frame), type);
    });
  });
}

}  // namespace rewrite::minizinc
