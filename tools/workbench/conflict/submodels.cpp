#include "workbench/conflict/submodels.hpp"

#include "flat/rounds.hpp"
#include "minizinc/check/nodes.hpp"

namespace rewrite::conflict {
namespace {

/// The flattener skips a declaration that is only for the output.
void keep_waiting_globals(const minizinc::Checked& whole, const Parts& parts, minizinc::Checked& waiting) {
  if (parts.waiting_globals.empty()) return;
  waiting.globals = whole.globals;
  waiting.instances = whole.instances;
  for (minizinc::Global& global : waiting.globals) global.is_output_only = true;
  for (const std::uint32_t index : parts.waiting_globals) waiting.globals[index].is_output_only = false;
}

}  // namespace

Submodels::Submodels(minizinc::Compilation& compilation, const Parts& parts)
    : compilation_(compilation),
      runtime_(compilation.runtime()),
      parts_(parts),
      origins_(runtime_.problem.origins),
      variables_(runtime_.problem.variables),
      declared_count_(runtime_.declared.size()) {
  const flat::DomainTable& domains = runtime_.problem.domains;
  for (const Term variable : variables_) {
    if (domains.is_narrowed(variable))
      derived_domains_.emplace_back(variable, domains.narrowed_domain(variable));
  }
  const Program::Lease machine = runtime_.lease();
  waiting_.solve_at = compilation.checked().solve_at;
  waiting_.search.value = minizinc::constant(machine->share(machine->list({})),
                                             minizinc::Type::array_of(minizinc::annotation_type));
  keep_waiting_globals(compilation.checked(), parts, waiting_);
}

void Submodels::reset() {
  flat::Problem& problem = runtime_.problem;
  problem = flat::Problem();
  problem.origins = origins_;
  problem.variables = variables_;
  for (const auto& [variable, domain] : derived_domains_) problem.domains.narrow(variable, domain);
  runtime_.declared.resize(declared_count_);
  for (const std::uint32_t index : parts_.waiting_globals) runtime_.globals[index] = Term();
  runtime_.stage = flat::Stage::normalise;
  runtime_.may_wait = false;
  runtime_.next_round();
  waiting_.constraints.clear();
}

template <typename Visit>
void Submodels::for_each_fact(const Part& part, Visit visit) const {
  for (std::uint32_t scope = part.scope; scope != Part::none; scope = parts_.scopes[scope].outer)
    std::ranges::for_each(parts_.scopes[scope].facts, visit);
  std::ranges::for_each(part.facts, visit);
}

std::uint32_t Submodels::add_origin(const Part& part) {
  if (part.formula == nullptr) return part.global == Part::none ? 0 : part.global + 1;
  runtime_.problem.origins.push_back(part.formula->at);
  return static_cast<std::uint32_t>(runtime_.problem.origins.size() - 1);
}

void Submodels::state(const Subset& subset) {
  reset();
  for (const std::uint32_t index : subset) {
    const Part& part = parts_.all[index];
    const std::uint32_t origin = add_origin(part);
    for_each_fact(part, [&](Term fact) { runtime_.problem.add(runtime_, {fact, origin}); });
  }
}

bool Submodels::presolve_refutes(const Subset& subset) {
  state(subset);
  if (!runtime_.problem.failed) flat::settle(*runtime_.lease(), runtime_.problem);
  return runtime_.problem.failed;
}

flat::Model Submodels::flatten(const Subset& subset, const StageHandler& finished) {
  state(subset);
  for (const std::uint32_t index : subset) {
    if (parts_.all[index].waits) waiting_.constraints.push_back(parts_.standalone(parts_.all[index]));
  }
  return finish(finished);
}

Submodels::Guarded Submodels::flatten_guarded(const Subset& subset) {
  reset();
  const Program::Lease machine = runtime_.lease();
  const Symbol boolean = runtime_.variable[static_cast<size_t>(flat::Sort::boolean)]->symbol;
  const Term name = machine->share(machine->text("selector of a part"));
  std::vector<Term> selectors;
  for (const std::uint32_t index : subset) {
    const Term key = machine->intern(Symbol::tuple, {name, Term::integer(index)});
    const Term selector = selectors.emplace_back(machine->intern(boolean, {Term::small_range(0, 1), key}));
    const std::uint32_t origin = add_origin(parts_.all[index]);
    for_each_fact(parts_.all[index], [&](Term fact) {
      flat::state(*machine, origin, [&] { return machine->apply(*runtime_.implication, {selector, fact}); });
    });
  }
  flat::Problem& problem = runtime_.problem;
  problem.absorb(*machine);
  problem.held.push_back({machine->share(machine->list(selectors)), 0});
  flat::Model model = finish([](std::string_view) {});
  return {std::move(model), problem.failed ? Terms() : problem.held[0].term.elements()};
}

flat::Model Submodels::finish(const StageHandler& finished) {
  minizinc::Flattener flattener(runtime_, waiting_, compilation_.compiler(), {});
  flattener.normalise();
  flattener.presolve();
  finished("presolve");
  flattener.lower();
  finished("lower");
  return flattener.write();
}

}  // namespace rewrite::conflict
