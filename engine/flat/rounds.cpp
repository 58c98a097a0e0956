// The worklist is the terms whose domains have changed. A round presolves, and then rebuilds the roots above
// those terms. The first rounds change much, and rebuild everything in parallel. Later ones find the few
// roots that they touch through the store's index, so a long chain of consequences costs no more than its
// length.
#include "flat/rounds.hpp"

#include "flat/narrowed.hpp"
#include "flat/presolve.hpp"
#include "flat/renormalisation.hpp"
#include "flat/use_index.hpp"

namespace rewrite::flat {
namespace {

/// So many full rounds cost less than the index.
constexpr int rounds_without_index = 4;
/// A round is full if more than one term has changed for this many roots.
constexpr size_t roots_for_a_change = 16;
/// The guard against slow convergence, beside `Narrowing::most_waves`. What is left is the solver's to find.
constexpr int most_full_rounds = 40;

void rebuild_above(Machine& machine, Problem& problem, std::vector<Term> changed) {
  const UseIndex& uses = problem.uses();
  std::vector<size_t> places;
  uses.climb(std::move(changed), [&](Term term) {
    if (term.size() > widest_reached) return false;
    if (problem.is_root(term)) places.push_back(uses.place_of(term));
    return true;
  });
  std::ranges::sort(places);
  Renormaliser(machine, problem, Normaliser::Scope::reached).rebuild_roots(places);
}

}  // namespace

void settle(Machine& machine, Problem& problem) {
  Presolve presolve(machine, problem);
  Narrowing& narrowing = presolve.narrowing();
  // Only a full round rebuilds long terms, narrowed terms and held terms.
  bool needs_full_round = false;
  for (int full_rounds = 0; full_rounds < most_full_rounds;) {
    presolve.run();
    if (problem.failed || (narrowing.changed_count() == 0 && !needs_full_round)) break;
    needs_full_round = full_rounds >= rounds_without_index && narrowing.changed_count() > 0 &&
                       narrowing.changed_count() * roots_for_a_change < problem.roots.size();
    if (needs_full_round) {
      rebuild_above(machine, problem, narrowing.take_changed());
      continue;
    }
    refresh_narrowed_domains(machine, problem);
    if (problem.failed) break;
    Renormaliser(machine, problem, Normaliser::Scope::changed).rebuild_all();
    narrowing.settle();
    presolve.restart();
    ++full_rounds;
  }
  narrowing.settle();
  problem.compact();
}

void refresh(Machine& machine, Problem& problem) {
  if (!problem.failed) Renormaliser(machine, problem, Normaliser::Scope::changed).rebuild_all();
  settle(machine, problem);
}

void lower_problem(Machine& machine, Problem& problem) {
  Theory::of(machine).stage = Stage::lower;
  const auto has_work = [](const std::vector<Root>& roots) {
    return std::ranges::any_of(roots, [](Root root) { return root.term.has(trait::staged); });
  };
  if (problem.failed || (!has_work(problem.roots) && !has_work(problem.narrowed) && !has_work(problem.held)))
    return;
  Renormaliser(machine, problem, Normaliser::Scope::staged).rebuild_all();
  settle(machine, problem);
}

}  // namespace rewrite::flat
