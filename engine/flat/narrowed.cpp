#include "flat/narrowed.hpp"

#include <unordered_set>

#include "flat/domains.hpp"

namespace rewrite::flat {
namespace {

/// False if no value is left.
bool refresh(Machine& machine, Term term) {
  const Workspace::Mark mark = machine.mark();
  const Term common = machine.share(intersect(machine, domain(machine, term), derived_domain(machine, term)));
  machine.release(mark);
  if (common == empty_set) return false;
  term.node()->note_word = common.bits();
  return true;
}

}  // namespace

void refresh_narrowed_domains(Machine& machine, Problem& problem) {
  if (problem.narrowed.empty()) return;
  Theory& theory = Theory::of(machine);
  ++theory.epoch;
  std::unordered_set<Term, TermHash> seen;
  // Operands go first, so no domain is derived from one that has yet to change.
  std::vector<std::pair<Term, bool>> pending;
  for (const Root root : problem.narrowed) {
    pending.emplace_back(root.term, false);
    while (!pending.empty()) {
      const auto [term, has_fresh_operands] = pending.back();
      pending.pop_back();
      if (has_fresh_operands) {
        if (!refresh(machine, term)) return problem.add(theory, {Term::boolean(false), root.origin});
        continue;
      }
      // No domain is derived from the inside of a formula.
      if (!term.is_open() || theory.is_variable(term) || theory.sort(term) == Sort::boolean ||
          !seen.insert(term).second)
        continue;
      if (is_marked(term, mark::narrowed) && theory.sort(term) == Sort::integer)
        pending.emplace_back(term, true);
      for (const Term operand : term.arguments()) pending.emplace_back(operand, false);
    }
  }
}

}  // namespace rewrite::flat
