#pragma once

#include <vector>

#include "flat/propagation.hpp"

namespace rewrite::flat {

/// Finds all that the store's roots say of domains and aliases as they stand, with no root rewritten.
class Presolve {
 public:
  Presolve(Machine& machine, Problem& problem);

  /// Takes in the roots that were added since the last call: a constraint on one term becomes its domain, an
  /// equation of two variables merges them, and bounds pass through the rest. Roots that are then said in
  /// full by the domains are removed.
  void run();
  /// Call this when the list of roots has been rebuilt.
  void restart();

  Narrowing& narrowing() { return narrowing_; }

 private:
  class Intake;

  Machine& machine_;
  Problem& problem_;
  Narrowing narrowing_;
  Propagation propagation_;
  size_t first_new_ = 0;
};

/// One `Presolve::run`. Returns the terms that changed.
std::vector<Term> presolve(Machine& machine, Problem& problem);

}  // namespace rewrite::flat
