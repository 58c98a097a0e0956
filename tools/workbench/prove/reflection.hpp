#pragma once

#include "workbench/prove/value.hpp"

namespace rewrite::prove {

/// What the compiler may say of a term: its bounds, its domain and its form. Each answer is a new unknown, of
/// which only this is assumed: it is true of the term's value, and agrees with the other answers. So a proof
/// holds however tight the bounds are.
class Reflection {
 public:
  Reflection(World& world, Sets& sets) : world_(world), sets_(sets) {}

  struct Bounds {
    Number low;
    Number high;
  };
  /// The term is `offset + scale * core`.
  struct Form {
    Formula offset;
    Formula scale;
    Formula core;
    Formula summand_count;
  };
  struct Summand {
    Formula coefficient;
    Formula term;
  };
  /// The answers that have been given for one term.
  struct Answers {
    std::optional<Formula> is_value;
    std::optional<Bounds> bounds;
    Set domain;
    std::optional<Form> form;
    std::optional<std::vector<Summand>> summands;
  };

  // Of an integer term. A Boolean is asked about as 0 or 1.
  Bounds bounds(Formula term);
  Set domain(Formula term);
  Form form(Formula term);
  /// Splits the world on their number.
  std::vector<Summand> summands(Formula term);
  void declare_local(Formula term, const Set& domain);

  /// Whether it is a constant, and not only confined to one value.
  Formula is_value(const Value& value);
  Formula is_fixed(const Value& value);
  /// Its value, where it `is_fixed`.
  Value fixed(const Value& value);
  Formula is_same(const Value& a, const Value& b);
  /// The members that a set may have.
  Set possible_members(const Set& set);

  /// The same, or null if nobody has asked.
  Set known_members(const Set& set) const {
    return possible_members_.contains(set) ? possible_members_.at(set) : Set();
  }
  Formula is_negation(Formula formula);

  /// Empty if nothing was asked.
  const Answers& answers(Formula term) { return answers_[term]; }
  /// What holds if the pattern's variables are plain variables of a model, and bounds come from theirs.
  const Formulas& plain_facts() const { return plain_facts_; }
  /// Grows with each question whose answer presolve can change.
  size_t questions_on_domains() const { return questions_on_domains_; }

 private:
  Formula is_value(Formula term);
  Bounds new_bounds(Formula term);
  std::optional<Bounds> derived_bounds(const Node& node);
  Formula new_truth(bool is_plainly);

  World& world_;
  Sets& sets_;
  std::map<Formula, Answers> answers_;
  std::map<Set, Set> possible_members_;
  std::map<Set, Formula> fixed_sets_;
  std::map<Formula, Formula> negations_;
  std::map<std::pair<Formula, Formula>, Formula> same_terms_;
  std::map<std::pair<Set, Set>, Formula> same_sets_;
  Formulas plain_facts_;
  size_t questions_on_domains_ = 0;
};

}  // namespace rewrite::prove
