#include "flat/narrowed.hpp"

#include "flat/domains.hpp"

namespace rewrite::flat {

void refresh_narrowed_domains(Machine& machine, Problem& problem) {
  std::vector<Term> released;
  std::erase_if(problem.narrowed, [&](Root root) {
    const Workspace::Mark mark = machine.mark();
    const Term own = problem.domains.narrowed_domain(root.term);
    const Term derived = derived_domain(machine, root.term);
    const bool is_implied = is_subset(derived, own);
    if (intersect(machine, derived, own) == empty_set)
      problem.add(Theory::of(machine), {Term::boolean(false), root.origin});
    machine.release(mark);
    if (is_implied) released.push_back(root.term);
    return is_implied;
  });
  for (const Term term : released) problem.domains.release(term);
}

}  // namespace rewrite::flat
