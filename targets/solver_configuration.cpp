// These files are JSON, but often with trailing commas, which YAML's flow style allows.
#include "targets/solver_configuration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "rewrite/error.hpp"
#include "rewrite/yaml_document.hpp"

namespace rewrite::targets {
namespace {

namespace fs = std::filesystem;

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

std::vector<fs::path> folders_in(const std::string& list) {
  std::vector<fs::path> folders;
  std::istringstream parts(list);
  for (std::string part; std::getline(parts, part, ':');) {
    if (!part.empty()) folders.emplace_back(part);
  }
  return folders;
}

bool is_present(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

/// Each `share/minizinc` that an installation may have.
std::vector<fs::path> shared_folders() {
  std::vector<fs::path> folders = folders_in(environment("MZN_STDLIB_DIR"));
  for (const fs::path& folder : folders_in(environment("PATH"))) {
    std::error_code absent;
    const fs::path program = fs::canonical(folder / "minizinc", absent);
    if (!absent) folders.push_back(program.parent_path().parent_path() / "share/minizinc");
  }
  folders.insert(folders.end(), {"/usr/local/share/minizinc", "/usr/share/minizinc"});
  return folders;
}

/// A string, or a list of them.
std::vector<std::string> strings(const YamlDocument& document, const char* key) {
  const YAML::Node node = document.root()[key];
  if (node && node.IsScalar()) return {node.Scalar()};
  std::vector<std::string> all;
  for (const YAML::Node& item : document.sequence(node, key)) all.push_back(document.scalar(item, key));
  return all;
}

std::vector<fs::path> solver_folders(Sources& sources) {
  std::vector<fs::path> folders = folders_in(environment("MZN_SOLVER_PATH"));
  std::vector<fs::path> bases = shared_folders();
  bases.insert(bases.begin(), fs::path(environment("HOME")) / ".minizinc");
  for (const fs::path& base : bases) {
    if (is_present(base / "Preferences.json")) {
      const YamlDocument preferences(sources, sources.read(base / "Preferences.json"));
      if (preferences.root().IsMap())
        std::ranges::copy(strings(preferences, "mzn_solver_path"), std::back_inserter(folders));
    }
    folders.push_back(base / "solvers");
  }
  return folders;
}

/// `-Gname` is a folder beside the standard library.
fs::path library_folder(const std::string& name, const fs::path& beside) {
  if (name.empty()) return {};
  if (!name.starts_with("-G")) return beside / name;
  for (const fs::path& shared : shared_folders()) {
    if (is_present(shared / name.substr(2))) return shared / name.substr(2);
  }
  return beside.parent_path() / name.substr(2);
}

std::string lowered(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

}  // namespace

bool SolverConfiguration::takes(std::string_view flag) const {
  return std::ranges::count(standard_flags, flag) > 0;
}

SolverConfiguration read_solver_configuration(Sources& sources, const fs::path& path) {
  const YamlDocument document(sources, sources.read(path));
  document.expect_mapping(document.root(), "a solver configuration");
  const auto text = [&](const char* key) { return fmt::to_string(fmt::join(strings(document, key), "")); };
  const fs::path beside = fs::absolute(path).parent_path();
  SolverConfiguration solver{path,
                             text("id"),
                             text("name"),
                             text("version"),
                             strings(document, "tags"),
                             strings(document, "executable"),
                             library_folder(text("mznlib"), beside),
                             strings(document, "stdFlags"),
                             text("inputType") == "JSON"};
  if (solver.id.empty())
    throw Error(document.locate(document.root()), "a solver configuration needs an `id`");
  if (text("supportsFzn") == "false" || text("inputType") == "MZN" || text("inputType") == "NL")
    solver.command.clear();
  // A tag asks for a kind of solver, and never for a window.
  if (text("isGUIApplication") == "true") solver.tags.clear();
  if (!solver.command.empty() && fs::is_regular_file(beside / solver.command[0]))
    solver.command[0] = (beside / solver.command[0]).string();
  return solver;
}

std::vector<SolverConfiguration> installed_solvers(Sources& sources) {
  std::vector<SolverConfiguration> solvers;
  for (const fs::path& folder : solver_folders(sources)) {
    std::error_code absent;
    std::vector<fs::path> files(fs::directory_iterator(folder, absent), fs::directory_iterator{});
    std::ranges::sort(files);
    for (const fs::path& file : files) {
      const auto is_same = [&](const SolverConfiguration& known) {
        return fs::equivalent(known.file, file, absent);
      };
      if (extension_of(file) != ".msc" || std::ranges::any_of(solvers, is_same)) continue;
      try {
        solvers.push_back(read_solver_configuration(sources, file));
      } catch (const Error&) {
        // One broken file must not hide the other solvers. Naming it with --solver shows its fault.
      }
    }
  }
  return solvers;
}

std::optional<SolverConfiguration> find_solver(Sources& sources, const std::string& wanted) {
  if (extension_of(wanted) == ".msc") return read_solver_configuration(sources, wanted);
  const size_t at = wanted.find('@');
  const std::string word = lowered(wanted.substr(0, at));
  std::optional<SolverConfiguration> tagged;
  for (const SolverConfiguration& solver : installed_solvers(sources)) {
    if (at != std::string::npos && solver.version != wanted.substr(at + 1)) continue;
    if (("." + lowered(solver.id)).ends_with("." + word) || lowered(solver.name) == word) return solver;
    if (!tagged && std::ranges::count(solver.tags, word) > 0) tagged = solver;
  }
  return tagged;
}

}  // namespace rewrite::targets
