#include "rewrite/rule_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "rewrite/error.hpp"
#include "rewrite/plain_rule_file.hpp"
#include "rewrite/yaml_document.hpp"

namespace rewrite {
namespace {

std::vector<VariableText> read_variables(const YamlDocument& document, const YAML::Node& node) {
  std::vector<VariableText> variables;
  if (!node || node.IsNull()) return variables;
  document.expect_mapping(node, "`vars`");
  for (const auto& entry : node) {
    const SourceFile* type = document.entry_fragment(entry.first, entry.second);
    if (const std::optional<std::string> name = add_variables(variables, entry.first.Scalar(), type))
      throw Error(document.locate(entry.first), fmt::format("the variable `{}` is declared twice", *name));
  }
  return variables;
}

RuleText read_rule(const YamlDocument& document, const YAML::Node& node,
                   const std::vector<VariableText>& shared) {
  document.expect_mapping(node, "a rule",
                          {"name", "match", "when", "rewrite", "implies", "vars", "context", "stage"});
  RuleText rule;
  for (const auto& entry : node) {
    const std::string& key = entry.first.Scalar();
    if (key == "name") {
      rule.name = document.scalar(entry.second, "`name`");
      rule.at = document.locate(entry.second);
    } else if (key == "vars") {
      rule.variables = read_variables(document, entry.second);
    } else if (key == "context") {
      const std::string& name = document.scalar(entry.second, "`context`");
      if (name != "root" && name != "any")
        throw Error(document.locate(entry.second), "`context` is `root` or `any`");
      rule.root_only = name == "root";
    } else if (key == "rewrite" || key == "implies") {
      if (rule.rewrite != nullptr)
        throw Error(document.locate(entry.first), "a rule has `rewrite` or `implies`, not both");
      rule.rewrite = document.entry_fragment(entry.first, entry.second);
      rule.implies = key == "implies";
    } else {
      (key == "match"  ? rule.match
       : key == "when" ? rule.when
                       : rule.stage) = document.entry_fragment(entry.first, entry.second);
    }
  }
  if (!rule.at || rule.match == nullptr || rule.rewrite == nullptr) {
    throw Error(document.locate(node),
                fmt::format("this rule has no `{}`", !rule.at                ? "name"
                                                     : rule.match == nullptr ? "match"
                                                                             : "rewrite"));
  }
  rule.variables.insert(rule.variables.end(), shared.begin(), shared.end());
  return rule;
}

}  // namespace

RuleFile read_rule_file(Sources& sources, const SourceFile& file) {
  if (std::optional<RuleFile> plain = file.built_in ? read_plain_rule_file(sources, file) : std::nullopt)
    return std::move(*plain);
  const YamlDocument document(sources, file);
  const YAML::Node& root = document.root();
  document.expect_mapping(root, "a rule file", {"vars", "declare", "commutative", "rules"});
  RuleFile result;
  result.declarations = document.fragment(root, "declare");
  for (const YAML::Node& name : document.sequence(root["commutative"], "`commutative`")) {
    result.commutative.push_back(document.scalar(name, "an operator"));
  }
  const std::vector<VariableText> variables = read_variables(document, root["vars"]);
  std::map<std::string, Location> names;
  for (const YAML::Node& node : document.sequence(root["rules"], "`rules`")) {
    const RuleText& rule = result.rules.emplace_back(read_rule(document, node, variables));
    if (const auto [first, is_new] = names.emplace(rule.name, rule.at); !is_new) {
      throw Error(rule.at,
                  fmt::format("a rule named `{}` is already at {}", rule.name, to_string(first->second)));
    }
  }
  return result;
}

}  // namespace rewrite
