#pragma once

#include <optional>
#include <vector>

#include "flat/theory.hpp"

namespace rewrite::flat {

/// A term as a function of its variables, which can be evaluated on many values of them.
class Tabulation {
 public:
  /// Nothing if the term has more variables or more parts than this, or a part that is no function of
  /// integers and Booleans.
  static std::optional<Tabulation> of(const Theory& theory, Term term, size_t most_variables,
                                      size_t most_parts);

  /// In the order of terms.
  const std::vector<Term>& variables() const { return variables_; }
  /// How many operations the term has, other than sums, lists and `bool2int`.
  size_t operation_count() const { return operation_count_; }

  /// `values` are in the order of `variables`. Undefined where another constraint must fail. No term if the
  /// rules do not come to a value.
  Term value_at(Machine& machine, Terms values) const;

 private:
  /// An operand is a value, or the index of an earlier step.
  struct Operand {
    Term value;
    size_t step = 0;
  };
  struct Step {
    Term term;
    std::vector<Operand> operands;
  };

  std::optional<size_t> add(const Theory& theory, Term term, size_t most_variables, size_t& parts_left);
  Term run(Machine& machine, Terms values) const;

  std::vector<Term> variables_;
  std::vector<Step> steps_;
  size_t operation_count_ = 0;
};

}  // namespace rewrite::flat
