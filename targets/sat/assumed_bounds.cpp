#include "targets/sat/assumed_bounds.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "flat/domains.hpp"
#include "flat/rounds.hpp"
#include "minizinc/primitives/show.hpp"

namespace rewrite::targets::sat {
namespace {

using flat::Integer;
using minizinc::Runtime;

bool is_unbounded_integer(Machine& machine, Term variable) {
  if (Runtime::of(machine).sort(variable) != flat::Sort::integer) return false;
  const auto [low, high] = flat::bounds<Integer>(machine, variable);
  return !flat::is_finite(low) || !flat::is_finite(high);
}

/// Each with its declaration, or if it is local with the first item that reaches it.
std::vector<flat::Root> unbounded_integers(Machine& machine) {
  const Runtime& runtime = Runtime::of(machine);
  const flat::Problem& problem = runtime.problem;
  std::vector<flat::Root> found;
  std::unordered_set<Term, TermHash> seen;
  std::vector<Term> pending;
  for (const auto* roots : {&problem.held, &problem.roots, &problem.narrowed}) {
    for (const flat::Root root : *roots) {
      for (pending = {root.term}; !pending.empty();) {
        const Term term = pending.back();
        pending.pop_back();
        if (!term.is_open() || !seen.insert(term).second) continue;
        if (!runtime.is_variable(term)) {
          pending.insert(pending.end(), term.arguments().rbegin(), term.arguments().rend());
        } else if (is_unbounded_integer(machine, term)) {
          const flat::Declared* declared =
              term.size() == 1 ? flat::declaration_of(runtime.declared, term).first : nullptr;
          found.push_back({term, declared != nullptr ? declared->origin : root.origin});
        }
      }
    }
  }
  return found;
}

void state_at_most(Machine& machine, std::uint32_t origin, Term left, Term right) {
  flat::state(machine, origin, [&] {
    return machine.apply(*Runtime::of(machine).integers.at_most, {left, right});
  });
}

void conclude(Machine& machine) {
  flat::Problem& problem = Runtime::of(machine).problem;
  problem.absorb(machine);
  flat::refresh(machine, problem);
}

}  // namespace

void require_better(minizinc::Compilation& compilation, Integer to_beat) {
  Runtime& runtime = compilation.runtime();
  const Term objective = runtime.problem.objective();
  if (runtime.problem.failed || !objective || runtime.sort(objective) != flat::Sort::integer) return;
  const Program::Lease machine = runtime.lease();
  runtime.problem.objective_sign < 0 ? state_at_most(*machine, 0, Term::integer(to_beat + 1), objective)
                                     : state_at_most(*machine, 0, objective, Term::integer(to_beat - 1));
  conclude(*machine);
}

std::optional<Integer> default_bound(const Manifest& manifest) {
  if (!manifest.settings.contains("default_bound")) return {};
  const double bound = manifest.number("default_bound");
  if (std::abs(bound) >= static_cast<double>(flat::infinity)) return {};
  return static_cast<Integer>(bound);
}

bool needs_bounds(const Manifest& manifest) {
  return manifest.backend == "sat" ||
         (manifest.backend == "text" && manifest.settings.contains("default_bound"));
}

bool has_unbounded_integer(minizinc::Compilation& compilation) {
  return !unbounded_integers(*compilation.runtime().lease()).empty();
}

// Decompositions need bounds, and bring variables of their own, so bounds are supplied before and after them.
void AssumedBounds::after(std::string_view stage, minizinc::Compilation& compilation) {
  Runtime& runtime = compilation.runtime();
  if (!bound_ || (stage != "presolve" && stage != "lower")) return;
  if (to_beat_ && stage == "presolve") require_better(compilation, *to_beat_);
  const Program::Lease machine = runtime.lease();
  if (runtime.problem.failed) return;
  const std::vector<flat::Root> variables = unbounded_integers(*machine);
  if (variables.empty()) return;
  if (!first_use_) {
    first_use_ = {runtime.problem.origins[variables[0].origin],
                  fmt::format("`{}` has no bounds", minizinc::show(runtime, variables[0].term))};
  }
  for (const auto [variable, origin] : variables) {
    const auto [low, high] = flat::bounds<Integer>(*machine, variable);
    if (!flat::is_finite(low)) state_at_most(*machine, origin, Term::integer(-*bound_), variable);
    if (!flat::is_finite(high)) state_at_most(*machine, origin, variable, Term::integer(*bound_));
  }
  conclude(*machine);
}

}  // namespace rewrite::targets::sat
