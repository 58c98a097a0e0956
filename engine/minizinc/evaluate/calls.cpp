// Calls of functions that have a body. The rules for the function come first, then its body.
#include <fmt/format.h>

#include "minizinc/evaluate/compiler.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::minizinc {
namespace {

Terms arguments_in(const Callee& callee, const Term* frame) {
  return {frame, callee.instance->parameters.size()};
}

/// A new Boolean for the call, tied to it at the root by the reified form.
Term reify(Machine& machine, const Callee& callee, Term* frame) {
  const Instance& instance = *callee.instance;
  std::vector<Term> key{machine.text(instance.name), Term::integer(-1 - std::int64_t{instance.index})};
  key.insert(key.end(), frame, frame + instance.parameters.size());
  const Symbol variable = Runtime::of(machine).variable[static_cast<size_t>(flat::Sort::boolean)]->symbol;
  const Term name = machine.intern(variable, {Term::small_range(0, 1), machine.loose(Symbol::tuple, key)});
  frame[instance.parameters.size()] = name;
  const RootScope root(machine, true);
  if (!machine.require(callee.reified(machine, frame))) machine.facts.push_back(Term::boolean(false));
  return name;
}

Term run_body(Machine& machine, const Callee& callee, Term* frame) {
  const Instance& instance = *callee.instance;
  const Machine::Step step(machine, instance.name, instance.at);
  if (instance.reified && !machine.root) return reify(machine, callee, frame);
  const RootScope scope(machine, machine.root || instance.promises_total);
  return callee.body(machine, frame);
}

Term run_body_as_formula(Machine& machine, const Callee& callee, Term* frame) {
  const Machine::Step step(machine, callee.instance->name, callee.instance->at);
  return as_formula(machine, callee.body, frame);
}

using Run = Term (*)(Machine&, const Callee&, Term*);

[[gnu::cold]] Term trace(Machine& machine, const Callee& callee, Term* frame, Run run) {
  const Instance& instance = *callee.instance;
  if (!instance.result.has_var() || instance.head == nullptr) return run(machine, callee, frame);
  Tracer& tracer = *machine.program().tracer;
  const size_t step = tracer.begin_step(machine, {instance.name, instance.at, instance.head->symbol},
                                        arguments_in(callee, frame));
  const Term result = run(machine, callee, frame);
  tracer.end_step(machine, step, result);
  return result;
}

template <Run run = run_body>
Term enter(Machine& machine, const Callee& callee, Term* frame) {
  return machine.program().tracer == nullptr ? run(machine, callee, frame)
                                             : trace(machine, callee, frame, run);
}

/// Evaluates a call once a round, so that recursion on shared subproblems stays polynomial. The memo is a
/// tuple of the result, its condition and its facts.
Term enter_once(Machine& machine, const Callee& callee, Term* frame) {
  Runtime& runtime = Runtime::of(machine);
  std::vector<Term> words(frame, frame + callee.instance->parameters.size());
  words.push_back(Term::boolean(machine.root));
  Stamped& memo = runtime.memos[machine.intern(*callee.memo, words)];
  Term entry = Term::from_bits(memo.get(runtime.round));
  if (!entry) {
    const size_t first_condition = machine.conditions.size();
    const size_t first_fact = machine.facts.size();
    const size_t effects = machine.messages.size() + machine.emitted.size();
    const Term result = enter(machine, callee, frame);
    if (result.is_undefined() || machine.messages.size() + machine.emitted.size() != effects) return result;
    const Terms facts = Terms(machine.facts).subspan(first_fact);
    const Term bundle = facts.empty() ? Term::boolean(true) : machine.intern(runtime.bundle->symbol, facts);
    machine.facts.resize(first_fact);
    entry = machine.intern(Symbol::tuple, {result, flat::take_conditions(machine, first_condition), bundle});
    memo.set(runtime.round, entry.bits());
  }
  if (!entry[1].is_true()) machine.conditions.push_back(entry[1]);
  if (!entry[2].is_true()) machine.facts.push_back(entry[2]);
  return entry[0];
}

/// For a function from fixed scalars to one: only a call that turned out to be costly is remembered.
Term enter_unless_known(Machine& machine, const Callee& callee, Term* frame) {
  constexpr std::uint64_t costly_work = 64;
  Program& program = machine.program();
  const Terms arguments = arguments_in(callee, frame);
  if (const Term call = machine.find(*callee.memo, arguments)) {
    if (const std::uint64_t known = program.memos.get(call).get(program.round); known != 0)
      return Term::from_bits(known);
  }
  const std::uint64_t ticks = machine.ticks;
  const size_t yielded = machine.side_yield();
  const Term result = enter(machine, callee, frame);
  if (machine.ticks - ticks >= costly_work && machine.side_yield() == yielded && !result.is_undefined())
    program.memos[machine.intern(*callee.memo, arguments)].set(program.round, machine.share(result).bits());
  return result;
}

Term invoke(Machine& machine, const Callee& callee, Term* frame, bool has_rules) {
  if (has_rules) {
    if (const Term result = callee.instance->head->matcher.rewrite(machine, arguments_in(callee, frame)))
      return result;
  }
  if (!callee.memo || !Runtime::of(machine).may_memoise) return enter(machine, callee, frame);
  return (callee.instance->is_recursive ? enter_once : enter_unless_known)(machine, callee, frame);
}

bool has_loop(const Typed& typed) {
  check_stack();
  return !typed.loops.empty() || std::ranges::any_of(typed.parts, has_loop);
}

bool is_fixed_number(const Type& type) {
  return !type.is_var && !type.is_set && type.base >= Base::boolean && type.base <= Base::real;
}

/// Interning large fixed arguments would cost more than a memo could save.
bool is_worth_remembering(const Instance& instance) {
  if (instance.is_recursive)
    return instance.result.has_var() || std::ranges::none_of(instance.parameters, &Type::is_array);
  return !instance.is_built_in && instance.body && is_fixed_number(instance.result) &&
         std::ranges::all_of(instance.parameters, is_fixed_number) && has_loop(instance.body->value);
}

}  // namespace

const Callee& Compiler::callee(const Instance& instance) {
  Callee& compiled = callees_[instance.index];
  if (compiled.instance != nullptr) return compiled;
  compiled.instance = &instance;
  if (is_worth_remembering(instance)) compiled.memo = runtime_.declare(instance.name, trait::opaque).symbol;
  if (instance.body) {
    const Context context = !instance.result.is_formula() ? Context::nested
                            : instance.promises_total     ? Context::promised
                                                          : Context::conjunct;
    compiled.frame_size = instance.body->frame_size;
    compiled.body = in_frame(instance.body->value, instance.body->frame_size, context);
  }
  if (instance.reified) {
    compiled.frame_size = std::max(compiled.frame_size, instance.reified->frame_size);
    compiled.reified = in_frame(instance.reified->value, instance.reified->frame_size, Context::conjunct);
  }
  return compiled;
}

Operand Compiler::call(const Typed& typed) {
  const Instance& instance = *typed.instance;
  if (!instance.body) throw Error(typed.at, fmt::format("`{}` cannot be evaluated here", instance.name));
  // A setting is such a function, and guards ask for one on every row.
  if (typed.parts.empty() && instance.body->value.kind == Typed::Kind::constant && !instance.result.has_var())
    return Operand(instance.body->value.value);
  const bool has_variables =
      instance.result.has_var() || std::ranges::any_of(instance.parameters, &Type::has_var);
  const bool has_rules = has_variables && ruled_.contains(instance.head->symbol);
  const bool must_be_fixed = instance.result.has_var() && !typed.type.has_var();
  return closure([&function = callee(instance), operands = compile_all(typed.parts), at = typed.at, has_rules,
                  must_be_fixed](Machine& machine, Term* frame) {
    const Workspace::Mark mark = machine.mark();
    Term* own = REWRITE_FRAME(function.frame_size);
    if (!evaluate_all(machine, operands, frame, own)) return Term::undefined();
    const Term result = located(machine, at, [&] {
      try {
        return invoke(machine, function, own, has_rules);
      } catch (Error& error) {
        error.passed(at, fmt::format("in this call of `{}`", function.instance->name));
        throw;
      }
    });
    if (must_be_fixed && result.is_open()) {
      throw Error(at,
                  fmt::format("`{}` makes new variables, so output cannot call it", function.instance->name));
    }
    if (!result.has(trait::loose)) machine.release(mark);
    return result;
  });
}

void Compiler::defer(const Instance& instance) {
  instance.head->definition =
      closure([&function = callee(instance), &instance](Machine& machine, Term* given) {
        const Terms arguments = arguments_in(function, given);
        const bool waits = machine.program().stage == flat::Stage::normalise &&
                           (!instance.body || std::ranges::any_of(arguments, &Term::is_open));
        if (waits || !(instance.body || (instance.reified && !machine.root))) {
          return machine.intern(instance.head->symbol, arguments);
        }
        Term* frame = REWRITE_FRAME(function.frame_size);
        std::ranges::copy(arguments, frame);
        if (machine.root || instance.reified) return enter(machine, function, frame);
        return enter<run_body_as_formula>(machine, function, frame);
      }).into_code();
}

}  // namespace rewrite::minizinc
