#pragma once

#include "workbench/check/batch.hpp"

namespace rewrite::check {

/// A trial that went wrong.
struct Counterexample {
  const Variant* variant = nullptr;
  Subject subject;
  Trial trial;
  Result result;

  /// What went wrong, as a predicate of the rule: `admits false solutions`.
  std::string summary() const;
  /// The trial as a model.
  std::string source() const;
  /// The same, with the evidence in comments.
  std::string model() const;
};

/// Runs the trial in a compilation of its own, with the target's own solver.
Result run_alone(const std::filesystem::path& home, const Variant& variant, const Subject& subject,
                 const Trial& trial);

/// Trials on `count` new instances, but for those that have no meaning. Those whose truth does not depend on
/// the assignment test little, so they are kept to a quarter for as long as there are others.
std::vector<Trial> draw_trials(const std::filesystem::path& home, const Subject& subject,
                               const std::set<std::int64_t>& constants, size_t count, Random& random);

/// The smallest that goes wrong in the same way, among new instances and then among parts of its domains.
/// Unless the compilation stops with an error, the rule at `position` must fire in it.
Counterexample shrink(const std::filesystem::path& home, Counterexample found, size_t position);

}  // namespace rewrite::check
