#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "minizinc/compilation.hpp"
#include "targets/solver_configuration.hpp"

namespace rewrite::targets {

namespace text {
struct Description;
}

/// A target: its rules, its settings, and the backend that writes and solves what the rules leave.
struct Manifest {
  std::string backend;
  /// The solver that the manifest describes, if it is a solver's profile.
  std::string solver;
  /// The earlier file's rules win.
  std::vector<std::filesystem::path> rule_files;
  /// MiniZinc literals. Rules see each as a constant, and the backend may read it too.
  std::map<std::string, std::string> settings;
  /// For the profile `external`.
  std::optional<SolverConfiguration> external{};
  /// Except for `cp`: the installed program that solves, where `--solver` names no profile.
  std::string program{};
  /// Where `backend` is given.
  Location backend_at{};
  /// The sections `write`, `run` and `read`, for the backend `text`. Null if there are none.
  std::shared_ptr<text::Description> text{};

  /// From `without`: rules that are left out by name, and files whose rules are. The files still declare.
  std::vector<std::string> omitted_rules{};
  std::vector<std::filesystem::path> omitted_files{};
  /// Those of `settings` that the command line has added. Each must be the name of a job; see
  /// alternatives.hpp.
  std::set<std::string> added_settings{};
  /// From `tuning`: values of settings, and rule files, that are worth trying.
  std::map<std::string, std::vector<std::string>> values_to_try{};
  std::vector<std::filesystem::path> files_to_try{};

  /// Throws an `Error` if there is no such setting, or it is not a number.
  double number(const std::string& setting) const;
};

/// The folder that holds `rules/`, `stdlib/` and `targets/`: `REWRITE_HOME`, else beside the installed
/// program, else the source tree.
std::filesystem::path find_home();

/// `target` is a built-in target's name or a manifest's path; an empty `solver` is the target's default.
/// A `home` of another edition is an error, which says how to carry its edits over.
Manifest load_manifest(Sources& sources, const std::filesystem::path& home, const std::string& target,
                       const std::string& solver);

/// The user's `rule_files`, then the manifest's, without the rules named in `disabled`. The settings
/// have chosen among their alternatives.
minizinc::RuleSet load_rules(Sources& sources, const std::filesystem::path& home, const Manifest& manifest,
                             const std::vector<std::filesystem::path>& rule_files,
                             const std::vector<std::string>& disabled);

}  // namespace rewrite::targets
