// Most of these files are JSON, but often with trailing commas, which YAML's flow style allows.
#include "targets/solver_configuration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <sstream>

#include "minizinc/syntax/parser.hpp"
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

YAML::Node node_of(const minizinc::ast::Expression& value) {
  using minizinc::ast::Kind;
  if (value.kind == Kind::string) return YAML::Node(value.text);
  if (value.kind == Kind::boolean) return YAML::Node(value.integer != 0);
  if (value.kind == Kind::integer) return YAML::Node(value.integer);
  if (value.kind == Kind::real) return YAML::Node(value.real);
  if (value.kind != Kind::array && value.kind != Kind::matrix)
    throw Error(value.at, "a solver configuration has only strings, numbers, Booleans and arrays of them");
  YAML::Node list(YAML::NodeType::Sequence);
  for (size_t i = 0; i < value.operands.size(); ++i) {
    if (value.kind == Kind::matrix) {
      list[i / static_cast<size_t>(value.shape.back())].push_back(node_of(value.operands[i]));
    } else {
      list.push_back(node_of(value.operands[i]));
    }
  }
  return list;
}

/// The keys and values of an `.msc` file or of `Preferences.json`.
class Settings {
 public:
  Settings(Sources& sources, const fs::path& path) : file_(sources.read(path)) {
    const size_t start = file_.text.find_first_not_of(" \t\n");
    if (start != std::string::npos && file_.text[start] != '{' && file_.text.find('=') != std::string::npos) {
      for (const auto& item : minizinc::parse_items(minizinc::whole(file_)).assignments)
        root_[item.name] = node_of(item.value);
    } else {
      const YamlDocument document(sources, file_);
      document.expect_mapping(document.root(), "a solver configuration");
      root_ = document.root();
    }
  }

  Location start() const { return {&file_, 0}; }
  /// A string, or a list of them.
  std::vector<std::string> strings(const char* key) const { return strings_of(root_[key], key); }
  std::string text(const char* key) const { return fmt::to_string(fmt::join(strings(key), "")); }
  /// A list of lists, each of which is given at least `width` strings.
  std::vector<std::vector<std::string>> rows(const char* key, size_t width) const {
    std::vector<std::vector<std::string>> all;
    for (const YAML::Node& row : root_[key]) {
      all.push_back(strings_of(row, key));
      all.back().resize(std::max(width, all.back().size()));
    }
    return all;
  }

 private:
  std::vector<std::string> strings_of(const YAML::Node& node, const char* key) const {
    if (!node || node.IsNull()) return {};
    if (node.IsScalar()) return {node.Scalar()};
    std::vector<std::string> all;
    for (const auto& item : node) {
      if (!node.IsSequence() || !item.IsScalar())
        throw Error(start(), fmt::format("`{}` must be a string or a list of strings", key));
      all.push_back(item.Scalar());
    }
    return all;
  }

  const SourceFile& file_;
  YAML::Node root_{YAML::NodeType::Map};
};

void add_preferences(const Settings& settings, bool is_users, Preferences& preferences) {
  std::ranges::copy(settings.strings("mzn_solver_path"), std::back_inserter(preferences.solver_folders));
  for (const std::vector<std::string>& row : settings.rows("tagDefaults", 2))
    preferences.tag_defaults.emplace(row[0], row[1]);
  std::map<std::string, std::vector<std::string>> defaults;
  for (const std::vector<std::string>& row : settings.rows("solverDefaults", 3)) {
    // An installation sets the options of its own library in this way.
    if (!is_users && row[1].starts_with("-D")) continue;
    defaults[row[0]].push_back(row[1]);
    if (!row[2].empty()) defaults[row[0]].push_back(row[2]);
  }
  preferences.solver_defaults.merge(defaults);
}

std::string lowered(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

}  // namespace

bool SolverConfiguration::takes(std::string_view flag) const {
  return std::ranges::count(standard_flags, flag) > 0;
}

fs::path user_folder() { return fs::path(environment("HOME")) / ".minizinc"; }

Preferences read_preferences(Sources& sources) {
  Preferences preferences{folders_in(environment("MZN_SOLVER_PATH")), {}, {}};
  std::vector<fs::path> bases = shared_folders();
  bases.insert(bases.begin(), user_folder());
  for (const fs::path& base : bases) {
    if (is_present(base / "Preferences.json"))
      add_preferences({sources, base / "Preferences.json"}, &base == bases.data(), preferences);
    preferences.solver_folders.push_back(base / "solvers");
  }
  return preferences;
}

fs::path library_folder(const std::string& name, const fs::path& beside) {
  if (name.empty() || name == "-Gstd") return {};
  if (!name.starts_with("-G")) return beside / name;
  for (const fs::path& shared : shared_folders()) {
    if (is_present(shared / name.substr(2))) return shared / name.substr(2);
  }
  return beside.parent_path() / name.substr(2);
}

SolverConfiguration read_solver_configuration(Sources& sources, const fs::path& path) {
  const Settings settings(sources, path);
  const fs::path beside = fs::absolute(path).parent_path();
  const std::string input = settings.text("inputType");
  SolverConfiguration solver{.file = path,
                             .id = settings.text("id"),
                             .name = settings.text("name"),
                             .version = settings.text("version"),
                             .tags = settings.strings("tags"),
                             .command = settings.strings("executable"),
                             .library = library_folder(settings.text("mznlib"), beside),
                             .standard_flags = settings.strings("stdFlags"),
                             .reads_json = input == "JSON",
                             .library_name = settings.text("mznlib"),
                             .description = settings.text("description"),
                             .required_flags = settings.strings("requiredFlags"),
                             .opens_window = settings.text("isGUIApplication") == "true"};
  if (solver.id.empty()) throw Error(settings.start(), "a solver configuration needs an `id`");
  for (const std::vector<std::string>& row : settings.rows("extraFlags", 4))
    solver.extra_flags.push_back({row[0], row[1], row[2].empty() ? "bool" : row[2], row[3]});
  if (settings.text("supportsFzn") == "false" || input == "MZN" || input == "NL") solver.command.clear();
  if (!solver.command.empty() && fs::is_regular_file(beside / solver.command[0]))
    solver.command[0] = (beside / solver.command[0]).string();
  return solver;
}

std::vector<SolverConfiguration> installed_solvers(Sources& sources) {
  std::vector<SolverConfiguration> solvers;
  const Preferences preferences = read_preferences(sources);
  for (const fs::path& folder : preferences.solver_folders) {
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
    if (!tagged && !solver.opens_window && std::ranges::count(solver.tags, word) > 0) tagged = solver;
  }
  return tagged;
}

Error no_such_solver(std::string text, const std::string& wanted) {
  constexpr auto origins = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"highs",
       "conda-forge has it, as the package `highs`; `tools/solvers highs` (`rewrite-solvers` once installed) "
       "fetches that"},
      {"scip",
       "conda-forge has it, as the package `scip`; `tools/solvers scip` (`rewrite-solvers` once installed) "
       "fetches that"},
      {"cp-sat cpsat ortools or-tools com.google.ortools.sat com.google.or-tools",
       "conda-forge has CP-SAT, in the package `ortools-cpp`; `tools/solvers cp-sat` (`rewrite-solvers` once "
       "installed) fetches that"},
      {"gecode org.gecode.gecode", "on Debian, it is in the package `flatzinc`"},
      {"chuffed org.chuffed.chuffed org.minizinc.chuffed",
       "build it from https://github.com/chuffed/chuffed"},
      {"choco org.choco.choco", "get it from https://github.com/chocoteam/choco-solver"},
      {"huub solutions.huub", "build it from https://github.com/huub-solver/huub"},
      {"pumpkin", "build it from https://github.com/ConSol-Lab/Pumpkin"},
      {"picat", "get it from https://github.com/nfzhou/fzn_picat"},
  });
  Error error({}, std::move(text), Fault::usage);
  const std::string word = fmt::format(" {} ", lowered(wanted.substr(0, wanted.find('@'))));
  for (const auto& [names, origin] : origins) {
    if (fmt::format(" {} ", names).find(word) != std::string::npos) error.hints.emplace_back(origin);
  }
  error.hints.emplace_back(
      "--solvers lists those that are found; another needs its .msc file in ~/.minizinc/solvers or "
      "MZN_SOLVER_PATH");
  return error.about(Topic::configuration);
}

}  // namespace rewrite::targets
