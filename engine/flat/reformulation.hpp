#pragma once

#include "flat/joint_rule.hpp"

namespace rewrite::flat {

/// Applies the rules that are matched against the store, to one model.
class Reformulation {
 public:
  /// Rules over several constraints may feed each other, and are stopped after this many passes.
  static constexpr int most_passes = 100;

  /// Keeps the list of rules, of which the earlier win.
  Reformulation(Machine& machine, Problem& problem, std::span<const StoreRule* const> rules);

  /// On the constraints as the model states them, while those on one variable are still constraints.
  void run_before_presolve();
  /// On a store that has settled, with the rules of `stage: lower` too. It leaves the store settled.
  void run_after_presolve();
  /// Offers the terms to the rules for `improved` again, if one of those has `stage: lower`.
  void run_after_lowering();

 private:
  bool rewrite_terms(Stage stage);
  bool rewrite_roots(Stage stage);
  void improve_terms();

  Machine& machine_;
  Problem& problem_;
  std::span<const StoreRule* const> rules_;
  /// One for each rule.
  std::vector<JointRule> joint_rules_;
  /// By rule: no term of the model as it was written has the head of its pattern, which is a conjunction.
  std::vector<bool> is_only_at_root_;
  int passes_ = 0;
};

}  // namespace rewrite::flat
