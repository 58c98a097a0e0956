#pragma once

#include "workbench/check/counterexample.hpp"

namespace rewrite::check {

/// What the trials have shown of one rule.
struct Verdict {
  /// The trials in which it fired and the solutions were right, and their contexts.
  size_t passed = 0;
  std::set<std::string_view> contexts;
  /// It changes the solutions, loops, or has never done anything but lead to an error.
  std::optional<Counterexample> fault;
  /// Other rules that fired in `fault`, where it may lie instead.
  std::vector<std::string> accomplices;

  // The rest is only for a rule of the user's.
  /// An error that the model does not have without the user's rules.
  std::optional<Counterexample> error;
  /// A trial in which local variables give some solution more than once.
  std::optional<Counterexample> repetition;
  /// Why no trial passed.
  std::string excuse;
};

struct Plan {
  std::filesystem::path home;
  /// Each has the same rules. The first stands for the target.
  std::span<const Variant> variants;
  /// The positions of the rules to check.
  std::set<size_t> rules;
  /// How many trials each rule should pass.
  size_t trials = 0;
  std::uint64_t seed = 0;
  /// Told of the rounds as they go.
  std::function<void(size_t round, size_t done, size_t total)> progress;
};

/// By position. The verdicts depend on the seed, and not on the number of threads.
std::map<size_t, Verdict> check_rules(const Plan& plan, Probes& probes);

}  // namespace rewrite::check
