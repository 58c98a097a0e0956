#include "flat/substitution.hpp"

#include "flat/aside.hpp"

#include "flat/comparison.hpp"
#include "flat/domains.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::flat {
namespace {

struct Substitution {
  Term of(Term term) {
    if (term == variable) return value;
    if (!term.is_open() || term.has(trait::opaque)) return term;
    if (term.size() >= parts_left) return {};
    parts_left -= term.size() + 1;
    check_stack();
    boost::container::small_vector<Term, 8> operands;
    for (const Term operand : term.arguments()) {
      if (!operands.emplace_back(of(operand))) return {};
    }
    if (std::ranges::equal(operands, term.arguments())) return term;
    if (!is_safe(term, {operands.data(), operands.size()})) return {};
    const Term result = machine.apply(machine.program()[term.symbol()], {operands.data(), operands.size()});
    return result.is_undefined() ? Term() : machine.share(result);
  }

  /// An operation may count on what other constraints say of a number, as an element does of its position.
  /// They say nothing of the number that takes its place.
  bool is_safe(Term term, Terms operands) const {
    const Theory& theory = Theory::of(machine);
    if (theory.is_linear(term) || term.is(Symbol::list) || term.is(theory.member->symbol) ||
        Comparison::read(theory, term))
      return true;
    for (size_t i = 0; i < operands.size(); ++i) {
      const Term operand = operands[i];
      if (operand == term[i] || !operand.is_open() || operand.is(Symbol::list) ||
          theory.sort(operand) == Sort::boolean)
        continue;
      if (!term.is(theory.role("int_element")->symbol) && !term.is(theory.role("bool_element")->symbol))
        return false;
      const auto [first, last] = bounds<Integer>(machine, operand);
      if (first < 1 || last > std::ssize(operands[0].elements())) return false;
    }
    return true;
  }

  Machine& machine;
  Term variable;
  Term value;
  size_t parts_left;
};

}  // namespace

Term substituted(Machine& machine, Term term, Term variable, Term value, size_t most_parts) {
  const RootScope inner(machine, false);
  return evaluate_aside(machine, [&] { return Substitution{machine, variable, value, most_parts}.of(term); });
}

}  // namespace rewrite::flat
