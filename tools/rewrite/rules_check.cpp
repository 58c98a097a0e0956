#include <fmt/format.h>
#include <unistd.h>

#include <boost/algorithm/string/replace.hpp>

#include "rewrite/spelling.hpp"
#include "targets/built_in.hpp"
#include "targets/child_process.hpp"
#include "targets/text/backend.hpp"
#include "tools/rewrite/actions.hpp"
#include "tools/rewrite/rules.hpp"
#include "workbench/check/checker.hpp"

namespace rewrite::command {
namespace {

namespace fs = std::filesystem;

constexpr size_t trials_for_users = 120;
constexpr size_t trials_for_built_ins = 36;
/// In a check of all targets. Each of these trials starts a program.
constexpr size_t trials_for_further_targets = 4;

std::string counted(size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

void show_progress(const std::string& text) {
  if (isatty(STDERR_FILENO) != 0) fmt::print(stderr, "\r\033[K{}", text);
}

/// The function items of the models, which are all of a model that a rule can be about.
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

class RulesCheck {
 public:
  RulesCheck(Options options, Sources& sources) : options_(std::move(options)), sources_(sources) {
    for (const fs::path& path : options_.check.files)
      (extension_of(path) == ".mzn" ? options_.request.files : options_.rule_files).push_back(path);
    options_.request.standard_library = home_ / "stdlib";
    options_.request.checks.model_only = true;
  }

  void run() {
    const bool checks_all = options_.check.target.empty() && options_.rule_files.empty();
    // A rule is checked on the first target that exercises it, and the later solvers start more slowly.
    const std::vector<std::string> names = checks_all ? std::vector<std::string>{"linear", "sat", "cp"}
                                           : options_.check.target.empty()
                                               ? std::vector{options_.target}
                                               : std::vector{options_.check.target};
    for (const std::string& target : names) check_target(target);
    for (const std::string& target : checks_all ? targets::built_in_targets(home_) : names) {
      if (std::ranges::count(names, target) == 0) check_own_rules(target);
    }
    check_names();
    summarise();
  }

 private:
  struct Standing {
    bool is_exercised = false;
    bool is_unsound = false;
  };

  std::vector<check::Variant> load_variants(const std::string& target, const check::Probes& probes) {
    targets::Manifest manifest = targets::load_manifest(sources_, home_, target, options_.solver);
    const check::Settings defaults = manifest.settings;
    change_settings(options_, manifest);
    check::Settings free = manifest.settings;
    std::erase_if(free, [&](const auto& entry) {
      return !defaults.contains(entry.first) || defaults.at(entry.first) != entry.second ||
             is_set(entry.first);
    });
    std::vector<check::Variant> variants;
    for (const check::Settings& changes : probes.variants(free)) {
      check::Variant& variant = variants.emplace_back(check::Variant{changes, manifest, {}});
      for (const auto& [name, value] : changes) variant.manifest.settings[name] = value;
      variant.rules = targets::load_rules(sources_, home_, variant.manifest, options_.rule_files,
                                          options_.disabled_rules);
    }
    return variants;
  }

  bool is_set(const std::string& name) const {
    return std::ranges::any_of(options_.settings,
                               [&](const std::string& setting) { return setting.starts_with(name + "="); });
  }

  /// The `job=name` under which a user's alternative is checked. Empty for any other rule.
  static std::string choice_for(const RuleText& rule) {
    return rule.job.empty() || rule.match->built_in ? "" : rule.job + "=" + rule.alternative;
  }

  std::set<size_t> select(const minizinc::RuleSet& rules, const std::string& choice) {
    std::set<size_t> chosen;
    const std::vector<std::string>& only = options_.check.only;
    for (size_t i = 0; i < rules.rules.size(); ++i) {
      const RuleText& rule = rules.rules[i];
      if (!options_.rule_files.empty() && rule.match->built_in) continue;
      known_names_.insert(rule.name);
      if (choice_for(rule) != choice) continue;
      if (!only.empty() && std::ranges::count(only, rule.name) == 0) continue;
      const std::string key = place_of(rule, home_) + " " + rule.name;
      if (!standings_[key].is_exercised && !passed_over_.contains(key)) chosen.insert(i);
    }
    return chosen;
  }

  /// Reports faults in the rule files at their places, and a solver that cannot run, ahead of any trial.
  void rehearse(const check::Variant& variant) {
    const minizinc::Compilation with_models(sources_, options_.request, variant.rules);
    minizinc::Request request;
    request.standard_library = options_.request.standard_library;
    request.data = {"var bool: b;"};
    minizinc::RuleSet built_in = variant.rules;
    std::erase_if(built_in.rules, [](const RuleText& rule) { return !rule.match->built_in; });
    minizinc::Compilation compilation(sources_, request, built_in);
    const flat::Model& model = compilation.flatten();
    targets::make_backend(variant.manifest)
        ->solve(*compilation.runtime().lease(), model, {}, [](const flat::Solution&) { return false; });
  }

  /// Checks the rules whose `choice_for` is this one, and gives the other choices that there are.
  std::set<std::string> check_choice(const std::string& target, const std::string& choice) {
    check::Probes probes(sources_, home_, functions_in(sources_, options_.request.files));
    const std::vector<check::Variant> variants = load_variants(target, probes);
    const size_t trials = !passed_over_.empty()         ? trials_for_further_targets
                          : options_.rule_files.empty() ? trials_for_built_ins
                                                        : trials_for_users;
    const check::Plan plan{
        home_,
        variants,
        select(variants[0].rules, choice),
        options_.check.trials.value_or(trials),
        options_.random_seed.value_or(0),
        [&](size_t round, size_t done, size_t total) {
          show_progress(fmt::format("{}: round {}, subject {} of {}", target, round + 1, done + 1, total));
        }};
    rehearse(variants[0]);
    std::set<std::string> choices;
    for (const RuleText& rule : variants[0].rules.rules) choices.insert(choice_for(rule));
    choices.erase(choice);
    if (plan.rules.empty()) return choices;
    const std::map<size_t, check::Verdict> verdicts = check::check_rules(plan, probes);
    show_progress("");
    for (const auto& [position, verdict] : verdicts) {
      const RuleText& rule = variants[0].rules.rules[position];
      Standing& standing = standings_[place_of(rule, home_) + " " + rule.name];
      standing.is_exercised = verdict.passed > 0 || verdict.fault;
      standing.is_unsound = verdict.fault.has_value();
      out_.write(report(target, rule, verdict));
    }
    return choices;
  }

  void check_target(const std::string& target) {
    for (const std::string& choice : check_choice(target, "")) {
      options_.settings.push_back(choice);
      check_choice(target, choice);
      options_.settings.pop_back();
    }
  }

  /// Of a further target, only the rules that no other has. Its solver need not be installed.
  void check_own_rules(const std::string& target) {
    for (const auto& [key, standing] : standings_) passed_over_.insert(key);
    const std::string program =
        targets::text::program_of(targets::load_manifest(sources_, home_, target, ""));
    if (targets::is_installed(program)) return check_target(target);
    out_.write(
        fmt::format("the target {} is not checked, since it needs the program `{}`\n", target, program));
  }

  /// The model, under a comment that says how to run it.
  std::string listing(const std::string& target, const check::Counterexample& example,
                      const std::string& model) const {
    std::string flags = target == "cp" ? "" : " --target " + target;
    if (!options_.solver.empty()) flags += " --solver " + options_.solver;
    for (const fs::path& file : options_.rule_files) flags += " --rules " + file.string();
    for (const std::string& name : options_.disabled_rules) flags += " --disable-rule " + name;
    for (const std::string& setting : options_.settings) flags += " --set " + setting;
    for (const auto& [name, value] : example.variant->changes)
      flags += fmt::format(" --set {}={}", name, value);
    std::string text = fmt::format("\n% rewrite{} --solve -a counterexample.mzn\n{}", flags, model);
    text.pop_back();
    return boost::replace_all_copy(text, "\n", "\n    ") + "\n\n";
  }

  std::string report(const std::string& target, const RuleText& rule, const check::Verdict& verdict) const {
    const std::string heading = fmt::format("{}: `{}`", place_of(rule, home_), rule.name);
    if (const auto& fault = verdict.fault) {
      const std::string others = fmt::format("  The fault may lie in another rule that fired: {}\n",
                                             fmt::join(verdict.accomplices, ", "));
      return fmt::format("{} is UNSOUND: it {}\n{}{}", heading, fault->summary(),
                         verdict.accomplices.empty() ? "" : others, listing(target, *fault, fault->model()));
    }
    if (rule.match->built_in && options_.check.only.empty()) return "";
    std::string text =
        fmt::format("{} was NOT CHECKED{}{}\n", heading, verdict.excuse.empty() ? "" : ": ", verdict.excuse);
    if (verdict.passed > 0) {
      text = fmt::format("{} passed {} ({})\n", heading, counted(verdict.passed, "trial"),
                         fmt::join(verdict.contexts, ", "));
    }
    if (const auto& error = verdict.error) {
      text += "  warning: this model compiles only without your rules\n" +
              listing(target, *error, error->model());
    }
    if (const auto& example = verdict.repetition) {
      text += fmt::format(
                  "  warning: it repeats solutions, since they leave its local variables free: a solver "
                  "finds {} for {}\n",
                  example->result.with_repeats, example->result.found.size()) +
              listing(target, *example, example->source());
    }
    return text;
  }

  void check_names() const {
    for (const std::string& name : options_.check.only) {
      if (known_names_.contains(name)) continue;
      Error error({}, fmt::format("there is no rule named `{}` to check", name), Fault::usage);
      suggest(error, name, {known_names_.begin(), known_names_.end()});
      throw error;
    }
  }

  void summarise() {
    size_t exercised = 0;
    size_t unsound = 0;
    for (const auto& [key, standing] : standings_) {
      exercised += standing.is_exercised ? 1 : 0;
      unsound += standing.is_unsound ? 1 : 0;
      if (!standing.is_exercised && options_.rule_files.empty())
        out_.write(fmt::format("not exercised: {}\n", key));
    }
    const double share =
        standings_.empty() ? 100
                           : 100.0 * static_cast<double>(exercised) / static_cast<double>(standings_.size());
    out_.write(fmt::format("{}: {} exercised ({:.1f}%), {} unsound\n", counted(standings_.size(), "rule"),
                           exercised, share, unsound));
    if (unsound > 0) throw Error({}, fmt::format("{} failed the check", counted(unsound, "rule")));
    if (share < options_.check.least_exercised)
      throw Error({},
                  fmt::format("fewer than {}% of the rules were exercised", options_.check.least_exercised));
  }

  Options options_;
  Sources& sources_;
  fs::path home_ = targets::find_home();
  targets::OutputFile out_{fs::path()};
  /// By place and name, since targets share rule files.
  std::map<std::string, Standing> standings_;
  std::set<std::string> passed_over_;
  std::set<std::string> known_names_;
};

}  // namespace

void check_rules(const Options& options, Sources& sources) { RulesCheck(options, sources).run(); }

}  // namespace rewrite::command
