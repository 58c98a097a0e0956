#include <fmt/format.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include "tools/rewrite/actions.hpp"
#include "tools/rewrite/rules.hpp"
#include "workbench/prove/prover.hpp"

namespace rewrite::command {
namespace {

namespace fs = std::filesystem;
using Kind = prove::Verdict::Kind;

/// By `Kind`.
using Tally = std::array<size_t, 4>;

std::string tally_text(const Tally& tally) {
  return fmt::format("{}: {} proved, {} proved up to a length, {} refuted, {} unknown",
                     counted(tally[0] + tally[1] + tally[2] + tally[3], "rule"), tally[0], tally[1], tally[2],
                     tally[3]);
}

std::string proof_text(const prove::Verdict& verdict) {
  std::string text = "proved";
  if (verdict.kind == Kind::proved_up_to)
    text += fmt::format(" up to length {} ({})", verdict.length, fmt::join(verdict.limits, ", "));
  if (!verdict.rests_on.empty()) text += fmt::format(", after `{}`", fmt::join(verdict.rests_on, "`, `"));
  return text + (verdict.can_stop ? ", except where its result stops the compiler with an error\n" : "\n");
}

class RulesProof {
 public:
  RulesProof(const Options& options, Sources& sources)
      : options_(with_files_sorted(options, home_)), sources_(sources), selection_(options_, home_) {}

  void run() {
    for (const auto& names : {selection_.targets(), selection_.further_targets()}) {
      for (const std::string& target : names) prove_target(target);
    }
    selection_.check_names();
    summarise();
  }

 private:
  void prove_target(const std::string& target) {
    for (const std::string& choice : prove_choice(target, "")) {
      options_.settings.push_back(choice);
      prove_choice(target, choice);
      options_.settings.pop_back();
    }
  }

  /// Proves the rules whose `choice_for` is this one, and gives the other choices that there are.
  std::set<std::string> prove_choice(const std::string& target, const std::string& choice) {
    targets::Manifest manifest = targets::load_manifest(sources_, home_, target, options_.solver);
    change_settings(options_, manifest);
    minizinc::RuleSet rules =
        targets::load_rules(sources_, home_, manifest, options_.rule_files, options_.disabled_rules);
    std::set<std::string> choices;
    for (const RuleText& rule : rules.rules) choices.insert(choice_for(rule));
    choices.erase(choice);
    std::vector<size_t> positions = selection_.select(rules, choice);
    std::erase_if(positions,
                  [&](size_t i) { return !seen_.insert(selection_.key_of(rules.rules[i])).second; });
    if (positions.empty()) return choices;
    prove::Prover prover(sources_, {home_, std::move(manifest), std::move(rules),
                                    functions_in(sources_, options_.request.files)});
    prove_all(target, prover, positions);
    return choices;
  }

  /// Several at once, each reported as soon as those before it have been.
  void prove_all(const std::string& target, prove::Prover& prover, const std::vector<size_t>& positions) {
    using Proved = std::pair<size_t, prove::Verdict>;
    prove::Effort effort;
    effort.length = options_.check.length.value_or(effort.length);
    if (options_.time_limit) effort.time = std::chrono::milliseconds(*options_.time_limit);
    auto next = positions.begin();
    const auto hand_out = [&](tbb::flow_control& control) -> size_t {
      if (next != positions.end()) return *next++;
      control.stop();
      return 0;
    };
    const auto work = [&](size_t position) {
      return tbb::this_task_arena::isolate([&] { return Proved(position, prover.prove(position, effort)); });
    };
    const auto print = [&](const Proved& proved) {
      report(target, prover.rules()[proved.first], proved.second);
    };
    tbb::parallel_pipeline(positions.size(),
                           tbb::make_filter<void, size_t>(tbb::filter_mode::serial_in_order, hand_out) &
                               tbb::make_filter<size_t, Proved>(tbb::filter_mode::parallel, work) &
                               tbb::make_filter<Proved, void>(tbb::filter_mode::serial_in_order, print));
  }

  void report(const std::string& target, const RuleText& rule, const prove::Verdict& verdict) {
    const std::string place = place_of(rule, home_);
    ++total_[static_cast<size_t>(verdict.kind)];
    if (rule.match->built_in)
      ++by_folder_[fs::path(place).parent_path().string()][static_cast<size_t>(verdict.kind)];
    out_.write(fmt::format("{}: `{}` ", place, rule.name));
    if (const auto& refutation = verdict.refutation) {
      const bool loses = refutation->loses_solution;
      const std::string evidence = fmt::format(
          "% It has {} solution, and {} {}.\n", loses ? "a" : "no", loses ? "none" : "one",
          refutation->is_reproduced ? "as compiled" : "once the rule's result stands for its pattern");
      out_.write(fmt::format("refuted: it {}\n{}", loses ? "loses a solution" : "admits a false solution",
                             listing(options_, target, {}, refutation->model + evidence)));
    } else {
      out_.write(verdict.kind == Kind::unknown ? fmt::format("unknown: {}\n", verdict.reason)
                                               : proof_text(verdict));
    }
  }

  void summarise() {
    for (const auto& [folder, tally] : by_folder_) {
      if (by_folder_.size() > 1) out_.write(fmt::format("{}, {}\n", folder, tally_text(tally)));
    }
    out_.write(tally_text(total_) + "\n");
    if (const size_t refuted = total_[static_cast<size_t>(Kind::refuted)]; refuted > 0)
      throw Error({}, fmt::format("{} {} refuted", counted(refuted, "rule"), refuted == 1 ? "is" : "are"));
  }

  fs::path home_ = targets::find_home();
  Options options_;
  Sources& sources_;
  RuleSelection selection_;
  targets::OutputFile out_{fs::path()};
  /// Targets share rule files, and a rule is proved on the first that has it.
  std::set<std::string> seen_;
  Tally total_{};
  std::map<std::string, Tally> by_folder_;
};

}  // namespace

void prove_rules(const Options& options, Sources& sources) { RulesProof(options, sources).run(); }

}  // namespace rewrite::command
