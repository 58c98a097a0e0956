#include "targets/alternatives.hpp"

#include <fmt/format.h>

#include "rewrite/spelling.hpp"

namespace rewrite::targets {
namespace {

using Jobs = std::map<std::string, std::vector<std::string>>;
using Settings = std::map<std::string, std::string>;

/// A rule can also answer to a name by reading the setting, as in `when: amo_encoding = "bitwise"`.
bool is_quoted(const std::string& name, const minizinc::RuleSet& rules) {
  const std::string quoted = '"' + name + '"';
  const auto has_it = [&](const SourceFile* text) {
    return text != nullptr && !text->built_in && text->text.find(quoted) != std::string::npos;
  };
  return std::ranges::any_of(rules.declarations, has_it) ||
         std::ranges::any_of(rules.rules,
                             [&](const RuleText& rule) { return has_it(rule.when) || has_it(rule.rewrite); });
}

/// The setting `amo_encodings` lists names for `amo_encoding`.
bool is_listed(const std::string& job, const std::string& name, const Settings& settings) {
  const auto listed = settings.find(job + "s");
  return listed != settings.end() && (" " + listed->second + ",").find(" " + name + ",") != std::string::npos;
}

[[noreturn]] void refuse_setting(const std::string& name, const Manifest& manifest,
                                 const Settings& settings) {
  Error error({}, fmt::format("this target has no setting `{}`", name), Fault::usage);
  for (const auto& [known, value] : settings) {
    const bool is_alike = known.ends_with("_encoding") || !name.ends_with("_encoding");
    if (is_alike && !manifest.added_settings.contains(known))
      error.hints.push_back(fmt::format("there is {}={}", known, value));
  }
  throw error;
}

[[noreturn]] void refuse_choice(const std::string& job, const std::string& choice,
                                const std::vector<std::string>& names) {
  Error error({}, fmt::format("no rule is the alternative `{}={}`", job, choice), Fault::usage);
  suggest(error, choice, {names.begin(), names.end()});
  error.hints.push_back(fmt::format("`{}` is one of auto, {}, none", job, fmt::join(names, ", ")));
  throw error;
}

}  // namespace

Jobs jobs_of(const std::vector<RuleText>& rules) {
  Jobs jobs;
  for (const RuleText& rule : rules) {
    if (!rule.job.empty() && std::ranges::count(jobs[rule.job], rule.alternative) == 0)
      jobs[rule.job].push_back(rule.alternative);
  }
  return jobs;
}

Settings choose_alternatives(const Manifest& manifest, minizinc::RuleSet& rules) {
  const Jobs jobs = jobs_of(rules.rules);
  Settings settings = manifest.settings;
  for (const auto& [job, names] : jobs) {
    const std::string& choice = settings.emplace(job, "auto").first->second;
    if (choice != "auto" && choice != "none" && std::ranges::count(names, choice) == 0 &&
        !is_listed(job, choice, settings) && !is_quoted(choice, rules))
      refuse_choice(job, choice, names);
  }
  for (const std::string& name : manifest.added_settings) {
    if (!jobs.contains(name)) refuse_setting(name, manifest, settings);
  }
  for (RuleText& rule : rules.rules) {
    if (!rule.job.empty()) rule.choose(settings.at(rule.job));
  }
  // A job is often named after a global, which a constant of that name would hide from the rules.
  std::erase_if(settings, [&](const auto& setting) {
    return jobs.contains(setting.first) && !setting.first.ends_with("_encoding");
  });
  return settings;
}

}  // namespace rewrite::targets
