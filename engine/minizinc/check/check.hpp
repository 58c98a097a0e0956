#pragma once

#include "minizinc/library.hpp"
#include "minizinc/runtime.hpp"
#include "minizinc/typed.hpp"
#include "rewrite/rule_file.hpp"

namespace rewrite::minizinc {

struct CheckOptions {
  /// A partial generator or output expression is an error.
  bool strict_totality = false;
  /// Check every built-in rule and library function, not only those that the model can reach.
  bool check_everything = false;
  /// Annotations for the solver, such as the solve item's, are checked, and then dropped.
  bool ignores_search = false;
  /// With `ignores_search`: the solve item's are kept all the same, as hints that add nothing to the model.
  bool hints_at_search = false;
  /// A parameter may lack a value.
  bool model_only = false;
  /// An assignment is dropped if the model does not declare its name, or has a value for it already.
  bool ignores_extra_data = false;
  /// A second assignment to a name is the constraint that both values are equal.
  bool allows_repeats = false;
};

/// Resolves the names and checks the types of the library's model, and of `rules`, of which the earlier win.
/// Declares the operators that they use in `runtime`. Throws an `Error` with every fault that it finds.
Checked check(Sources& sources, Library& library, const std::vector<RuleText>& rules, Runtime& runtime,
              const CheckOptions& options);

}  // namespace rewrite::minizinc
