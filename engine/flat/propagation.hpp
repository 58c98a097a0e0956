#pragma once

#include "flat/narrowing.hpp"

namespace rewrite::flat {

/// Passes bounds through the *rows* of a store, which are its comparisons of sums, until none narrows a
/// domain.
class Propagation {
 public:
  Propagation(Machine& machine, Problem& problem, Narrowing& narrowing)
      : machine_(machine), problem_(problem), narrowing_(narrowing) {}

  void add_row(Root row);
  void forget_rows();

  /// Revises the rows that were added since the last call, and those above `changed`, and so on.
  void run(std::vector<Term> changed);

 private:
  std::vector<Root> rows_above(std::vector<Term> changed);
  void revise_together(std::span<const Root> rows);
  void revise_in_order();

  Machine& machine_;
  Problem& problem_;
  Narrowing& narrowing_;
  std::vector<Root> rows_;
  /// The rows from this one on have never been revised.
  size_t first_new_ = 0;
  /// The words of all rows.
  size_t size_ = 0;
};

}  // namespace rewrite::flat
