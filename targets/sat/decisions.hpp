#pragma once

#include "targets/sat/solver.hpp"

namespace rewrite::targets::sat {

/// A variable that a search of the model would branch on.
struct Decision {
  Spelling spelling;
  bool prefers_large = false;
};

/// The variables of the search annotations, in their order.
std::vector<Decision> annotated_decisions(const Formula& formula);

/// The model's own variables, as far as literals spell them.
std::vector<Decision> declared_decisions(const Formula& formula);

/// Literals that give each variable its preferred value, if they are tried in this order.
Literals first_choices(const std::vector<Decision>& decisions);

}  // namespace rewrite::targets::sat
