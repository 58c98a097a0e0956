#include "workbench/check/subject.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>
#include <sstream>

#include "rewrite/yaml_document.hpp"

namespace rewrite::check {
namespace {

namespace ast = minizinc::ast;

constexpr std::int64_t largest_constant = 1'000'000'000;
constexpr std::string_view include_globals = "include \"globals.mzn\";\n";

std::optional<Parameter> parameter_of(const VariableText& variable) {
  const ast::TypeInst whole = minizinc::parse_type_inst(minizinc::whole(*variable.type));
  const bool is_array = whole.base == ast::Base::array || whole.base == ast::Base::list;
  const ast::TypeInst& type = is_array ? whole.parts[0] : whole;
  Parameter parameter{variable.name, flat::Sort::integer, type.inst == ast::Inst::var, type.is_optional,
                      is_array ? std::max<size_t>(1, whole.indices.size()) : 0};
  if (type.base == ast::Base::integer) {
    if (type.is_set) parameter.sort = flat::Sort::set;
  } else if (type.base == ast::Base::boolean && !type.is_set) {
    parameter.sort = flat::Sort::boolean;
  } else if (type.base == ast::Base::real && !type.is_set && !type.is_optional) {
    parameter.sort = flat::Sort::real;
  } else {
    return {};
  }
  return parameter;
}

/// False if there is no such variable, or no values can be drawn for it.
bool add_parameter(Subject& subject, const std::vector<VariableText>& variables, const std::string& name) {
  const auto variable = std::ranges::find(variables, name, &VariableText::name);
  const std::optional<Parameter> parameter =
      variable == variables.end() ? std::nullopt : parameter_of(*variable);
  if (parameter && std::ranges::count(subject.parameters, *parameter) == 0)
    subject.parameters.push_back(*parameter);
  return parameter.has_value();
}

bool is_operator(const std::string& name) {
  static const std::set<std::string> words{"div",   "mod",       "in",   "subset",  "superset", "xor",
                                           "union", "intersect", "diff", "symdiff", "not",      "default"};
  return std::isalpha(static_cast<unsigned char>(name[0])) == 0 || words.contains(name);
}

template <typename Visit>
void for_each_part(const ast::Expression& expression, const Visit& visit) {
  visit(expression);
  for (const ast::Expression& operand : expression.operands) for_each_part(operand, visit);
  for (const ast::Generator& generator : expression.generators) {
    for_each_part(generator.source, visit);
    if (generator.condition) for_each_part(*generator.condition, visit);
  }
}

std::vector<std::string> words_of(std::string text) {
  std::ranges::replace(text, ',', ' ');
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

Settings settings_of(const YamlDocument& document, const YAML::Node& node) {
  document.expect_mapping(node, "a variant");
  Settings settings;
  for (const auto& entry : node) settings[entry.first.Scalar()] = document.scalar(entry.second, "a setting");
  return settings;
}

}  // namespace

/// A subject whose text is being written.
struct Probes::Draft {
  const std::vector<VariableText>& variables;
  Subject subject{};
};

Probes::Probes(Sources& sources, const std::filesystem::path& home, std::string functions)
    : library_(sources, home / "stdlib", {}), functions_(std::move(functions)) {
  library_.reveal_globals();
  library_.add_model(sources.add({"<functions>", functions_, false, {}}));
  read(sources, sources.read(home / "rules/probes.yaml", true));
}

void Probes::read(Sources& sources, const SourceFile& file) {
  const YamlDocument document(sources, file);
  const YAML::Node& root = document.root();
  document.expect_mapping(root, "the probes", {"spellings", "always", "variants", "vars", "probes"});
  spellings_ = settings_of(document, root["spellings"]);
  always_ = settings_of(document, root["always"]);
  for (const YAML::Node& node : document.sequence(root["variants"], "`variants`"))
    variants_.push_back(settings_of(document, node));
  std::vector<VariableText> variables;
  for (const auto& entry : root["vars"]) {
    const SourceFile* type = document.fragment(root["vars"], entry.first.Scalar());
    for (const std::string& name : words_of(entry.first.Scalar())) variables.push_back({name, type});
  }
  for (const YAML::Node& node : document.sequence(root["probes"], "`probes`")) {
    document.expect_mapping(node, "a probe", {"write", "for"});
    const std::string& text = document.scalar(node["write"], "`write`");
    const Subject subject = as_written(
        minizinc::parse_expression(minizinc::whole(*document.fragment(node, "write"))), text, variables);
    if (!node["for"]) {
      general_.push_back(subject);
      continue;
    }
    for (const std::string& name : words_of(document.scalar(node["for"], "`for`")))
      by_name_.emplace(name, subject);
  }
}

Subject Probes::as_written(const Expression& written, const std::string& text,
                           const std::vector<VariableText>& variables) {
  Draft draft{variables, {text, {}, {}}};
  for_each_part(written, [&](const Expression& part) {
    if (part.kind == ast::Kind::identifier) add_parameter(draft.subject, variables, part.text);
    if (part.kind == ast::Kind::call) is_public(part.text, draft);
  });
  return std::move(draft.subject);
}

std::vector<Settings> Probes::variants(const Settings& settings) const {
  std::vector<Settings> found;
  const auto add = [&](Settings variant) {
    variant.insert(always_.begin(), always_.end());
    std::erase_if(variant, [&](const auto& entry) { return !settings.contains(entry.first); });
    if (std::ranges::count(found, variant) == 0) found.push_back(std::move(variant));
  };
  add({});
  for (const Settings& variant : variants_) add(variant);
  return found;
}

std::vector<Subject> Probes::subjects_for(const RuleText& rule) {
  std::vector<Subject> subjects;
  const Expression pattern = minizinc::parse_expression(minizinc::whole(*rule.match));
  const auto add_probes = [&](const std::string& name) {
    for (auto [probe, end] = by_name_.equal_range(name); probe != end; ++probe)
      subjects.push_back(probe->second);
  };
  if (rule.match->built_in) add_probes(rule.name);
  if (!subjects.empty()) return subjects;
  for_each_part(pattern, [&](const Expression& part) {
    if (part.kind == ast::Kind::call) add_probes(part.text);
  });
  bool has_loop = false;
  for_each_part(pattern, [&](const Expression& part) { has_loop |= !part.generators.empty(); });
  if (has_loop) subjects.push_back(as_written(pattern, rule.match->text, rule.variables));
  if (subjects.empty()) collect(pattern, rule, subjects);
  return subjects;
}

void Probes::collect(const Expression& pattern, const RuleText& rule, std::vector<Subject>& subjects) {
  if (pattern.kind != ast::Kind::call && pattern.kind != ast::Kind::access) return;
  if (Draft draft{rule.variables}; spell(pattern, draft)) return subjects.push_back(std::move(draft.subject));
  for (const Expression& operand : pattern.operands) collect(operand, rule, subjects);
}

/// Leaves the pattern as the draft's text. False if a model cannot write it.
bool Probes::spell(const Expression& pattern, Draft& draft, bool is_operand) {
  std::string& text = draft.subject.text;
  std::vector<std::string> parts;
  switch (pattern.kind) {
    case ast::Kind::identifier:
      text = pattern.text;
      return add_parameter(draft.subject, draft.variables, pattern.text);
    case ast::Kind::anonymous:
      text = fmt::format("any{}", draft.subject.parameters.size());
      draft.subject.parameters.push_back({text, flat::Sort::integer, true});
      return true;
    case ast::Kind::integer:
    case ast::Kind::real:
    case ast::Kind::boolean:
      text = pattern.kind == ast::Kind::real      ? fmt::format("{:#}", pattern.real)
             : pattern.kind == ast::Kind::boolean ? fmt::to_string(pattern.integer != 0)
                                                  : fmt::to_string(pattern.integer);
      return true;
    case ast::Kind::integers:
      text = fmt::format("[{}]", fmt::join(pattern.integers, ", "));
      return pattern.shape.size() == 1;
    case ast::Kind::integer_set:
      text = fmt::format("{{{}}}", fmt::join(pattern.integers, ", "));
      return true;
    case ast::Kind::call:
      return spell_call(pattern, draft, is_operand);
    case ast::Kind::array:
    case ast::Kind::set:
    case ast::Kind::access:
      for (const Expression& operand : pattern.operands) {
        if (!spell(operand, draft)) return false;
        parts.push_back(text);
      }
      text = pattern.kind == ast::Kind::access
                 ? fmt::format("{}[{}]", parts[0], fmt::join(std::span(parts).subspan(1), ", "))
                 : fmt::format(fmt::runtime(pattern.kind == ast::Kind::set ? "{{{}}}" : "[{}]"),
                               fmt::join(parts, ", "));
      return true;
    default:
      return false;
  }
}

bool Probes::spell_call(const Expression& call, Draft& draft, bool is_operand) {
  std::string& text = draft.subject.text;
  const auto spelling = spellings_.find(call.text);
  const bool is_infix = is_operator(call.text) || spelling != spellings_.end();
  if (!is_infix && !is_public(call.text, draft)) return false;
  std::vector<std::string> parts;
  for (const Expression& operand : call.operands) {
    if (!spell(operand, draft, is_infix)) return false;
    parts.push_back(text);
  }
  if (spelling != spellings_.end()) {
    text = spelling->second;
    for (size_t i = 0; i < parts.size(); ++i) boost::replace_all(text, fmt::format("${}", i + 1), parts[i]);
  } else if (!is_infix) {
    text = fmt::format("{}({})", call.text, fmt::join(parts, ", "));
  } else if (parts.size() == 1) {
    text = (call.text == "not" ? "not " : call.text) + parts[0];
  } else {
    text = fmt::to_string(fmt::join(parts, " " + call.text + " "));
  }
  if (is_infix && is_operand) text = "(" + text + ")";
  return true;
}

/// Whether a model can call this function. The draft's preamble gains what that takes.
bool Probes::is_public(const std::string& name, Draft& draft) {
  bool found = false;
  std::string& preamble = draft.subject.preamble;
  for (const minizinc::Overload* overload : library_.overloads(name)) {
    if (std::ranges::count(overload->syntax->annotations, "internal", &Expression::text) > 0) continue;
    found = true;
    if (overload->is_hidden && preamble.empty()) preamble = include_globals;
    if (overload->owner == minizinc::Owner::model) preamble = std::string(include_globals) + functions_;
  }
  return found;
}

std::set<std::int64_t> constants_in(const RuleText& rule) {
  std::set<std::int64_t> constants;
  for (const SourceFile* text : {rule.match, rule.when, rule.rewrite}) {
    if (text == nullptr) continue;
    for_each_part(minizinc::parse_expression(minizinc::whole(*text)), [&](const ast::Expression& part) {
      if (part.kind == ast::Kind::integer && part.integer > 3 && part.integer <= largest_constant)
        constants.insert(part.integer);
    });
  }
  return constants;
}

}  // namespace rewrite::check
