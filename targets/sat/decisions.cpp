#include "targets/sat/decisions.hpp"

#include <unordered_set>

namespace rewrite::targets::sat {
namespace {

class AnnotationReader {
 public:
  explicit AnnotationReader(const Formula& formula) : formula_(formula), model_(formula.model()) {}

  /// Searches nest in lists and in other annotations.
  void read(Term annotation) {
    if (!annotation.is_node() || annotation.has(trait::raw) ||
        model_.theory->sort(annotation) != flat::Sort::other)
      return;
    const std::string& name = name_of(annotation);
    if ((name != "int_search" && name != "bool_search") || annotation.size() < 3 ||
        !annotation[0].is(Symbol::list)) {
      for (const Term part : annotation.arguments()) read(part);
      return;
    }
    const std::string& choice = name_of(annotation[2]);
    const bool prefers_large =
        choice == "indomain_max" || choice == "indomain_reverse_split" || choice == "outdomain_min";
    for (const Term scalar : annotation[0].elements()) {
      if (scalar.is_open() && formula_.spells(scalar) && seen_.insert(scalar).second)
        decisions.push_back({formula_.spelling(scalar), prefers_large});
    }
  }

  std::vector<Decision> decisions;

 private:
  const std::string& name_of(Term term) const { return model_.theory->store.name(term.symbol()); }

  const Formula& formula_;
  const flat::Model& model_;
  std::unordered_set<Term, TermHash> seen_;
};

}  // namespace

std::vector<Decision> annotated_decisions(const Formula& formula) {
  AnnotationReader reader(formula);
  if (formula.model().search) reader.read(formula.model().search);
  return std::move(reader.decisions);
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
