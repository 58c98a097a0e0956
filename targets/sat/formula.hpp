#pragma once

#include <functional>
#include <optional>
#include <unordered_map>

#include "flat/model.hpp"

namespace rewrite::targets::sat {

/// As in DIMACS: a variable's number, negative for its negation.
using Literal = int;
/// The first variable is true in every solution, and stands for the constants.
constexpr Literal truth = 1;

using Assignment = std::function<bool(Literal)>;

/// How literals give a value: it is `base` plus the weight of each true one.
struct Spelling {
  enum class Kind : std::uint8_t {
    order,   ///< Each literal implies the one before it.
    direct,  ///< Exactly one literal is true.
    binary,  ///< Each weight is twice the one before it.
  };
  struct Digit {
    Literal literal;
    flat::Integer weight;
  };

  Kind kind = Kind::order;
  flat::Integer base = 0;
  std::vector<Digit> digits;

  flat::Integer value(const Assignment& holds) const;
  /// Adds to `clause` literals that are all false just where the value is what it is under `holds`.
  void differ(const Assignment& holds, std::vector<Literal>& clause) const;
  /// Adds to `literals` those that hold where the value is this one. Not for the direct kind.
  void spell(flat::Integer value, std::vector<Literal>& literals) const;
  /// Clauses that together say that the value is at most `most`. Not for the direct kind.
  std::vector<std::vector<Literal>> at_most(flat::Integer most) const;
  /// The same literals, for `factor` times the value. The weights stay positive.
  Spelling times(flat::Integer factor) const;
};

/// Literals by which a search can limit a cost that is a sum. Those of an `order` spelling need only be true
/// where the cost, with the tares, reaches them. The tares are free literals that add 1, 2, 4 and so on, and
/// together one less than a step.
struct Meter {
  Spelling spelling;
  std::vector<Literal> tares{};
};

/// A flat model whose rows are clauses and spellings, with its Booleans numbered.
class Formula {
 public:
  /// Throws an `Error` if a row is anything else.
  explicit Formula(const flat::Model& model);

  const flat::Model& model() const { return model_; }
  Literal variable_count() const { return variable_count_; }
  /// The clauses among the rows. The unit clause of `truth` is not one of them.
  size_t clause_count() const { return clause_count_; }

  bool is_clause(const flat::Row& row) const { return row.constraint.head() == clause_; }

  template <typename Visit>
  void for_each_literal(const flat::Row& clause, Visit visit) const {
    int sign = 1;
    for (const flat::Argument atoms : clause.constraint) {
      for (const Term atom : atoms.elements) visit(sign * literal(atom));
      sign = -1;
    }
  }

  Literal literal(Term boolean) const {
    const flat::Model::Operand operand = model_.resolve(boolean);
    // A clause reads `not a` as a's negative literal, so no clause mentions the variable of such an output.
    if (!operand.value && boolean.is(model_.theory->negation->symbol)) return -literal(boolean[0]);
    if (!operand.value) return literals_[operand.variable];
    return operand.value.is_true() ? truth : -truth;
  }

  /// Whether it is a Boolean with a variable, or an integer that the rules have spelled.
  bool spells(Term scalar) const;
  /// For those, for a constant, and for a sum of them.
  Spelling spelling(Term scalar) const;
  /// A literal of each variable that a solution is read from, or that is one of the model's.
  std::vector<Literal> spelling_literals() const;
  /// Nothing if the objective's own spelling is to serve.
  std::optional<Meter> meter() const;

 private:
  void classify(const flat::Row& row);
  Spelling read_spelling(flat::Constraint row, size_t first) const;

  const flat::Model& model_;
  /// By the index of a variable of the model; zero unless it is a Boolean.
  std::vector<Literal> literals_;
  std::unordered_map<std::uint32_t, flat::Constraint> spellings_;
  std::optional<flat::Constraint> meter_;
  Symbol clause_{};
  Symbol needs_{};
  Literal variable_count_ = truth;
  size_t clause_count_ = 0;
};

/// The scalars of an output, in order.
inline Terms scalars_of(const flat::Output& output) {
  return output.value.is(Symbol::list) ? output.value.elements() : Terms(&output.value, 1);
}

}  // namespace rewrite::targets::sat
