#pragma once

#include "targets/solver_configuration.hpp"

namespace rewrite::command::driver {

/// A solver as `minizinc` lists it.
struct Solver {
  targets::SolverConfiguration configuration;
  /// What `--target` and `--solver` would be for `rewrite`.
  std::string target = "cp";
  std::string profile{};
  bool is_built_in = false;
};

/// The built-in targets, under the ids that MiniZinc has for their solvers, and then the installed solvers.
class Catalogue {
 public:
  explicit Catalogue(Sources& sources);

  /// `wanted` is an `.msc` file, or an id, its last part, a name or tags, perhaps with `@version`. The empty
  /// one is the default. Throws if there is no such solver.
  Solver choose(const std::string& wanted) const;
  /// The words that the preferences put before each command line.
  std::vector<std::string> default_flags(const Solver& solver) const;

  /// For `--solvers`, `--solvers-json` and `--solver-json`.
  std::string text() const;
  std::string json() const;
  std::string json(const Solver& solver) const;

 private:
  const Solver* find(const std::string& wanted) const;

  Sources& sources_;
  targets::Preferences preferences_;
  std::vector<Solver> solvers_;
};

/// The text of an `.msc` file that can stand in any folder.
std::string configuration_text(const targets::SolverConfiguration& solver);

}  // namespace rewrite::command::driver
