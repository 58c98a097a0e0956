#pragma once

#include <optional>

#include "rewrite/rule_file.hpp"

namespace rewrite {

/// Reads a rule file that keeps to the layout of the built-in ones, many times faster than yaml-cpp, which
/// would take a third of the start-up time. Nothing if the file has anything else, or a fault.
std::optional<RuleFile> read_plain_rule_file(Sources& sources, const SourceFile& file);

/// Adds a variable for each name in `a, b`. Returns a name that was there already, if any.
std::optional<std::string> add_variables(std::vector<VariableText>& variables, std::string_view names,
                                         const SourceFile* type);

}  // namespace rewrite
