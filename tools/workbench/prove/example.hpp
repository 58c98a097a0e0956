#pragma once

#include "workbench/check/instance.hpp"
#include "workbench/prove/claim.hpp"
#include "workbench/prove/solver.hpp"

namespace rewrite::prove {

/// A case in which the solver says that a rule is wrong, in MiniZinc.
struct Example {
  struct Variable {
    std::string name;
    /// As in `var 0..9`.
    std::string type;
    std::string value;
  };

  std::vector<Variable> variables;
  /// What the pattern's variables stand for, in terms of those.
  std::vector<check::Binding> operands;
  /// The same with each variable's value in its place.
  std::vector<check::Binding> values;

  /// On one line.
  std::string summary() const;
};

/// Asks the solver for a plainer and smaller case than the one that it has `found`. The domains are as wide
/// as they can be, so that they decide no part of the pattern before the rule can see it.
Example make_example(const Claim& claim, Case& wrong, Valuation found, const Solver& solver,
                     Clock::time_point deadline);

}  // namespace rewrite::prove
