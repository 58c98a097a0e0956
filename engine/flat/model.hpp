#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "flat/declared.hpp"
#include "flat/emission.hpp"

namespace rewrite::flat {

struct Variable {
  /// The first term that it stands for.
  Term term;
  Term domain;
  Sort sort = Sort::integer;
  /// Not one of the model's own variables.
  bool is_introduced = false;
  /// One constraint names it as `Row::defines`.
  bool is_defined = false;
};

struct Row {
  static constexpr std::uint32_t nothing = ~std::uint32_t{0};

  Constraint constraint;
  /// An index into `Model::origins`.
  std::uint32_t origin = 0;
  /// The variable that this constraint defines.
  std::uint32_t defines = nothing;
};

/// A scalar or an array of one sort whose value a solver must report.
struct Output {
  std::string name;
  Sort sort = Sort::integer;
  Term value;
};

enum class Goal : std::uint8_t { satisfy, minimize, maximize };

/// An interned array among the arguments of rows.
struct SharedArray {
  Term list;
  std::uint32_t uses = 0;
};

/// A value for each variable that the outputs or the objective mention, by index.
using Solution = std::vector<Term>;

/// Lists of annotations for the solver. A vector is empty if none of its kind has any.
struct ModelAnnotations {
  std::vector<Term> rows;
  std::vector<Term> variables;
  /// By the value of an output.
  std::unordered_map<Term, Term, TermHash> arrays;

  Terms of_row(size_t index) const { return rows.empty() ? Terms() : elements_of(rows[index]); }
  Terms of_variable(size_t index) const {
    return variables.empty() ? Terms() : elements_of(variables[index]);
  }
  Terms of_array(Term value) const { return arrays.contains(value) ? arrays.at(value).elements() : Terms(); }

 private:
  static Terms elements_of(Term list) { return list ? list.elements() : Terms(); }
};

/// The flat model that every writer reads. Arguments are terms; `resolve` tells what each stands for.
struct Model {
  const Theory* theory = nullptr;
  std::vector<Variable> variables;
  std::vector<Row> rows;
  std::vector<SharedArray> arrays;
  std::vector<Location> origins;
  Origins notes;
  std::vector<Declared> declared;
  std::vector<Output> outputs;
  Goal goal = Goal::satisfy;
  Term objective;
  /// A list of annotation terms.
  Term search;
  ModelAnnotations annotations{};

  /// A value, or else the index of a variable.
  struct Operand {
    Term value;
    std::uint32_t variable = 0;
  };

  Operand resolve(Term term) const {
    if (!term.is_open()) return {term};
    const std::uint32_t number = numbers->get(term);
    if (number >= first_constant) return {constants[number - first_constant]};
    return {{}, number - 1};
  }

  Term value_of(Term term, const Solution& solution) const {
    const Operand operand = resolve(term);
    return operand.value ? operand.value : solution[operand.variable];
  }

  /// For errors, since it is slow: the declaration of a variable, or else the first constraint that has the
  /// term among its arguments. It may be nowhere.
  Location origin_of(Term term) const;

  /// Whether a term stands for a variable or a constant, or is one of `arrays`.
  bool has(Term term) const { return numbers->get(term) != 0; }
  /// The index of one of `arrays`.
  size_t array_index(Term list) const { return numbers->get(list) - 1; }

  static constexpr std::uint32_t first_constant = std::uint32_t{1} << 31;
  /// By term: 1 + the index of its variable or array, or `first_constant` + the index of its constant.
  std::shared_ptr<TermTable<std::uint32_t>> numbers = std::make_shared<TermTable<std::uint32_t>>();
  std::vector<Term> constants;
};

/// Fills in the variables and rows: the model's own variables in the order of their declarations, then the
/// terms that the constraints reach, in the order of the source.
void name_terms(Machine& machine, const Problem& problem, const Emission& emission, Model& model);

}  // namespace rewrite::flat
