#pragma once

#include <vector>

#include "flat/problem.hpp"

namespace rewrite::flat {

/// A term may take only the values of an interned set, which is within the domain that it had.
struct Restriction {
  Term term;
  Term allowed;
  std::uint32_t origin = 0;
};

/// Changes the store's domains and aliases, and keeps account of what has changed. It works in *waves*: the
/// restrictions of one wave are all found from the same frozen domains, so their order cannot matter.
class Narrowing {
 public:
  /// `x < y` and `y < x` narrow each other by one at each step. So bounds stop flowing into a term, and from
  /// its definition into its operands, once it has been narrowed in this many waves.
  static constexpr int most_waves = 64;

  Narrowing(Machine& machine, Problem& problem) : machine_(machine), problem_(problem) {}

  /// What is left of a term's domain within `allowed`, or no term if that is all of it. Safe on any thread.
  static Term remainder(Machine& machine, Term term, Term allowed);

  void restrict(Restriction restriction);
  /// Makes a variable equal to another, or to a value. The later variable gives way to the earlier, so that
  /// the model's own names survive.
  void merge(Term a, Term b, std::uint32_t origin);
  /// Puts any term in the place of a variable. The variable's domain is not looked at.
  void replace(Term variable, Term other);
  /// Returns the terms that have changed since the last call. The domains derived from them are stale.
  std::vector<Term> end_wave();

  bool is_exhausted(Term term) const { return accounts_.get(term).waves >= most_waves; }

  /// States what the `implied` rules say of the compound terms that were narrowed since the last call.
  void state_implications();
  /// The terms that have changed since the last call. Each stays `DomainTable::is_changed` until `settle`.
  std::vector<Term> take_changed();
  size_t changed_count() const { return changed_.size(); }
  /// Says that every term has been rebuilt since the last change.
  void settle();

 private:
  struct Account {
    std::uint8_t waves;
    bool is_in_wave;
    bool is_in_changed;
    bool awaits_implications;
  };

  void fail(std::uint32_t origin);
  void touch(Term term);

  Machine& machine_;
  Problem& problem_;
  TermTable<Account> accounts_;
  std::vector<Term> wave_;
  std::vector<Term> changed_;
  std::vector<Term> unsettled_;
  std::vector<Root> awaiting_implications_;
};

}  // namespace rewrite::flat
