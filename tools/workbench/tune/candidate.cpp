#include "workbench/tune/candidate.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include "targets/alternatives.hpp"

namespace rewrite::tune {
namespace {

namespace fs = std::filesystem;

/// As in `reformulate/tables.yaml`.
std::string with_its_folder(const fs::path& file) {
  return (file.parent_path().filename() / file.filename()).string();
}

/// The names that a guard compares a job with, as in `when: amo_encoding = "bitwise"`.
std::set<std::string> names_in_guards(const std::string& job, const std::vector<RuleText>& rules) {
  std::set<std::string> names;
  const std::string start = job + "=\"";
  for (const RuleText& rule : rules) {
    std::string guard = rule.when == nullptr ? "" : rule.when->text;
    std::erase(guard, ' ');
    for (size_t at = guard.find(start); at != std::string::npos; at = guard.find(start, at)) {
      at += start.size();
      names.insert(guard.substr(at, guard.find('"', at) - at));
    }
  }
  return names;
}

class ChangeList {
 public:
  ChangeList(Sources& sources, const Base& base, const targets::Manifest& manifest)
      : sources_(sources),
        base_(base),
        manifest_(manifest),
        jobs_(targets::jobs_of(
            targets::load_rules(sources, base.home, manifest, {}, base.disabled_rules).rules)) {}

  /// The file alone, and with each alternative that it brings.
  void add_own_file(const fs::path& path) {
    const std::vector<RuleText> rules = read_rule_file(sources_, sources_.read(path)).rules;
    const Candidate file{.own_files = {path}};
    add(file);
    for (const auto& [job, names] : targets::jobs_of(rules)) {
      for (const std::string& name : names) add_value(job, name, file);
    }
    for (const auto& [job, known] : jobs_) {
      for (const std::string& name : names_in_guards(job, rules)) add_value(job, name, file);
    }
  }

  void add_alternatives() {
    for (const auto& [job, names] : jobs_) {
      for (const std::string& name : names) add_value(job, name);
      add_value(job, "auto");
    }
  }

  void add_values() {
    for (const auto& [setting, values] : manifest_.values_to_try) {
      // A manifest inherits the values for a job, and may have left out that job's rules.
      if (!manifest_.settings.contains(setting) && !jobs_.contains(setting)) continue;
      for (const std::string& value : values) add_value(setting, value);
    }
  }

  void add_built_in_files() {
    for (const fs::path& file : manifest_.rule_files) {
      if (file.parent_path() == base_.home / "rules/reformulate" &&
          std::ranges::count(manifest_.omitted_files, file) == 0)
        add({.omitted_files = {file}});
    }
    for (const fs::path& file : manifest_.files_to_try) {
      if (std::ranges::count(manifest_.rule_files, file) > 0) continue;
      const bool is_built_in = file.parent_path().parent_path() == base_.home / "rules";
      is_built_in ? add({.added_files = {file}}) : add_own_file(file);
    }
  }

  std::vector<Candidate> changes;

 private:
  void add(Candidate change) {
    if (std::ranges::count(changes, change) == 0) changes.push_back(std::move(change));
  }

  void add_value(const std::string& setting, const std::string& value, Candidate change = {}) {
    const auto present = manifest_.settings.find(setting);
    if (base_.settings.contains(setting) ||
        value == (present == manifest_.settings.end() ? "auto" : present->second))
      return;
    change.settings[setting] = value;
    add(std::move(change));
  }

  Sources& sources_;
  const Base& base_;
  const targets::Manifest& manifest_;
  std::map<std::string, std::vector<std::string>> jobs_;
};

/// How a manifest in one folder names files.
struct Naming {
  const fs::path& home;
  const std::optional<fs::path>& folder;

  std::string own(const fs::path& file) const {
    const fs::path whole = fs::weakly_canonical(fs::absolute(file));
    return (folder ? whole.lexically_relative(fs::weakly_canonical(fs::absolute(*folder))) : whole).string();
  }

  std::string built_in(const fs::path& file) const {
    return (folder ? file.lexically_relative(home / "rules") : file).string();
  }

  std::string target(const std::string& name) const {
    if (extension_of(name) == ".yaml" || extension_of(name) == ".yml") return own(name);
    if (folder) return name;
    const bool is_profile = name.find('/') != std::string::npos;
    return (home / "targets" / (name + (is_profile ? ".yaml" : "/manifest.yaml"))).string();
  }
};

}  // namespace

Candidate Candidate::with(const Candidate& other) const {
  Candidate both = other;
  both.settings.insert(settings.begin(), settings.end());
  both.own_files.insert(own_files.begin(), own_files.end());
  both.added_files.insert(added_files.begin(), added_files.end());
  both.omitted_files.insert(omitted_files.begin(), omitted_files.end());
  return both;
}

std::string Candidate::name() const {
  std::vector<std::string> parts;
  parts.reserve(settings.size());
  for (const auto& [setting, value] : settings) parts.push_back(fmt::format("{}={}", setting, value));
  for (const fs::path& file : own_files) parts.push_back("+" + file.string());
  for (const fs::path& file : added_files) parts.push_back("+" + with_its_folder(file));
  for (const fs::path& file : omitted_files) parts.push_back("-" + with_its_folder(file));
  return parts.empty() ? "default" : fmt::to_string(fmt::join(parts, " "));
}

std::vector<Candidate> changes_to_try(Sources& sources, const Base& base, const targets::Manifest& manifest,
                                      const std::vector<fs::path>& own_files) {
  ChangeList list(sources, base, manifest);
  for (const fs::path& path : own_files) list.add_own_file(path);
  list.add_alternatives();
  list.add_values();
  list.add_built_in_files();
  // A small budget reaches only the first changes. A switch is likely to govern many rules at once.
  std::stable_partition(list.changes.begin(), list.changes.end(), [](const Candidate& change) {
    return !change.own_files.empty() || std::ranges::any_of(change.settings, [](const auto& setting) {
      return setting.second == "true" || setting.second == "false";
    });
  });
  return std::move(list.changes);
}

std::string manifest_text(const Base& base, const Candidate& candidate,
                          const std::optional<fs::path>& folder) {
  const Naming naming{base.home, folder};
  YAML::Node root;
  root["extends"] = naming.target(base.target);
  if (!base.solver.empty()) {
    const bool is_path = base.solver.find('/') != std::string::npos || extension_of(base.solver) == ".msc";
    root["with_solver"] = is_path ? fs::absolute(base.solver).lexically_normal().string() : base.solver;
  }
  for (const fs::path& file : candidate.own_files) root["rules"].push_back(naming.own(file));
  for (const fs::path& file : candidate.added_files) root["rules"].push_back(naming.built_in(file));
  for (const fs::path& file : candidate.omitted_files) root["without"].push_back(naming.built_in(file));
  for (const std::string& name : base.disabled_rules) root["without"].push_back(name);
  for (const auto* settings : {&base.settings, &candidate.settings}) {
    for (const auto& [name, value] : *settings) root["settings"][name] = value;
  }
  return YAML::Dump(root) + "\n";
}

}  // namespace rewrite::tune
