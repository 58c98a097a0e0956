#include "rewrite/rule_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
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

bool is_word(std::string_view text, std::string_view punctuation) {
  return !text.empty() && std::isalpha(static_cast<unsigned char>(text[0])) != 0 &&
         std::ranges::all_of(text, [&](char c) {
           return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
                  punctuation.find(c) != std::string_view::npos;
         });
}

void read_alternative(const YamlDocument& document, const YAML::Node& node, RuleText& rule) {
  if (node.IsScalar() && rule.set_alternative(node.Scalar())) return;
  Error error(document.locate(node), "`alternative` is `job=name`, as in `circuit=positions`");
  error.hints = {"each is one word, and the name is not `auto`, `none`, `true`, `false` or `infinity`"};
  throw error;
}

RuleText read_rule(const YamlDocument& document, const YAML::Node& node,
                   const std::vector<VariableText>& shared) {
  document.expect_mapping(
      node, "a rule",
      {"name", "match", "when", "rewrite", "implies", "vars", "context", "stage", "alternative", "auto"});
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
    } else if (key == "alternative") {
      read_alternative(document, entry.second, rule);
    } else if (key == "auto") {
      if (!node["alternative"])
        throw Error(document.locate(entry.first), "`auto` is for a rule that has `alternative: job=name`");
      rule.automatic = document.entry_fragment(entry.first, entry.second);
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

bool RuleText::set_alternative(std::string_view text) {
  const size_t sign = text.find('=');
  if (sign == std::string_view::npos) return false;
  job = text.substr(0, sign);
  alternative = text.substr(sign + 1);
  constexpr std::array<std::string_view, 5> reserved{"auto", "none", "true", "false", "infinity"};
  return is_word(job, "_") && is_word(alternative, "_-") && std::ranges::count(reserved, alternative) == 0;
}

void RuleText::choose(std::string_view choice) {
  if (job.empty()) return;
  is_passed_over = choice == "auto" ? automatic == nullptr : choice != alternative;
  if (choice != "auto") automatic = nullptr;
}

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
