#include "flat/tabulation.hpp"

#include "flat/aside.hpp"

namespace rewrite::flat {

std::optional<Tabulation> Tabulation::of(const Theory& theory, Term term, size_t most_variables,
                                         size_t most_parts) {
  Tabulation made;
  if (!term.is_open() || term.has(trait::staged) || !made.add(theory, term, most_variables, most_parts))
    return {};
  std::ranges::sort(made.variables_, precedes);
  return made;
}

std::optional<size_t> Tabulation::add(const Theory& theory, Term term, size_t most_variables,
                                      size_t& parts_left) {
  if (const auto known = std::ranges::find(steps_, term, &Step::term); known != steps_.end())
    return static_cast<size_t>(known - steps_.begin());
  const Sort sort = theory.sort(term);
  if (sort != Sort::integer && sort != Sort::boolean && !term.is(Symbol::list)) return {};
  Step step{term, {}};
  if (theory.is_variable(term)) {
    if (variables_.size() == most_variables) return {};
    variables_.push_back(term);
  } else {
    if (term.has(trait::opaque) || theory.accepted(term.symbol()) != nullptr || term.size() >= parts_left)
      return {};
    parts_left -= term.size() + 1;
    const bool is_conversion =
        sort == Sort::integer && term.size() == 1 && theory.sort(term[0]) == Sort::boolean;
    operation_count_ += theory.is_linear(term) || term.is(Symbol::list) || is_conversion ? 0 : 1;
    for (const Term operand : term.arguments()) {
      const std::optional<size_t> index =
          operand.is_open() ? add(theory, operand, most_variables, parts_left) : 0;
      if (!index) return {};
      step.operands.push_back({operand.is_open() ? Term() : operand, *index});
    }
  }
  steps_.push_back(std::move(step));
  return steps_.size() - 1;
}

Term Tabulation::run(Machine& machine, Terms values) const {
  const Theory& theory = Theory::of(machine);
  boost::container::small_vector<Term, 32> results;
  boost::container::small_vector<Term, 16> operands;
  for (const Step& step : steps_) {
    if (theory.is_variable(step.term)) {
      results.push_back(
          values[static_cast<size_t>(std::ranges::find(variables_, step.term) - variables_.begin())]);
      continue;
    }
    operands.clear();
    for (const Operand operand : step.operands)
      operands.push_back(operand.value ? operand.value : results[operand.step]);
    const Terms given(operands.data(), operands.size());
    const Term result = step.term.is(Symbol::list) ? machine.loose(Symbol::list, given)
                                                   : machine.apply(theory[step.term.symbol()], given);
    if (result.is_undefined() || result.is_open()) return result.is_open() ? Term() : result;
    results.push_back(result);
  }
  return results.back();
}

Term Tabulation::value_at(Machine& machine, Terms values) const {
  const RootScope inner(machine, false);
  return evaluate_aside(machine, [&] { return run(machine, values); });
}

}  // namespace rewrite::flat
