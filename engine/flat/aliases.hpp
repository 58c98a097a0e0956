#pragma once

#include <unordered_map>
#include <vector>

#include "flat/theory.hpp"

namespace rewrite::flat {

/// The groups of terms that `Theory::same` has given one variable. Each has a leader, which names it.
class Aliases {
 public:
  /// Merges the terms two by two. A root of `problem` leads its group.
  explicit Aliases(Terms pairs, const ConstraintStore* problem = nullptr);

  bool empty() const { return followers_.empty(); }
  Term leader(Term term) const { return groups_.leader(term); }
  /// The terms that were merged straight into `term`.
  Terms followers(Term term) const;

 private:
  TermUnionFind groups_;
  std::unordered_map<Term, std::vector<Term>, TermHash> followers_;
};

}  // namespace rewrite::flat
