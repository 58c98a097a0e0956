#pragma once

#include "targets/sat/solver.hpp"

namespace rewrite::targets::sat {

/// The objective as something to minimise: a maximised one is negated.
class Cost {
 public:
  explicit Cost(const Formula& formula);

  /// The cost is the sum of these.
  const std::vector<Spelling>& parts() const { return parts_; }
  flat::Integer least() const;
  flat::Integer value(const Assignment& holds) const;
  /// The objective that has this cost, and the other way round.
  flat::Integer signed_as_objective(flat::Integer number) const { return sign_ * number; }

  /// Tells the solver of the literals that limits will be put on.
  void keep_in(Solver& solver) const;
  /// Assumptions under which the cost is at most `most`.
  Literals limit(Solver& solver, flat::Integer most) const;
  /// Lets the solver drop what `limit` has added for these assumptions.
  void withdraw(Solver& solver, const Literals& limit) const;
  /// Like `limit`, for good. The limits that follow must be lower. It returns what clauses cannot say.
  Literals require(Solver& solver, flat::Integer most) const;

 private:
  flat::Integer sign_;
  std::vector<Spelling> parts_;
  Meter meter_;
};

}  // namespace rewrite::targets::sat
