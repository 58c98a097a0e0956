#pragma once

#include <string>
#include <vector>

#include "rewrite/source.hpp"

namespace rewrite {

/// A pattern variable, with its type as written.
struct VariableText {
  std::string name;
  const SourceFile* type = nullptr;
};

/// A rule before any language has read its expressions. Each is a fragment of the YAML file.
struct RuleText {
  std::string name;
  Location at;
  /// The rule's own variables, then the file's.
  std::vector<VariableText> variables;
  const SourceFile* match = nullptr;
  const SourceFile* when = nullptr;
  const SourceFile* rewrite = nullptr;
  const SourceFile* stage = nullptr;
  bool root_only = false;
  /// `rewrite` was given as `implies`: what matched stays, and the result is added.
  bool implies = false;

  /// From `alternative: job=name`. Both are empty for an ordinary rule.
  std::string job{};
  std::string alternative{};
  /// From `auto`: a second guard, for when nobody has chosen among the job's alternatives.
  const SourceFile* automatic = nullptr;
  /// Another alternative is used. The rule keeps its place, but is not compiled.
  bool is_passed_over = false;

  /// Reads `job=name`. False if the text has another form, or the name is reserved, as `auto` is.
  bool set_alternative(std::string_view text);
  /// Applies the value of the job's setting: `auto`, `none` or an alternative's name. Call it once.
  void choose(std::string_view choice);
};

struct RuleFile {
  /// Operators and functions for the rules to use, if any.
  const SourceFile* declarations = nullptr;
  /// Operators whose two operands match in either order.
  std::vector<std::string> commutative;
  std::vector<RuleText> rules;
};

/// Reads the YAML and checks its keys and the names of its rules.
RuleFile read_rule_file(Sources& sources, const SourceFile& file);

}  // namespace rewrite
