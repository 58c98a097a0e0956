#pragma once

#include "workbench/conflict/parts.hpp"

namespace rewrite::conflict {

/// Flattens subsets of a model's parts, one after another, with the terms and the rules of one compilation.
/// Each starts from an empty constraint store. A flat model is valid until the next call.
class Submodels {
 public:
  using StageHandler = std::function<void(std::string_view)>;

  /// The parts must have just been evaluated.
  Submodels(minizinc::Compilation& compilation, const Parts& parts);

  minizinc::Compilation& compilation() const { return compilation_; }
  const Parts& parts() const { return parts_; }

  /// Whether narrowing domains is enough to show a conflict. It leaves out what waits.
  bool presolve_refutes(const Subset& subset);
  /// `finished` is called as by `Compilation::flatten`.
  flat::Model flatten(const Subset& subset, const StageHandler& finished);

  struct Guarded {
    flat::Model model;
    /// For each part of the subset: a Boolean that implies it. None if the store has failed.
    Terms selectors;
  };
  /// For parts from below the root, of which none waits.
  Guarded flatten_guarded(const Subset& subset);

  /// Leaves the store as it was when the parts were evaluated.
  void reset();

 private:
  /// Calls `visit` on the facts of the part and of its scopes.
  template <typename Visit>
  void for_each_fact(const Part& part, Visit visit) const;
  std::uint32_t add_origin(const Part& part);
  void state(const Subset& subset);
  flat::Model finish(const StageHandler& finished);

  minizinc::Compilation& compilation_;
  minizinc::Runtime& runtime_;
  const Parts& parts_;
  std::vector<Location> origins_;
  std::vector<Term> variables_;
  size_t declared_count_;
  /// Defined variables, with the domains that their definitions give them.
  std::vector<std::pair<Term, Term>> derived_domains_;
  /// What is still to be evaluated in each subset.
  minizinc::Checked waiting_;
};

}  // namespace rewrite::conflict
