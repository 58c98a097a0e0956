#pragma once

#include "targets/backend.hpp"

namespace rewrite::workbench {

/// One way to flatten: a target, with the user's changes to its rules and settings.
struct Variant {
  /// For headings, as in `linear +mine.yaml`.
  std::string name;
  std::string target;
  targets::Manifest manifest;
  std::vector<std::filesystem::path> rule_files;
  std::vector<std::string> disabled_rules;
};

/// A model flattened in one way. The sources and the variant must outlive it.
class Flattening {
 public:
  /// With a tracer, it must be made where only one thread is at hand.
  Flattening(Sources& sources, const Variant& variant, const minizinc::Request& request,
             Tracer* tracer = nullptr);

  const Variant& variant() const { return variant_; }
  const targets::Backend& backend() const { return *backend_; }
  minizinc::Compilation& compilation() const { return *compilation_; }
  minizinc::Runtime& runtime() const { return compilation_->runtime(); }
  const flat::Model& model() const { return *model_; }
  /// On `sat`: the first variable that was given the default bound.
  const std::optional<Note>& first_assumed_bound() const { return first_assumed_bound_; }

 private:
  const Variant& variant_;
  std::unique_ptr<targets::Backend> backend_;
  minizinc::RuleSet rules_;
  std::unique_ptr<minizinc::Compilation> compilation_;
  const flat::Model* model_ = nullptr;
  std::optional<Note> first_assumed_bound_;
};

}  // namespace rewrite::workbench
