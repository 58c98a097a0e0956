#pragma once

#include <map>
#include <set>

#include "tools/rewrite/options.hpp"

namespace rewrite::command {

/// `rules list`.
void list_rules(const Options& options, Sources& sources);
/// `rules check`. Throws an `Error` after its report if the check fails.
void check_rules(const Options& options, Sources& sources);
/// `rules prove`. Throws an `Error` after its report if a rule is refuted.
void prove_rules(const Options& options, Sources& sources);

/// `file:line`, where a built-in file is named from `home` on.
std::string place_of(const RuleText& rule, const std::filesystem::path& home);

// What `rules check` and `rules prove` share.

/// `1 rule` or `2 rules`.
std::string counted(size_t count, std::string_view noun);
/// With each file that the command names among the rule files or the models.
Options with_files_sorted(Options options, const std::filesystem::path& home);
/// The function items of the models, which are all of a model that a rule can be about.
std::string functions_in(Sources& sources, const std::vector<std::filesystem::path>& models);
/// The model, indented under a comment that says how to run it with these further settings.
std::string listing(const Options& options, const std::string& target,
                    const std::map<std::string, std::string>& settings, const std::string& model);

/// The `job=name` under which a user's alternative is tried. Empty for any other rule.
std::string choice_for(const RuleText& rule);

/// The targets and the rules that the command line asks about.
class RuleSelection {
 public:
  /// Keeps both references.
  RuleSelection(const Options& options, const std::filesystem::path& home) : options_(options), home_(home) {}

  /// The one that is named. Else the default for a user's rules, and those with a backend of their own for
  /// the built-in rules.
  std::vector<std::string> targets() const;
  /// In the last case, the other built-in targets.
  std::vector<std::string> further_targets() const;
  /// The positions in `rules` of those whose `choice_for` is this one.
  std::vector<size_t> select(const minizinc::RuleSet& rules, const std::string& choice);
  /// Its place and name, which are the same on each target that has it.
  std::string key_of(const RuleText& rule) const { return place_of(rule, home_) + " " + rule.name; }
  /// Throws a usage `Error` if `--only` has a name that `select` has not met.
  void check_names() const;

 private:
  const Options& options_;
  const std::filesystem::path& home_;
  std::set<std::string> known_names_;
};

}  // namespace rewrite::command
