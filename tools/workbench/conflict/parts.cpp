#include "workbench/conflict/parts.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "minizinc/check/nodes.hpp"
#include "minizinc/order.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::conflict {
namespace {

using minizinc::Body;
using minizinc::Runtime;
using minizinc::Typed;

/// Their slots belong to loops that are not there.
void drop_invariants(Typed& typed) {
  check_stack();
  while (typed.kind == Typed::Kind::invariant) typed = Typed(std::move(typed.parts[0]));
  std::ranges::for_each(typed.parts, drop_invariants);
  for (minizinc::Loop& loop : typed.loops) {
    drop_invariants(loop.source);
    std::ranges::for_each(loop.conditions, drop_invariants);
  }
}

Typed bound(std::uint32_t slot, Typed value, Typed formula) {
  const Location at = formula.at;
  return {Typed::Kind::bind,
          minizinc::var_bool,
          at,
          minizinc::parts_of(std::move(value), std::move(formula)),
          {},
          slot};
}

/// Where the scope's value with this index goes in the frame.
std::uint32_t slot_of(const Scope& scope, std::uint32_t index) {
  if (scope.kind == Scope::Kind::iteration) return scope.typed->loops[index / 2].slot + index % 2;
  return scope.kind == Scope::Kind::binding ? scope.typed->slot : index;
}

class Definitions {
 public:
  explicit Definitions(minizinc::Compilation& compilation)
      : compiler_(compilation.compiler()), checked_(compilation.checked()), runtime_(compilation.runtime()) {}

  Parts evaluate() && {
    runtime_.problem.origins = {checked_.solve_at};
    for (const minizinc::Global& global : checked_.globals) runtime_.problem.origins.push_back(global.at);
    runtime_.may_wait = true;
    for (const std::uint32_t index : minizinc::evaluation_order(checked_)) {
      if (!checked_.globals[index].is_output_only && !parts_.ends_in_falsehood) add_global(index);
    }
    if (checked_.objective && !parts_.ends_in_falsehood) add_objective(*checked_.objective);
    runtime_.may_wait = false;
    if (parts_.ends_in_falsehood) parts_.waiting_globals.clear();
    return std::move(parts_);
  }

 private:
  void add_global(std::uint32_t index) {
    const minizinc::Global& global = checked_.globals[index];
    const size_t variables = runtime_.problem.variables.size();
    const size_t declared = runtime_.declared.size();
    try {
      const Term value = run(global.body, global.at, {.global = index});
      if (value.is_undefined() && !global.type.has_var()) {
        throw Error(global.at, fmt::format("`{}` is undefined: {}", global.name, parts_.undefined_cause))
            .about(Topic::undefined);
      }
      if (!value.is_undefined()) runtime_.globals[index] = value;
      for (flat::Declared& each : std::span(runtime_.declared).subspan(declared)) each.origin = index + 1;
    } catch (const minizinc::Unbounded&) {
      runtime_.problem.variables.resize(variables);
      runtime_.declared.resize(declared);
      parts_.waiting_globals.push_back(index);
    }
  }

  /// An objective that is not defined everywhere is a constraint.
  void add_objective(const Body& objective) {
    try {
      run(objective, checked_.solve_at, {});
    } catch (const Error&) {
      const Typed& formula = parts_.made_formulas.emplace_back(
          bound(objective.frame_size, objective.value,
                minizinc::constant(Term::boolean(true), minizinc::par_bool, checked_.solve_at)));
      parts_.all.push_back({.formula = &formula, .frame_size = objective.frame_size + 1, .waits = true});
    }
  }

  /// Adds a part like `pattern` for each fact of the evaluation.
  Term run(const Body& body, Location at, Part pattern) {
    const minizinc::Executable code = compiler_.executable(body);
    const Program::Lease machine = runtime_.lease();
    machine->root = true;
    const Term value = machine->share(minizinc::located(*machine, at, [&] { return code.run(*machine); }));
    if (value.is_undefined()) {
      parts_.undefined_cause = minizinc::explain_undefined(*machine);
      machine->facts = {Term::boolean(false)};
    }
    const Terms facts = take_facts(*machine);
    for (size_t i = 0; i < facts.size() && !parts_.ends_in_falsehood; ++i) {
      pattern.facts = facts.subspan(i, 1);
      parts_.all.push_back(pattern);
      parts_.ends_in_falsehood = facts[i].is_false();
    }
    return value;
  }

  minizinc::Compiler& compiler_;
  const minizinc::Checked& checked_;
  Runtime& runtime_;
  Parts parts_;
};

}  // namespace

std::vector<const Scope*> Parts::scopes_of(const Part& part) const {
  std::vector<const Scope*> chain;
  for (std::uint32_t index = part.scope; index != Part::none; index = scopes[index].outer)
    chain.push_back(&scopes[index]);
  std::ranges::reverse(chain);
  return chain;
}

Body Parts::standalone(const Part& part) const {
  Typed formula = *part.formula;
  drop_invariants(formula);
  for (std::uint32_t index = part.scope; index != Part::none; index = scopes[index].outer) {
    const Scope& scope = scopes[index];
    for (std::uint32_t i = 0; i < scope.values.size() && scope.kind != Scope::Kind::name; ++i)
      formula = bound(slot_of(scope, i), minizinc::constant(scope.values[i], minizinc::par_int),
                      std::move(formula));
    if (scope.kind == Scope::Kind::call) break;
  }
  return {std::move(formula), part.frame_size, {}};
}

bool Parts::has_waiting() const { return !waiting_globals.empty() || std::ranges::any_of(all, &Part::waits); }

Parts evaluate_definitions(minizinc::Compilation& compilation) { return Definitions(compilation).evaluate(); }

Terms take_facts(Machine& machine) {
  const Runtime& runtime = Runtime::of(machine);
  std::vector<Term>& pending = machine.facts;
  pending.insert(pending.end(), machine.conditions.begin(), machine.conditions.end());
  machine.conditions.clear();
  std::ranges::reverse(pending);
  std::vector<Term> formulas;
  std::unordered_set<Term, TermHash> bundles;
  while (!pending.empty()) {
    const Term fact = machine.share(pending.back());
    pending.pop_back();
    if (fact.is(runtime.conjunction->symbol) || fact.is(runtime.bundle->symbol)) {
      if (fact.is(runtime.conjunction->symbol) || bundles.insert(fact).second)
        pending.insert(pending.end(), fact.arguments().rbegin(), fact.arguments().rend());
    } else if (!fact.is_true() && !flat::Origins::is_note(fact) && !fact.is(runtime.annotated->symbol) &&
               !fact.is(runtime.free_local->symbol)) {
      formulas.push_back(fact);
    }
  }
  return formulas.empty() ? Terms() : machine.keep(formulas);
}

}  // namespace rewrite::conflict
