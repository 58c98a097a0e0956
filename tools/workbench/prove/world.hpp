#pragma once

#include <functional>
#include <set>
#include <string_view>

#include "workbench/prove/number.hpp"

namespace rewrite::prove {

/// How much one attempt covers.
struct Scope {
  /// The most members of a set that a loop runs through, the most summands, and the largest exponent.
  size_t length = 0;
  /// If so, a set or a domain has at most `length` ranges, and a case that the solver finds can be written
  /// down. If not it may be any set, of which the solver is told only some true things.
  bool lists_ranges = false;
};

/// One path through the evaluation of a rule: its unknowns, and all that is taken to hold of them.
class World {
 public:
  /// The first calls of `decide` follow `decisions`.
  World(Pool& pool, Scope scope, std::vector<bool> decisions)
      : pool_(pool), scope_(scope), decisions_(std::move(decisions)) {}

  Pool& pool() { return pool_; }
  const Scope& scope() const { return scope_; }

  /// An integer of the case itself, which should be small in a counterexample.
  Formula new_input(Role role) { return inputs_.emplace_back(pool_.new_integer(role)); }
  const Formulas& inputs() const { return inputs_; }

  /// Leaves out the cases in which `fact` is false.
  void assume(Formula fact);
  /// The same, where that leaves real cases out. `what` is limited, as a plural noun.
  void limit(Formula fact, std::string_view what);
  const std::set<std::string_view>& limits() const { return limits_; }

  /// Assumes `law` of each number that `notice` is given, before or after.
  void assume_of_all(std::function<Formula(const Number&)> law) { laws_.push_back(std::move(law)); }
  void notice(Formula point) { points_.insert(point); }
  /// All that has been assumed. Call it last.
  Formula assumptions();

  /// Splits the world on a fixed condition, where the shape of a value depends on it.
  bool decide(Formula condition);
  /// The decisions that lead to the next world. False after the last.
  bool find_next(std::vector<bool>& decisions) const;

  /// An unknown for the value that the compiler gives `term` where it is undefined.
  Formula stand_in(Formula term);

  struct Division {
    Formula quotient;
    Formula remainder;
  };
  /// Rounds towards zero. Both have some value where `b` is 0.
  Division divide(Formula a, Formula b);

 private:
  Pool& pool_;
  Scope scope_;
  Formulas inputs_;
  Formulas facts_;
  std::set<std::string_view> limits_;
  std::vector<std::function<Formula(const Number&)>> laws_;
  std::set<Formula> points_;
  std::vector<bool> decisions_;
  std::map<Formula, bool> decided_;
  std::map<Formula, Formula> stand_ins_;
  std::map<std::pair<Formula, Formula>, Division> divisions_;
};

}  // namespace rewrite::prove
