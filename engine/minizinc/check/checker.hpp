#pragma once

#include "minizinc/check/form.hpp"
#include "minizinc/check/invariants.hpp"
#include "minizinc/check/json.hpp"
#include "minizinc/check/mentions.hpp"
#include "minizinc/check/passes.hpp"
#include "minizinc/check/syntax_queries.hpp"

namespace rewrite::minizinc {

/// Turns syntax into `Typed`, by running the `Passes` over the items of a model.
class Checker {
 public:
  Checker(Sources& sources, Library& library, Runtime& runtime, const CheckOptions& options)
      : passes_(sources, library, runtime, options) {}

  /// `declare`, `check_items` and `check_rules` in turn. Throws an `Error` with every fault that it finds.
  Checked run(const std::vector<RuleText>& rules);

  /// Makes the names and the rules known. After this, `passes` can check an expression.
  void declare(const std::vector<RuleText>& rules);
  Passes& passes() { return passes_; }

 private:
  void check_items();
  void check_library();
  void check_rules();

  Passes passes_;
  Diagnostics diagnostics_;
};

}  // namespace rewrite::minizinc
