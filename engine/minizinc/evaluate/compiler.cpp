// Leaves, applications, array literals and `let`.
#include "minizinc/evaluate/compiler.hpp"

#include "minizinc/evaluate/named_loops.hpp"
#include "minizinc/primitives/primitives.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::minizinc {
namespace {

using Kind = Typed::Kind;

/// Runs a fixed formula. What it says is known now, so conditions that variables put on it cannot count.
Term as_test(Machine& machine, const Operand& code, Term* frame) {
  const RootScope inner(machine, false);
  const size_t first = machine.conditions.size();
  const Term result = code(machine, frame);
  machine.conditions.resize(first);
  return result.is_undefined() ? Term::boolean(false) : result;
}

bool is_bound(std::string_view builtin) {
  return builtin.ends_with("er_bound") || builtin == "domain" || builtin == "united_domains";
}

bool is_unbounded(Term bound) {
  if (bound.is_integer()) return !flat::is_finite(bound.as_integer());
  if (bound.is(Symbol::real)) return !flat::is_finite(bound.as_real());
  return bound.is_node() && (is_unbounded(bound[0]) || is_unbounded(bound.arguments().back()));
}

/// Whether `typed` is sure to be defined, and to leave the root alone.
bool is_trivial(const Typed& typed) {
  if (typed.kind <= Kind::global || typed.builtin == "at_root") return true;
  static const std::set<std::string_view> total{
      "equal",   "not_equal", "at_most",     "less",   "at_least", "greater",     "not",        "is_value",
      "is_core", "is_sum",    "is_negation", "member", "domain",   "lower_bound", "upper_bound"};
  return !typed.type.has_var() && total.contains(typed.builtin) &&
         std::ranges::all_of(typed.parts,
                             [](const Typed& part) { return !part.type.is_optional && is_trivial(part); });
}

}  // namespace

Compiler::Compiler(Runtime& runtime, Checked& checked)
    : runtime_(runtime),
      callees_(checked.instances.size()),
      has_local_outputs_(
          std::ranges::count(checked.report_sites, ReportSite::Kind::variable, &ReportSite::kind) > 0),
      named_loops_(find_named_loops(checked)) {
  runtime.globals.resize(checked.globals.size());
  for (const CheckedRule& rule : checked.rules) {
    if (rule.rule.is_matched_by_operator) ruled_.insert(rule.rule.pattern.head);
    if (rule.match) keep_calls(*rule.match);
  }
  for (CheckedRule& rule : checked.rules) add_rule(rule);
  runtime.compile_rules();
  for (const Instance& instance : checked.instances) {
    if (instance.is_deferred) defer(instance);
  }
  for (const auto& [head, instance] : kept_) defer(*instance);
  add_store_rules();
}

void Compiler::add_rule(CheckedRule& checked) {
  Rule& rule = checked.rule;
  if (checked.guard) rule.guard = in_frame(*checked.guard, rule.frame_size, Context::nested).into_code();
  const bool is_formula =
      checked.match ? checked.match->type.is_formula() : runtime_[rule.pattern.head].is_formula;
  Operand result =
      in_frame(checked.result, rule.frame_size, is_formula ? Context::conjunct : Context::nested);
  if (is_formula && checked.result.kind > Kind::global) {
    // The engine applies rules of its own accord too, with no Boolean context around them.
    result = closure([code = std::move(result)](Machine& machine, Term* frame) {
      return machine.root ? code(machine, frame) : as_formula(machine, code, frame);
    });
  }
  if (checked.match) result = noting_results(checked, std::move(result));
  rule.result = std::move(result).into_code();
  runtime_.add(std::move(rule));
}

Executable Compiler::executable(const Body& body, Context context) {
  return {in_frame(body.value, body.frame_size, context), body.frame_size};
}

Operand Compiler::in_frame(const Typed& typed, std::uint32_t frame_size, Context context) {
  const std::uint32_t outer = std::exchange(frame_size_, frame_size);
  Operand code = compile(typed, context);
  frame_size_ = outer;
  return code;
}

Operand Compiler::compile(const Typed& typed, Context context) {
  check_stack();
  if (typed.builtin == "conditioned") return conditioned(typed, context);
  if (typed.builtin == "annotated") return annotated(typed, context);
  if (typed.builtin == "declare_annotated") return annotated_variable(typed);
  const bool is_declaration = typed.builtin.starts_with("declare") || typed.builtin.starts_with("define") ||
                              typed.builtin == "conform";
  if (!typed.type.is_formula() || is_declaration) return compile_bare(typed, Context::nested);
  const bool is_scope =
      typed.kind == Kind::bind || typed.kind == Kind::require || typed.kind == Kind::conditional;
  if (context == Context::conjunct || (context == Context::promised && is_scope))
    return compile_bare(typed, context);
  Operand code = compile_bare(typed, Context::conjunct);
  if (is_trivial(typed)) return code;
  if (!typed.type.is_var) {
    return closure(
        [code = std::move(code)](Machine& machine, Term* frame) { return as_test(machine, code, frame); });
  }
  return closure(
      [code = std::move(code)](Machine& machine, Term* frame) { return as_formula(machine, code, frame); });
}

std::vector<Operand> Compiler::compile_all(const std::vector<Typed>& parts) {
  std::vector<Operand> operands;
  operands.reserve(parts.size());
  for (const Typed& part : parts) operands.push_back(compile(part));
  return operands;
}

Operand Compiler::compile_bare(const Typed& typed, Context context) {
  switch (typed.kind) {
    case Kind::constant:
      return Operand(typed.value);
    case Kind::local:
      return Operand(typed.slot);
    case Kind::global:
      return global(typed);
    case Kind::apply:
      return with_call_step(application(typed), typed);
    case Kind::call:
      return with_call_step(typed.type.has_var() && is_kept(*typed.instance) ? kept_call(typed) : call(typed),
                            typed);
    case Kind::primitive:
      return primitive(typed);
    case Kind::list:
      return list(typed);
    case Kind::access:
      return access(typed);
    case Kind::conditional:
      return conditional(typed, context);
    case Kind::fallback:
      return fallback(typed);
    case Kind::bind:
    case Kind::require:
      return let(typed, context);
    case Kind::comprehension:
      return comprehension(typed);
    case Kind::invariant:
      return invariant(typed, context);
  }
  return {};
}

/// A fixed formula whose operands are defined only where variables allow. As a variable formula it takes in
/// those conditions. As a fixed one it cannot, and hands them up.
Operand Compiler::conditioned(const Typed& typed, Context context) {
  Operand formula = compile(typed.parts[0], Context::conjunct);
  if (context == Context::conjunct) return formula;
  return closure([code = std::move(formula), is_var = typed.type.is_var](Machine& machine, Term* frame) {
    if (is_var) return as_formula(machine, code, frame);
    const Partial result = as_partial(machine, code, frame);
    return machine.require(result.defined) ? result.value : Term::boolean(false);
  });
}

Operand Compiler::global(const Typed& typed) {
  return closure([value = &runtime_.globals[typed.slot], at = typed.at](Machine&, Term*) {
    if (!*value) throw Unbounded(at, "this has no value yet");
    return *value;
  });
}

bool Compiler::is_plain(const Typed& typed, std::string_view builtin) const {
  return typed.kind == Kind::apply && typed.builtin == builtin &&
         (!typed.type.has_var() || !ruled_.contains(typed.head->symbol));
}

Operand Compiler::application(const Typed& typed) {
  for (const auto special : {&Compiler::connective, &Compiler::arithmetic, &Compiler::fold}) {
    if (std::optional<Operand> code = (this->*special)(typed)) return std::move(*code);
  }
  if (typed.head->construct != nullptr && typed.head->evaluate == nullptr && !typed.builtin.empty() &&
      !ruled_.contains(typed.head->symbol)) {
    return primitive(typed);
  }
  return closure([&head = *typed.head, operands = compile_all(typed.parts), at = typed.at](Machine& machine,
                                                                                           Term* frame) {
    Term* values = REWRITE_FRAME(operands.size());
    if (!evaluate_all(machine, operands, frame, values)) return Term::undefined();
    return located(machine, at, [&] { return machine.apply(head, {values, operands.size()}); });
  });
}

Operand Compiler::primitive(const Typed& typed) {
  const Primitive code =
      typed.head != nullptr ? typed.head->construct : find_primitive(typed.builtin, typed.at);
  if (is_bound(typed.builtin) && typed.at && !typed.at.file->built_in) {
    return closure([code, operand = compile(typed.parts[0]), at = typed.at](Machine& machine, Term* frame) {
      const Term value = operand(machine, frame);
      const Term bound = value.is_undefined() ? value : located(machine, at, [&] {
        return code(machine, {&value, 1});
      });
      if (Runtime::of(machine).may_wait && is_unbounded(bound)) throw Unbounded(at, "this has no bounds");
      return bound;
    });
  }
  if (typed.parts.size() == 1) {
    return closure([code, operand = compile(typed.parts[0]), at = typed.at](Machine& machine, Term* frame) {
      const Term value = operand(machine, frame);
      return value.is_undefined() ? value : located(machine, at, [&] { return code(machine, {&value, 1}); });
    });
  }
  return closure([code, operands = compile_all(typed.parts), at = typed.at](Machine& machine, Term* frame) {
    Term* values = REWRITE_FRAME(operands.size());
    if (!evaluate_all(machine, operands, frame, values)) return Term::undefined();
    return located(machine, at, [&] { return code(machine, {values, operands.size()}); });
  });
}

Operand Compiler::list(const Typed& typed) {
  return closure([shape = typed.value, operands = compile_all(typed.parts)](Machine& machine, Term* frame) {
    const std::span<Term> room = machine.start(Symbol::list, operands.size() + 1);
    room[0] = shape;
    return evaluate_all(machine, operands, frame, room.data() + 1) ? machine.finish(room) : Term::undefined();
  });
}

Operand Compiler::let(const Typed& typed, Context context) {
  Operand first = compile(typed.parts[0], typed.kind == Kind::require ? Context::conjunct : Context::nested);
  Operand rest = compile(typed.parts[1], context);
  if (typed.kind == Kind::bind) {
    return closure(
        [first = std::move(first), rest = std::move(rest), slot = typed.slot](Machine& machine, Term* frame) {
          const Term value = frame[slot] = first(machine, frame);
          return value.is_undefined() ? value : rest(machine, frame);
        });
  }
  return closure([first = std::move(first), rest = std::move(rest), at = typed.at](Machine& machine,
                                                                                   Term* frame) {
    const Term condition = first(machine, frame);
    if (machine.require(condition)) return rest(machine, frame);
    if (condition.is_undefined()) return condition;
    return located(machine, at, [&] { return machine.undefined("a constraint in a `let` does not hold"); });
  });
}

}  // namespace rewrite::minizinc
