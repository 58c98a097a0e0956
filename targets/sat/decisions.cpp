#include "targets/sat/decisions.hpp"

#include "targets/annotated_search.hpp"

namespace rewrite::targets::sat {

std::vector<Decision> annotated_decisions(const Formula& formula) {
  std::vector<Decision> decisions;
  for (const SearchedTerm& searched : searched_terms(formula.model())) {
    if (formula.spells(searched.term))
      decisions.push_back({formula.spelling(searched.term), searched.prefers_large});
  }
  return decisions;
}

std::vector<Decision> declared_decisions(const Formula& formula) {
  std::vector<Decision> decisions;
  for (const flat::Variable& variable : formula.model().variables) {
    if (!variable.is_introduced && formula.spells(variable.term))
      decisions.push_back({formula.spelling(variable.term)});
  }
  return decisions;
}

Literals first_choices(const std::vector<Decision>& decisions) {
  Literals choices;
  for (const auto& [spelling, prefers_large] : decisions) {
    const auto first = std::ssize(choices);
    const bool is_direct = spelling.kind == Spelling::Kind::direct;
    for (const Spelling::Digit digit : spelling.digits)
      choices.push_back(prefers_large || is_direct ? digit.literal : -digit.literal);
    if (prefers_large || spelling.kind == Spelling::Kind::binary)
      std::reverse(choices.begin() + first, choices.end());
  }
  return choices;
}

}  // namespace rewrite::targets::sat
