#pragma once

#include <array>
#include <vector>

#include "flat/theory.hpp"

namespace rewrite::flat {

/// Finds the operands that always occur together, among sums, among conjunctions and among disjunctions. Each
/// operand gets a hash of the terms that it is in, so the work is linear in their size.
class CommonParts {
 public:
  explicit CommonParts(const Theory& theory) : theory_(theory) {}

  /// Any term that is not of those kinds is passed over.
  void add(Term term);

  /// Of a term that was added: groups of the places of its operands, each of which another term has too. In
  /// sums their coefficients are proportional.
  std::vector<std::vector<size_t>> groups(Term term) const;

 private:
  struct Occurrences {
    std::uint64_t hash;
    Integer first_coefficient;
    std::uint32_t count;
  };

  template <typename Visit>
  void for_each_operand(Term term, Visit visit) const;
  size_t kind_of(Term term) const { return term.is(theory_.conjunction->symbol) ? 1 : 0; }

  const Theory& theory_;
  TermTable<bool> is_added_;
  /// Summands share a table with the operands of disjunctions.
  std::array<TermTable<Occurrences>, 2> occurrences_;
};

}  // namespace rewrite::flat
