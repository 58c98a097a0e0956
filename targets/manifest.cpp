#include "targets/manifest.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>

#include <cstdlib>
#include <fstream>

#include "rewrite/spelling.hpp"
#include "rewrite/yaml_document.hpp"
#include "targets/alternatives.hpp"
#include "targets/built_in.hpp"
#include "targets/child_process.hpp"
#include "targets/solver_library.hpp"
#include "targets/text/description.hpp"

namespace rewrite::targets {
namespace {

namespace fs = std::filesystem;

constexpr int deepest_extension = 16;
/// What the file `edition` holds in the `rules/` and `stdlib/` that this program was written for.
constexpr int edition = 2;

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

bool is_within(const fs::path& folder, const fs::path& path) {
  const fs::path relative = path.lexically_normal().lexically_relative(folder);
  return !relative.empty() && *relative.begin() != "..";
}

/// `cp` is a target's default profile, and `cp/std` is one by name.
fs::path built_in_path(const fs::path& home, const std::string& name) {
  return name.find('/') == std::string::npos ? home / "targets" / name / "manifest.yaml"
                                             : home / "targets" / (name + ".yaml");
}

/// The home that came with the program.
fs::path own_home() {
  std::error_code ignored;
  const fs::path installed =
      fs::read_symlink("/proc/self/exe", ignored).parent_path().parent_path() / "share/rewrite";
  return is_file(built_in_path(installed, "cp")) ? installed : fs::path(REWRITE_SOURCE_DIR);
}

/// The program counts on the hooks and primitives of its own edition. The first had no file to say so.
void check_edition(const fs::path& home) {
  for (const char* folder : {"rules", "stdlib"}) {
    int found = 1;
    std::ifstream(home / folder / "edition") >> found;
    if (found == edition) continue;
    Error error(
        {},
        fmt::format("`{}` comes from another release: it is edition {}, and this program needs edition {}",
                    (home / folder).string(), found, edition),
        Fault::usage);
    error.hints = {
        fmt::format(
            "to carry your edits over, copy rules/, stdlib/ and targets/ from `{}` to a folder NEW, and name "
            "that in REWRITE_HOME",
            own_home().string()),
        fmt::format("then, in an unedited copy of the other release's folders, run: for d in rules stdlib "
                    "targets; do diff -ruN $d '{}'/$d; done | patch -p0 -d NEW",
                    home.string()),
        "rules that you keep in a file of your own, for --rules, need no such step"};
    throw error;
  }
}

class Loader {
 public:
  Loader(Sources& sources, const fs::path& home, std::string solver)
      : sources_(sources), home_(home), solver_(std::move(solver)) {}

  void load(const fs::path& path, int depth = 0) {
    const YamlDocument document(sources_, sources_.read(path, is_within(home_ / "targets", path)));
    const YAML::Node& root = document.root();
    document.expect_mapping(root, "a manifest",
                            {"extends", "backend", "solver", "default_solver", "rules", "settings", "parts",
                             "without", "tuning", "with_solver", "write", "run", "read"});
    if (depth > deepest_extension) throw Error(document.locate(root), "this manifest extends itself");
    if (root["with_solver"] && solver_.empty())
      solver_ = document.scalar(root["with_solver"], "`with_solver`");
    if (const YAML::Node fallback = root["default_solver"]; fallback && manifest.solver.empty()) {
      manifest.solver = solver_.empty() ? document.scalar(fallback, "`default_solver`") : solver_;
      const fs::path profile = path.parent_path() / (manifest.solver + ".yaml");
      if (is_file(profile) && !fs::equivalent(profile, path) && manifest.solver != "external")
        return load(profile, depth + 1);
      const bool runs_programs = root["backend"] && root["backend"].Scalar() != "cp";
      if (manifest.solver != fallback.Scalar() && !runs_programs)
        return load_external(path.parent_path() / "external.yaml", depth);
      if (manifest.solver != fallback.Scalar()) choose_program(root["backend"].Scalar());
    }
    if (root["backend"] && manifest.backend.empty()) manifest.backend_at = document.locate(root["backend"]);
    text::add_sections(document, manifest.text);
    for (const auto& [key, value] : {std::pair{"backend", &manifest.backend}, {"solver", &manifest.solver}}) {
      if (root[key] && value->empty()) *value = document.scalar(root[key], key);
    }
    for (const YAML::Node& name : document.sequence(root["rules"], "`rules`")) {
      manifest.rule_files.push_back(
          find(document, name, path, home_ / "rules" / document.scalar(name, "a rule file")));
    }
    if (const YAML::Node settings = root["settings"]) {
      document.expect_mapping(settings, "`settings`");
      for (const auto& entry : settings)
        manifest.settings.emplace(entry.first.Scalar(), document.scalar(entry.second, "a setting"));
    }
    read_omissions(document, path);
    read_tuning(document, path);
    if (const YAML::Node base = root["extends"]) {
      load(find(document, base, path, built_in_path(home_, document.scalar(base, "`extends`"))), depth + 1);
    }
    if (manifest.backend.empty())
      throw Error(document.locate(root), "a manifest needs `backend` or `extends`");
  }

  /// A manifest that lists a backend's built-in files itself also gets the files that the backend's own
  /// manifest names as their `parts`, and the settings that it lacks for them.
  void add_parts() {
    const fs::path path = built_in_path(home_, manifest.backend);
    if (!is_file(path)) return;
    const YamlDocument document(sources_, sources_.read(path, true));
    std::vector<fs::path>& files = manifest.rule_files;
    const size_t listed = files.size();
    for (const auto& entry : document.root()["parts"]) {
      auto place = std::ranges::find(files, home_ / "rules" / entry.first.Scalar());
      if (place == files.end()) continue;
      for (const YAML::Node& name : document.sequence(entry.second, "`parts`")) {
        const fs::path part = home_ / "rules" / document.scalar(name, "a rule file");
        if (std::ranges::count(files, part.filename(), &fs::path::filename) == 0)
          place = files.insert(place + 1, part);
      }
    }
    if (files.size() == listed) return;
    for (const auto& entry : document.root()["settings"])
      manifest.settings.emplace(entry.first.Scalar(), document.scalar(entry.second, "a setting"));
  }

  Manifest manifest;

 private:
  void read_omissions(const YamlDocument& document, const fs::path& path) {
    for (const YAML::Node& node : document.sequence(document.root()["without"], "`without`")) {
      const std::string& name = document.scalar(node, "a rule's name or file");
      if (extension_of(name) == ".yaml" || extension_of(name) == ".yml") {
        manifest.omitted_files.push_back(find(document, node, path, home_ / "rules" / name));
      } else {
        manifest.omitted_rules.push_back(name);
      }
    }
  }

  void read_tuning(const YamlDocument& document, const fs::path& path) {
    const YAML::Node tuning = document.root()["tuning"];
    if (!tuning) return;
    document.expect_mapping(tuning, "`tuning`", {"settings", "rules"});
    if (tuning["settings"]) document.expect_mapping(tuning["settings"], "`settings`");
    for (const auto& entry : tuning["settings"]) {
      std::vector<std::string> values;
      for (const YAML::Node& value : document.sequence(entry.second, "the values to try"))
        values.push_back(document.scalar(value, "a setting"));
      manifest.values_to_try.emplace(entry.first.Scalar(), std::move(values));
    }
    for (const YAML::Node& name : document.sequence(tuning["rules"], "`rules`")) {
      manifest.files_to_try.push_back(
          find(document, name, path, home_ / "rules" / document.scalar(name, "a rule file")));
    }
  }

  [[noreturn]] void refuse_solver() const {
    throw no_such_solver(fmt::format("this target has no solver `{}`", solver_), solver_);
  }

  /// A file for a MIP solver can be written without the solver.
  void choose_program(const std::string& backend) {
    const std::string name = fs::path(solver_).filename().string();
    if (backend == "linear" ? name != "highs" && name != "scip" : !is_installed(solver_)) refuse_solver();
    manifest.program = solver_;
  }

  /// The manifest that takes the place of one of MiniZinc's own libraries; else empty.
  static std::string built_in_library(const SolverConfiguration& solver) {
    if (solver.library_name.starts_with("-Glinear") || solver.library_name == "-Gmip") return "linear";
    // Gecode 6.2's library is in a form from before MiniZinc 2.3.
    const bool is_current = is_file(solver.library / "fzn_all_different_int.mzn");
    return solver.library_name == "-Ggecode" && !is_current ? "cp/gecode" : "";
  }

  void load_external(const fs::path& profile, int depth) {
    std::optional<SolverConfiguration> solver =
        is_file(profile) ? find_solver(sources_, solver_) : std::nullopt;
    if (!solver) refuse_solver();
    const std::string stands_for = built_in_library(*solver);
    if (!stands_for.empty()) {
      solver->library.clear();
      manifest.external = std::move(solver);
      manifest.settings["vary_search"] = "false";
      return load(built_in_path(home_, stands_for), depth + 1);
    }
    if (!solver->library.empty() && !fs::is_directory(solver->library)) {
      throw Error({},
                  fmt::format("`{}` names the library `{}`, which is not a folder", solver->file.string(),
                              solver->library.string()),
                  Fault::usage);
    }
    if (!solver->library.empty() && lacks_set_variables(sources_, solver->library))
      manifest.rule_files.push_back(home_ / "rules/core/sets-as-booleans.yaml");
    manifest.external = std::move(solver);
    load(profile, depth + 1);
  }

  /// Beside the manifest, or else the built-in file.
  static fs::path find(const YamlDocument& document, const YAML::Node& name, const fs::path& manifest,
                       const fs::path& built_in) {
    for (const fs::path& path : {manifest.parent_path() / name.Scalar(), built_in}) {
      if (is_file(path)) return path;
    }
    throw Error(document.locate(name), fmt::format("cannot find `{}`", name.Scalar()));
  }

  Sources& sources_;
  const fs::path& home_;
  std::string solver_;
};

bool is_omitted(const Manifest& manifest, const fs::path& file) {
  std::error_code ignored;
  return std::ranges::any_of(manifest.omitted_files,
                             [&](const fs::path& omitted) { return fs::equivalent(omitted, file, ignored); });
}

const SourceFile& declare_settings(Sources& sources, const std::map<std::string, std::string>& settings) {
  std::string text;
  for (const auto& [name, value] : settings) {
    const bool is_number =
        !value.empty() && value.find_first_not_of("-+.e0123456789") == std::string::npos && value[0] != 'e';
    const bool is_literal = is_number || value == "true" || value == "false" || value == "infinity";
    text += fmt::format("function any: {0} :: private = {1}{2}{1};\n", name, is_literal ? "" : "\"", value);
  }
  return sources.add({"<settings>", text, true, {}});
}

}  // namespace

double Manifest::number(const std::string& setting) const {
  const auto found = settings.find(setting);
  char* end = nullptr;
  const double value = found == settings.end() ? 0 : std::strtod(found->second.c_str(), &end);
  if (end == nullptr || *end != '\0')
    throw Error({}, fmt::format("the target needs a number for the setting `{}`", setting));
  return value;
}

fs::path find_home() {
  if (const char* chosen = std::getenv("REWRITE_HOME")) {
    if (is_file(built_in_path(chosen, "cp"))) return fs::absolute(chosen).lexically_normal();
    throw Error({}, fmt::format("REWRITE_HOME is `{}`, which holds no targets/cp/manifest.yaml", chosen),
                Fault::usage);
  }
  return own_home();
}

Manifest load_manifest(Sources& sources, const fs::path& home, const std::string& target,
                       const std::string& solver) {
  if (is_file(built_in_path(home, "cp"))) check_edition(home);
  const bool is_path = extension_of(target) == ".yaml" || extension_of(target) == ".yml";
  if (!is_path && !is_file(built_in_path(home, target))) {
    throw Error(
        {},
        fmt::format("there is no target `{}`; name {}, auto (with --solve) or a manifest's .yaml file",
                    target, fmt::join(built_in_targets(home), ", ")),
        Fault::usage);
  }
  Loader loader(sources, home, solver);
  loader.load(is_path ? fs::path(target) : built_in_path(home, target));
  if (is_path) loader.add_parts();
  text::check_backend_reads_sections(loader.manifest.text.get(), loader.manifest.backend);
  return std::move(loader.manifest);
}

minizinc::RuleSet load_rules(Sources& sources, const fs::path& home, const Manifest& manifest,
                             const std::vector<fs::path>& rule_files,
                             const std::vector<std::string>& disabled) {
  minizinc::RuleSet all;
  if (manifest.external) all.solver_library = manifest.external->library;
  std::vector<fs::path> paths = rule_files;
  paths.insert(paths.end(), manifest.rule_files.begin(), manifest.rule_files.end());
  if (const fs::path no_sets = home / "rules/core/sets-as-booleans.yaml";
      std::ranges::count(paths, no_sets.filename(), &fs::path::filename) == 0)
    all.no_sets = no_sets;
  std::vector<RuleFile> files(paths.size());
  std::vector<std::optional<Error>> errors(paths.size());
  const auto read = [&](size_t i) {
    try {
      files[i] = read_rule_file(
          sources, sources.read(paths[i], i >= rule_files.size() && is_within(home / "rules", paths[i])));
    } catch (const Error& error) {
      errors[i] = error;
    }
  };
  tbb::parallel_for(size_t{0}, paths.size(), read, tbb::simple_partitioner());
  const auto setting = manifest.settings.find("reformulate");
  const bool reformulates = setting == manifest.settings.end() || setting->second != "false";
  if (reformulates && setting != manifest.settings.end() && setting->second != "true")
    throw Error({}, fmt::format("`reformulate` is `true` or `false`, not `{}`", setting->second),
                Fault::usage);
  std::set<const SourceFile*> left_out;
  for (size_t i = 0; i < paths.size(); ++i) {
    if (const std::optional<Error>& error = errors[i]) throw Error(*error);
    if (i >= rule_files.size() && ((!reformulates && is_within(home / "rules/reformulate", paths[i])) ||
                                   is_omitted(manifest, paths[i]))) {
      for (const RuleText& rule : files[i].rules) left_out.insert(rule.match);
    }
    all.add(std::move(files[i]));
  }
  std::vector<std::string> omitted = disabled;
  std::ranges::copy(manifest.omitted_rules, std::back_inserter(omitted));
  for (const std::string& name : omitted) {
    if (std::ranges::count(all.rules, name, &RuleText::name) > 0) continue;
    Error error({}, fmt::format("this target has no rule named `{}`", name), Fault::usage);
    std::vector<std::string_view> names;
    for (const RuleText& rule : all.rules) names.emplace_back(rule.name);
    suggest(error, name, names);
    throw error;
  }
  all.declarations.insert(all.declarations.begin(),
                          &declare_settings(sources, choose_alternatives(manifest, all)));
  std::erase_if(all.rules, [&](const RuleText& rule) {
    return std::ranges::count(omitted, rule.name) > 0 || left_out.contains(rule.match);
  });
  return all;
}

}  // namespace rewrite::targets
