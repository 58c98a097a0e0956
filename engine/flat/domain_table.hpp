#pragma once

#include "flat/union_find.hpp"

namespace rewrite::flat {

/// What presolve has found of the values of terms: narrower domains, and variables that equal something else.
/// It is frozen while threads rewrite. Read it through domains.hpp, which adds what definitions imply.
class DomainTable {
 public:
  /// Whether presolve has found anything.
  bool knows(Term term) const { return has(term, narrowed | replaced); }

  bool is_narrowed(Term term) const { return has(term, narrowed); }
  /// Of a narrowed term: a set of integers or of floats, as the term's sort is.
  Term narrowed_domain(Term term) const { return narrowed_.get(term); }
  /// Both are interned.
  void narrow(Term term, Term domain) {
    narrowed_[term] = domain;
    states_[term] |= narrowed;
  }
  /// Leaves a compound term with just what its definition implies.
  void release(Term term) {
    states_[term] &= ~narrowed;
    forget_derived(term);
  }

  bool is_replaced(Term term) const { return has(term, replaced); }
  /// The value or the variable that stands for a term; the term itself unless it is replaced.
  Term representative(Term term) const { return is_replaced(term) ? aliases_.leader(term) : term; }
  /// The same, for one thread, and faster the next time.
  Term find(Term term) { return is_replaced(term) ? aliases_.find(term) : term; }
  void replace(Term variable, Term other) {
    aliases_.attach(variable, other);
    states_[variable] |= replaced;
  }

  /// Whether more is known of a term than when the terms above it were built.
  bool is_changed(Term term) const { return has(term, changed); }
  void set_changed(Term term, bool is_on) {
    states_[term] = is_on ? states_[term] | changed : states_[term] & ~changed;
  }

  /// The domain of a compound term, or no term if it has not been derived since `forget_derived`.
  Term derived(Term term) const { return Term::from_bits(derived_.get(term).get(epoch_)); }
  /// Safe on many threads at once.
  void remember_derived(Term term, Term domain) { derived_[term].set(epoch_, domain.bits()); }
  void forget_derived(Term term) { derived_[term].set(0, 0); }
  void forget_derived() { ++epoch_; }
  /// Grows whenever domains have changed.
  std::uint32_t epoch() const { return epoch_; }

 private:
  static constexpr std::uint8_t narrowed = 1;
  static constexpr std::uint8_t replaced = 2;
  static constexpr std::uint8_t changed = 4;

  bool has(Term term, std::uint8_t states) const {
    return term.is_node() && (states_.get(term) & states) != 0;
  }

  TermTable<std::uint8_t> states_;
  TermTable<Term> narrowed_;
  TermUnionFind aliases_;
  TermTable<Stamped> derived_;
  std::uint32_t epoch_ = 1;
};

}  // namespace rewrite::flat
