#pragma once

#include <map>

#include "minizinc/compilation.hpp"

namespace rewrite::check {

/// A rule's three expressions after type checking. The pattern's variables have the same slots in each.
struct TypedRule {
  const RuleText* text = nullptr;
  const minizinc::CheckedRule* checked = nullptr;
  const minizinc::Typed* pattern = nullptr;
  /// Null if it has none.
  const minizinc::Typed* guard = nullptr;
  const minizinc::Typed* result = nullptr;
};

/// Type-checks rules for tools that read them and do not run them.
class TypedRules {
 public:
  /// `functions` are items of a model, which rules may be about. Throws an `Error` for a faulty rule.
  TypedRules(Sources& sources, const std::filesystem::path& home, minizinc::RuleSet rules,
             const std::string& functions);

  /// In the order in which they were given.
  const std::vector<TypedRule>& rules() const { return typed_; }
  const minizinc::Checked& checked() const { return checked_; }
  const minizinc::Runtime& runtime() const { return runtime_; }

 private:
  minizinc::RuleSet given_;
  minizinc::Runtime runtime_;
  minizinc::Library library_;
  minizinc::Checked checked_;
  std::vector<TypedRule> typed_;
};

/// By the slot of a variable of one pattern: the part of another that it stands for.
using Substitution = std::map<std::uint32_t, const minizinc::Typed*>;

/// Each way in which `general` matches whatever `special` does, if its fixed variables meet values.
std::vector<Substitution> generalisations(const minizinc::Typed& general, const minizinc::Typed& special);

/// Whether `earlier` is tried on a term before `later` is, and takes the term away if it fires.
bool is_tried_before(const TypedRule& earlier, const TypedRule& later, bool at_root);

/// The position of an earlier rule that is sure to fire wherever the one at `position` would.
std::optional<size_t> find_hider(const std::vector<TypedRule>& rules, size_t position);

}  // namespace rewrite::check
