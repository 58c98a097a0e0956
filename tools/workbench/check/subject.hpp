#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "minizinc/compilation.hpp"

/// Tests that rules keep the meaning of models. The method is described in docs/checking-rules.md.
namespace rewrite::check {

/// A pattern variable, of a type for which values can be drawn.
struct Parameter {
  std::string name;
  flat::Sort sort = flat::Sort::integer;
  bool is_var = false;
  bool is_optional = false;
  size_t dimensions = 0;

  bool operator==(const Parameter&) const = default;
};

/// An expression that a model can write, over parameters. Compiling its instances makes rules fire.
struct Subject {
  std::string text;
  std::vector<Parameter> parameters;
  /// The items that a model needs before it can write the text.
  std::string preamble;

  bool operator==(const Subject&) const = default;
};

using Settings = std::map<std::string, std::string>;

/// Finds subjects for rules, in their patterns and in `rules/probes.yaml`.
class Probes {
 public:
  /// `functions` are items of a model, which rules may be about.
  Probes(Sources& sources, const std::filesystem::path& home, std::string functions);

  /// The largest parts of the pattern that a model can write, and the probes for its other operators.
  std::vector<Subject> subjects_for(const RuleText& rule);
  /// The probes that are for no operator in particular.
  const std::vector<Subject>& general() const { return general_; }
  /// Changes to these settings that steer small instances to other rules. The first is the mildest.
  std::vector<Settings> variants(const Settings& settings) const;

 private:
  using Expression = minizinc::ast::Expression;
  struct Draft;

  void read(Sources& sources, const SourceFile& file);
  Subject as_written(const Expression& written, const std::string& text,
                     const std::vector<VariableText>& variables);
  void collect(const Expression& pattern, const RuleText& rule, std::vector<Subject>& subjects);
  bool spell(const Expression& pattern, Draft& draft, bool is_operand = false);
  bool spell_call(const Expression& call, Draft& draft, bool is_operand);
  bool is_public(const std::string& name, Draft& draft);

  minizinc::Library library_;
  std::string functions_;
  std::map<std::string, std::string> spellings_;
  std::multimap<std::string, Subject> by_name_;
  std::vector<Subject> general_;
  Settings always_;
  std::vector<Settings> variants_;
};

/// The integers that a rule mentions, near which it is likely to go wrong.
std::set<std::int64_t> constants_in(const RuleText& rule);

}  // namespace rewrite::check
