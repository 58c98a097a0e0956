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
