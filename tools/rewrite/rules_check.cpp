#include <fmt/format.h>
#include <unistd.h>

#include "targets/child_process.hpp"
#include "targets/text/backend.hpp"
#include "tools/rewrite/actions.hpp"
#include "tools/rewrite/rules.hpp"
#include "workbench/check/checker.hpp"
#include "workbench/check/typed_rules.hpp"

namespace rewrite::command {
namespace {

namespace fs = std::filesystem;

constexpr size_t trials_for_users = 120;
constexpr size_t trials_for_built_ins = 36;
/// In a check of all targets. Each of these trials starts a program.
constexpr size_t trials_for_further_targets = 4;

void show_progress(const std::string& text) {
  if (isatty(STDERR_FILENO) != 0) fmt::print(stderr, "\r\033[K{}", text);
}

class RulesCheck {
 public:
  RulesCheck(const Options& options, Sources& sources)
      : options_(with_files_sorted(options, home_)), sources_(sources), selection_(options_, home_) {}

  void run() {
    for (const std::string& target : selection_.targets()) check_target(target);
    for (const std::string& target : selection_.further_targets()) check_own_rules(target);
    selection_.check_names();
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

  std::set<size_t> select(const minizinc::RuleSet& rules, const std::string& choice) {
    std::set<size_t> chosen;
    for (const size_t position : selection_.select(rules, choice)) {
      const std::string key = selection_.key_of(rules.rules[position]);
      if (!standings_[key].is_exercised && !passed_over_.contains(key)) chosen.insert(position);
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
    const std::map<size_t, size_t> hiders = find_hiders(variants[0].rules, plan.rules);
    for (const auto& [position, verdict] : verdicts) {
      const RuleText& rule = variants[0].rules.rules[position];
      Standing& standing = standings_[selection_.key_of(rule)];
      standing.is_exercised = verdict.passed > 0 || verdict.fault;
      standing.is_unsound = verdict.fault.has_value();
      out_.write(report(target, rule, verdict));
      if (const auto hider = hiders.find(position); hider != hiders.end()) {
        const RuleText& earlier = variants[0].rules.rules[hider->second];
        out_.write(
            fmt::format("{}: warning: `{}` can never fire: the earlier rule `{}` ({}) always hides it\n",
                        place_of(rule, home_), rule.name, earlier.name, place_of(earlier, home_)));
      } else if (verdict.excuse.starts_with("it is shadowed")) {
        out_.write(fmt::format("{}: warning: an earlier rule hides `{}` in every trial\n",
                               place_of(rule, home_), rule.name));
      }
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

  /// By the position of a rule. A target hides rules of other files on purpose, so a built-in rule counts
  /// only if its own file hides it.
  std::map<size_t, size_t> find_hiders(minizinc::RuleSet rules, const std::set<size_t>& chosen) {
    if (!options_.rule_files.empty())
      std::erase_if(rules.rules, [](const RuleText& rule) { return rule.match->built_in; });
    const check::TypedRules typed(sources_, home_, rules, functions_in(sources_, options_.request.files));
    std::map<size_t, size_t> hiders;
    for (const size_t position : chosen) {
      const std::optional<size_t> hider = check::find_hider(typed.rules(), position);
      const RuleText& rule = rules.rules[position];
      if (hider && (!rule.match->built_in || rules.rules[*hider].at.file == rule.at.file))
        hiders[position] = *hider;
    }
    return hiders;
  }

  std::string report(const std::string& target, const RuleText& rule, const check::Verdict& verdict) const {
    const std::string heading = fmt::format("{}: `{}`", place_of(rule, home_), rule.name);
    if (const auto& fault = verdict.fault) {
      const std::string others = fmt::format("  The fault may lie in another rule that fired: {}\n",
                                             fmt::join(verdict.accomplices, ", "));
      return fmt::format("{} is UNSOUND: it {}\n{}{}", heading, fault->summary(),
                         verdict.accomplices.empty() ? "" : others,
                         listing(options_, target, fault->variant->changes, fault->model()));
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
              listing(options_, target, error->variant->changes, error->model());
    }
    if (const auto& example = verdict.repetition) {
      text += fmt::format(
                  "  warning: it repeats solutions, since they leave its local variables free: a solver "
                  "finds {} for {}\n",
                  example->result.with_repeats, example->result.found.size()) +
              listing(options_, target, example->variant->changes, example->source());
    }
    return text;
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

  fs::path home_ = targets::find_home();
  Options options_;
  Sources& sources_;
  RuleSelection selection_;
  targets::OutputFile out_{fs::path()};
  /// By place and name, since targets share rule files.
  std::map<std::string, Standing> standings_;
  std::set<std::string> passed_over_;
};

}  // namespace

void check_rules(const Options& options, Sources& sources) { RulesCheck(options, sources).run(); }

}  // namespace rewrite::command
