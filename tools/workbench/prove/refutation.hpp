#pragma once

#include "targets/manifest.hpp"
#include "workbench/prove/example.hpp"

namespace rewrite::prove {

/// The target whose rules are under proof.
struct Setting {
  std::filesystem::path home;
  targets::Manifest manifest;
  minizinc::RuleSet rules;
  /// Items of a model, which rules may be about.
  std::string functions{};
};

/// A model that shows a rule to be wrong.
struct Refutation {
  std::string model;
  /// The model has a solution, and loses it. Otherwise it has none, and gains one.
  bool loses_solution = false;
  /// Compiling it with the rule shows that. Otherwise the compiler did not choose the rule for this model,
  /// and its result was evaluated on the same operands.
  bool is_reproduced = true;
};

/// Tries the example on the real evaluator and compiler. Nothing if they do not bear it out. `subjects` are
/// the parts of the pattern that a model can write.
std::optional<Refutation> confirm(const Setting& setting, size_t position, const Example& example,
                                  std::vector<check::Subject> subjects);

}  // namespace rewrite::prove
