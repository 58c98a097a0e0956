#pragma once

#include "workbench/prove/evaluator.hpp"

namespace rewrite::prove {

/// What is to be shown.
struct Claim {
  const Vocabulary& vocabulary;
  /// In the order in which they are tried.
  std::span<const check::TypedRule> rules;
  const check::TypedRule& rule;
  /// Whether it is only about the terms that other rules leave for this one.
  bool heeds_other_rules = false;

  /// How many lengths a `Shape` has.
  size_t dimension_count() const;
};

/// The length of each dimension of each array that the pattern binds.
using Shape = std::vector<size_t>;

/// A claim for arrays of one shape, on one path through its evaluation.
class Case {
 public:
  /// Throws `Unsupported`.
  Case(const Claim& claim, const Shape& shape, Pool& pool, Scope scope, std::vector<bool> decisions);
  Case(const Case&) = delete;
  Case& operator=(const Case&) = delete;

  /// The rule fires, and gives a result.
  Formula applies() const { return fires_ & !fails_; }
  /// It fires, and the compiler stops with an error.
  Formula stops() const { return fires_ & fails_; }
  /// It applies, and its result is wrong.
  Formula is_wrong() const { return applies() & differs_; }

  /// By slot: what the pattern's variables stand for.
  const Frame& operands() const { return operands_; }
  /// The names of the other rules that were taken not to have fired.
  const std::set<std::string>& rules_heeded() const { return rules_heeded_; }
  World& world() { return world_; }
  Reflection& reflection() { return evaluator_.reflection(); }

 private:
  Value new_scalar(const minizinc::Type& type);
  void bind_operands(const Shape& shape);
  Value value_of(const Typed& part);
  Formula is_open(const Typed& part);
  void assume_open(const Typed& part, bool is_top);
  void assume_not_fired(const check::TypedRule& other, const Typed& term, bool may_ask_bounds);
  void assume_normal(const Typed& part);
  Formula compare_sides(const Evaluator::Side& result);
  Formula compare_values(const Evaluator::Side& pattern, const Evaluator::Side& result);
  Formula misses_value(const Evaluator::Side& result);
  Formula leaves_array(const Evaluator::Side& result);
  Evaluator::Side given(const Typed& part, std::optional<Formula> either = {});

  const Claim& claim_;
  World world_;
  Evaluator evaluator_;
  Frame operands_;
  std::set<std::string> rules_heeded_;
  Formula fires_;
  Formula fails_;
  Formula differs_;
};

/// Every path for this shape on which the rule may fire. Throws `Unsupported`.
std::vector<std::unique_ptr<Case>> cases_of(const Claim& claim, const Shape& shape, Pool& pool, Scope scope);

}  // namespace rewrite::prove
