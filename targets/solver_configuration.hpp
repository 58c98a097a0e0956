#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rewrite/error.hpp"

namespace rewrite::targets {

/// A flag of a solver's own.
struct ExtraFlag {
  std::string name;
  std::string description;
  /// `bool` for one without a value; else `int`, `float`, `string`, `opt:a:b` or `bool:on:off`.
  std::string type;
  std::string default_value;
};

/// A FlatZinc solver, as a MiniZinc solver configuration (`.msc`) describes it.
struct SolverConfiguration {
  std::filesystem::path file;
  std::string id;
  std::string name;
  std::string version;
  std::vector<std::string> tags;
  /// The program and its first arguments. Empty for a solver that reads no FlatZinc.
  std::vector<std::string> command;
  /// Its `mznlib`; empty if it has none.
  std::filesystem::path library;
  std::vector<std::string> standard_flags;
  bool reads_json = false;
  /// Its `mznlib` as written.
  std::string library_name{};
  std::string description{};
  std::vector<ExtraFlag> extra_flags{};
  std::vector<std::string> required_flags{};
  /// A tag asks for a kind of solver, and never chooses one of these.
  bool opens_window = false;

  bool takes(std::string_view flag) const;
};

/// What the `Preferences.json` files say. The user's comes before those of the installations.
struct Preferences {
  std::vector<std::filesystem::path> solver_folders;
  /// The id of the solver for each tag. The empty tag has the default solver.
  std::map<std::string, std::string> tag_defaults;
  /// By id: words for the start of each command line.
  std::map<std::string, std::vector<std::string>> solver_defaults;
};

/// `~/.minizinc`.
std::filesystem::path user_folder();
Preferences read_preferences(Sources& sources);

/// `-Gname` is a folder beside the standard library of an installed MiniZinc.
std::filesystem::path library_folder(const std::string& name, const std::filesystem::path& beside);

/// The file is JSON, or assignments in MiniZinc's syntax.
SolverConfiguration read_solver_configuration(Sources& sources, const std::filesystem::path& path);

/// Those in the folders where MiniZinc looks, the preferred first. Files that cannot be read are left out.
std::vector<SolverConfiguration> installed_solvers(Sources& sources);

/// `wanted` is an `.msc` file, or an id, the last part of one, a name or a tag, perhaps with `@version`.
std::optional<SolverConfiguration> find_solver(Sources& sources, const std::string& wanted);

/// A usage `Error` that says how to get the solver, if it is a known one.
Error no_such_solver(std::string text, const std::string& wanted);

}  // namespace rewrite::targets
