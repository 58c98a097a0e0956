#pragma once

#include <utility>
#include <vector>

#include "term/term_table.hpp"

namespace rewrite::flat {

/// Leads from a variable to the constraints that mention it, by way of the terms between them. So it is no
/// larger than the terms are, however many constraints share an array. Nothing is taken out: the store says
/// which of the terms found are still constraints.
class UseIndex {
 public:
  void add_root(Term root, size_t place);
  /// Where a root stood in the store's list when it was last added.
  size_t place_of(Term root) const { return entries_.get(root).place; }

  /// Calls `visit` once on each of `terms` and on each term above them, but goes no further up from one for
  /// which it returns false.
  template <typename Visit>
  void climb(std::vector<Term> terms, Visit visit) const {
    ++climb_;
    while (!terms.empty()) {
      const Term term = terms.back();
      terms.pop_back();
      if (std::exchange(reached_[term], climb_) == climb_ || !visit(term)) continue;
      for (std::uint32_t use = entries_.get(term).last_use; use != 0; use = uses_[use].previous)
        terms.push_back(uses_[use].user);
    }
  }
  /// Whether the latest `climb` came to a term.
  bool was_reached(Term term) const { return reached_.get(term) == climb_; }

 private:
  struct Entry {
    std::uint32_t last_use;
    std::uint32_t place;
    bool has_listed_operands;
  };
  struct Use {
    Term user;
    std::uint32_t previous = 0;
  };

  TermTable<Entry> entries_;
  /// The first is no use, and ends each list.
  std::vector<Use> uses_{1};
  mutable TermTable<std::uint32_t> reached_;
  mutable std::uint32_t climb_ = 0;
};

}  // namespace rewrite::flat
