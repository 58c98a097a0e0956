#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>

#include "rewrite/spelling.hpp"
#include "targets/built_in.hpp"
#include "tools/rewrite/rules.hpp"

namespace rewrite::command {

namespace fs = std::filesystem;

std::string counted(size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

Options with_files_sorted(Options options, const fs::path& home) {
  for (const fs::path& path : options.check.files)
    (extension_of(path) == ".mzn" ? options.request.files : options.rule_files).push_back(path);
  options.request.standard_library = home / "stdlib";
  options.request.checks.model_only = true;
  return options;
}

std::string functions_in(Sources& sources, const std::vector<fs::path>& models) {
  std::string text;
  for (const fs::path& path : models) {
    const SourceFile& file = sources.read(path);
    for (const minizinc::Outline& item : minizinc::outline(file)) {
      if (item.function.empty()) continue;
      text += file.text.substr(item.text.begin, item.text.end - item.text.begin);
      text += text.ends_with(';') ? "\n" : ";\n";
    }
  }
  return text;
}

std::string listing(const Options& options, const std::string& target,
                    const std::map<std::string, std::string>& settings, const std::string& model) {
  std::string flags = target == "cp" ? "" : " --target " + target;
  if (!options.solver.empty()) flags += " --solver " + options.solver;
  for (const fs::path& file : options.rule_files) flags += " --rules " + file.string();
  for (const std::string& name : options.disabled_rules) flags += " --disable-rule " + name;
  for (const std::string& setting : options.settings) flags += " --set " + setting;
  for (const auto& [name, value] : settings) flags += fmt::format(" --set {}={}", name, value);
  std::string text = fmt::format("\n% rewrite{} --solve -a counterexample.mzn\n{}", flags, model);
  text.pop_back();
  return boost::replace_all_copy(text, "\n", "\n    ") + "\n\n";
}

std::string choice_for(const RuleText& rule) {
  return rule.job.empty() || rule.match->built_in ? "" : rule.job + "=" + rule.alternative;
}

std::vector<std::string> RuleSelection::targets() const {
  if (!options_.check.target.empty()) return {options_.check.target};
  if (!options_.rule_files.empty()) return {options_.target};
  // A rule counts on the first target that has it, and the later solvers start more slowly.
  return {"linear", "sat", "cp"};
}

std::vector<std::string> RuleSelection::further_targets() const {
  const std::vector<std::string> first = targets();
  if (first.size() == 1) return {};
  std::vector<std::string> names = targets::built_in_targets(home_);
  std::erase_if(names, [&](const std::string& name) { return std::ranges::count(first, name) > 0; });
  return names;
}

std::vector<size_t> RuleSelection::select(const minizinc::RuleSet& rules, const std::string& choice) {
  std::vector<size_t> chosen;
  const std::vector<std::string>& only = options_.check.only;
  for (size_t i = 0; i < rules.rules.size(); ++i) {
    const RuleText& rule = rules.rules[i];
    if (!options_.rule_files.empty() && rule.match->built_in) continue;
    known_names_.insert(rule.name);
    if (choice_for(rule) != choice) continue;
    if (only.empty() || std::ranges::count(only, rule.name) > 0) chosen.push_back(i);
  }
  return chosen;
}

void RuleSelection::check_names() const {
  for (const std::string& name : options_.check.only) {
    if (known_names_.contains(name)) continue;
    const char* verb = options_.action == Action::prove_rules ? "prove" : "check";
    Error error({}, fmt::format("there is no rule named `{}` to {}", name, verb), Fault::usage);
    suggest(error, name, {known_names_.begin(), known_names_.end()});
    throw error;
  }
}

}  // namespace rewrite::command
