#include <csignal>

#include "targets/alternatives.hpp"
#include "tools/rewrite/variant.hpp"
#include "workbench/flattening/table.hpp"
#include "workbench/tune/process.hpp"
#include "workbench/tune/report.hpp"

namespace rewrite::command {
namespace {

namespace fs = std::filesystem;

/// Without `--time-limit`, a run gets this share of the budget, but at least this many seconds.
constexpr double share_of_a_run = 1.0 / 30;
constexpr double shortest_time_limit = 1;

[[noreturn]] void refuse(const std::string& message) { throw Error({}, message, Fault::usage); }

bool is_same_file(const fs::path& a, const fs::path& b) {
  std::error_code ignored;
  return fs::equivalent(a, b, ignored) ||
         fs::weakly_canonical(fs::absolute(a)) == fs::weakly_canonical(fs::absolute(b));
}

/// The flags that each run needs too.
std::vector<std::string> flags_of(const Options& options) {
  const minizinc::Request& request = options.request;
  std::vector<std::string> flags{fmt::format("--max-steps={}", request.limits.steps),
                                 fmt::format("--max-array-size={}", request.limits.array_size),
                                 fmt::format("--max-domain-size={}", request.limits.domain_size),
                                 fmt::format("--max-nesting={}", options.reading_limits.nesting),
                                 fmt::format("--max-aliases={}", options.reading_limits.yaml_aliases)};
  for (const std::string& text : request.data) flags.insert(flags.end(), {"-D", text});
  for (const fs::path& folder : request.include_folders) flags.push_back("--search-dir=" + folder.string());
  if (!options.solver.empty()) flags.push_back("--solver=" + options.solver);
  if (options.free_search) flags.emplace_back("--free-search");
  if (request.checks.strict_totality) flags.emplace_back("--strict-totality");
  return flags;
}

/// Each part of the rules that is text.
std::vector<std::string_view> texts_of(const minizinc::RuleSet& rules) {
  std::vector<std::string_view> texts;
  for (const SourceFile* declarations : rules.declarations) texts.emplace_back(declarations->text);
  for (const RuleText& rule : rules.rules) {
    for (const SourceFile* text : {rule.match, rule.when, rule.automatic, rule.rewrite, rule.stage})
      texts.push_back(text == nullptr ? std::string_view() : text->text);
    texts.emplace_back(rule.is_passed_over ? "off" : "on");
  }
  return texts;
}

/// From the command line to what is to be tuned. Faults in the model and the target show here, before any
/// run.
class Preparation {
 public:
  Preparation(const Options& options, Sources& sources) : options_(options), sources_(sources) {
    check_inputs();
    setup.base = {targets::find_home(), options.target, options.solver, {}, options.disabled_rules};
    setup.flags = flags_of(options);
    setup.is_survey = options.tuning.is_survey;
    setup.time_limit = options.time_limit
                           ? static_cast<double>(*options.time_limit) / 1000
                           : std::max(shortest_time_limit, share_of_a_run * options.tuning.budget);
    const targets::Manifest manifest = load_target();
    const minizinc::RuleSet rules =
        targets::load_rules(sources, setup.base.home, manifest, {}, options.disabled_rules);
    find_solver_settings(manifest, rules);
    add_instances(manifest, rules);
    changes = tune::changes_to_try(sources, setup.base, manifest, options.rule_files);
    if (changes.empty()) refuse("there is nothing to try; give --rules, or a manifest with `tuning`");
  }

  tune::Setup setup;
  std::vector<tune::Candidate> changes;

 private:
  void check_inputs() const {
    if (options_.target == "auto") refuse("tune takes one target, and `auto` is several");
    for (const auto* files : {&options_.request.files, &options_.study.common_data, &options_.rule_files}) {
      for (const fs::path& file : *files) {
        if (file == "-" || (fs::exists(file) && !fs::is_regular_file(file)))
          refuse(fmt::format("each run reads `{}` again, so it must be a file", file.string()));
      }
    }
  }

  targets::Manifest load_target() {
    targets::Manifest manifest =
        targets::load_manifest(sources_, setup.base.home, options_.target, options_.solver);
    targets::Manifest fixed;
    change_settings(options_, fixed);
    choose_encodings(options_, fixed);
    setup.base.settings = fixed.settings;
    change_settings(options_, manifest);
    choose_encodings(options_, manifest);
    return manifest;
  }

  void find_solver_settings(const targets::Manifest& manifest, const minizinc::RuleSet& rules) {
    const std::vector<std::string_view> texts = texts_of(rules);
    const auto jobs = targets::jobs_of(rules.rules);
    for (const auto& entry : manifest.values_to_try) {
      const auto has_it = [&](std::string_view text) {
        return text.find(entry.first) != std::string_view::npos;
      };
      // The first text declares the settings.
      if (!jobs.contains(entry.first) && std::none_of(texts.begin() + 1, texts.end(), has_it))
        setup.solver_settings.insert(entry.first);
    }
  }

  /// Checks the model without its data, which also finds the files that it includes.
  std::string shared_digest(const targets::Manifest& manifest, const minizinc::RuleSet& rules,
                            minizinc::Request request) {
    request.standard_library = setup.base.home / "stdlib";
    request.checks.model_only = true;
    request.checks.ignores_search = !targets::make_backend(manifest)->follows_search();
    const minizinc::Compilation checked(sources_, request, rules);
    std::vector<std::string_view> texts;
    for (const auto& [name, text] : sources_.users_files()) texts.push_back(text);
    std::ranges::sort(texts);
    std::ranges::copy(texts_of(rules), std::back_inserter(texts));
    texts.insert(texts.end(), setup.flags.begin(), setup.flags.end());
    texts.insert(texts.end(), {manifest.backend, manifest.solver});
    return tune::digest_of(texts);
  }

  /// They are ordered by a hash of their data. That shuffles them, whatever their order on the command line,
  /// and leaves one of two copies, which could else be both raced and held back.
  void add_instances(const targets::Manifest& manifest, const minizinc::RuleSet& rules) {
    const std::vector<workbench::Instance> all =
        workbench::instances_of(options_.request, options_.study.common_data);
    minizinc::Request common = all[0].request;
    const bool has_data = std::ranges::any_of(options_.request.files, workbench::is_data);
    if (has_data) common.files.pop_back();
    const std::string shared = shared_digest(manifest, rules, common);
    std::map<std::string, const workbench::Instance*> by_data;
    for (const workbench::Instance& instance : all) {
      Sources data;
      by_data.emplace(tune::digest_of({has_data ? data.read(instance.request.files.back()).text : ""}),
                      &instance);
    }
    for (const auto& [digest, instance] : by_data) {
      setup.instances.push_back(*instance);
      setup.digests.push_back(tune::digest_of({shared, digest}));
    }
  }

  const Options& options_;
  Sources& sources_;
};

struct Outputs {
  fs::path manifest;
  fs::path report;
  fs::path runs;
};

Outputs outputs_of(const Options& options, Sources& sources) {
  const TuningRequest& request = options.tuning;
  const auto beside = [&](const fs::path& given, const char* extension) {
    return given.empty() ? fs::path(options.output).replace_extension(extension) : given;
  };
  Outputs outputs{options.output, beside(request.report, ".html"), beside(request.runs, ".runs.jsonl")};
  if (request.is_survey) outputs = {{}, {}, request.runs.empty() ? "-" : request.runs};
  std::vector<fs::path> taken = options.request.files;
  for (const auto& [name, text] : sources.users_files()) taken.emplace_back(name);
  for (const fs::path& output : {outputs.manifest, outputs.report, outputs.runs}) {
    if (output.empty()) continue;
    for (const fs::path& other : taken) {
      if (is_same_file(output, other))
        refuse(fmt::format("writing `{}` would overwrite another file of this tuning", output.string()));
    }
    taken.push_back(output);
  }
  return outputs;
}

class Tuner {
 public:
  Tuner(const Options& options, Sources& sources)
      : options_(options),
        prepared_(options, sources),
        outputs_(outputs_of(options, sources)),
        journal_(outputs_.runs),
        launcher_(sources, prepared_.setup, journal_),
        referee_(std::bind_front(&Tuner::run, this), options.tuning.budget) {}

  void survey() {
    const bool is_complete =
        tune::survey(referee_, prepared_.changes, prepared_.setup.instances.size(), seed());
    show_variant("");
    check_something_ran();
    if (!is_complete) warn("the budget ended before every change was surveyed");
  }

  void tune() {
    const size_t instances = prepared_.setup.instances.size();
    const size_t held_back = options_.tuning.held_back.value_or(tune::usual_held_back(instances));
    if (held_back >= instances)
      refuse(fmt::format("--hold-back leaves none of {} to race on",
                         workbench::counted(instances, "distinct instance")));
    targets::OutputFile manifest_file(outputs_.manifest);
    targets::OutputFile report_file(outputs_.report);
    const tune::Tuning tuning = tune::tune(referee_, prepared_.changes, instances, held_back, seed());
    show_variant("");
    check_something_ran();
    const tune::Report report(prepared_.setup, referee_, tuning);
    const std::string manifest = tune::manifest_text(prepared_.setup.base, tuning.chosen(),
                                                     fs::absolute(outputs_.manifest).parent_path());
    manifest_file.write(heading(report) + manifest);
    report_file.write(report.as_html(manifest));
    manifest_file.commit();
    report_file.commit();
    for (const std::string& warning : report.warnings()) warn(warning);
    const size_t recalled = launcher_.recalled();
    targets::OutputFile(fs::path())
        .write(fmt::format("{}{}Wrote {} and {}.\n", report.as_text(),
                           recalled == 0 ? ""
                                         : fmt::format("Of those runs, {} came from {}.\n", recalled,
                                                       outputs_.runs.string()),
                           outputs_.manifest.string(), outputs_.report.string()));
  }

  /// Ends the program as an interrupt does anywhere else.
  void give_up() const {
    show_variant("");
    if (outputs_.runs != "-")
      fmt::print(stderr, "rewrite: the same command goes on from the runs in {}\n", outputs_.runs.string());
    std::raise(SIGINT);
    throw Error({}, "interrupted", Fault::usage);
  }

 private:
  std::uint64_t seed() const { return options_.random_seed.value_or(0); }

  static void warn(const std::string& text) { fmt::print(stderr, "rewrite: warning: {}\n", text); }

  std::string heading(const tune::Report& report) const {
    constexpr size_t longest_comment = 500;
    std::string text = options_.free_search ? "# Written by `rewrite tune`, for use with --free-search.\n"
                                            : "# Written by `rewrite tune`.\n";
    for (const std::string& line : report.conclusion())
      text += "# " + workbench::clip(line, longest_comment) + "\n";
    return text;
  }

  std::optional<tune::Run> run(const tune::Candidate& candidate, tune::Case where,
                               const tune::Cutoff& cutoff) {
    show_variant(fmt::format("[{:.0f}/{:g} s] {} {}", referee_.spent(), referee_.budget(),
                             fs::path(prepared_.setup.instances[where.instance].data).filename().string(),
                             candidate.name()));
    std::optional<tune::Run> run = launcher_.run(candidate, where, cutoff);
    if (!run) return run;
    has_worked_ |= !run->has_failed();
    if (!run->has_failed() || candidate != tune::Candidate()) return run;
    failure_ = Error({}, run->reason, run->fault);
    // The user's rules may define what the model lacks. Nothing else mends a fault in the model or its data.
    if (run->fault == Fault::input && options_.rule_files.empty()) {
      show_variant("");
      if (const std::string& data = prepared_.setup.instances[where.instance].data; !data.empty())
        failure_->hints = {"with " + data};
      throw Error(*failure_);
    }
    return run;
  }

  void check_something_ran() const {
    if (!has_worked_ && failure_) throw Error(*failure_);
  }

  const Options& options_;
  Preparation prepared_;
  Outputs outputs_;
  tune::Journal journal_;
  tune::Launcher launcher_;
  tune::Referee referee_;
  bool has_worked_ = false;
  /// The default's last.
  std::optional<Error> failure_;
};

}  // namespace

void tune_target(const Options& options, Sources& sources) {
  Tuner tuner(options, sources);
  try {
    options.tuning.is_survey ? tuner.survey() : tuner.tune();
  } catch (const tune::Interrupted&) {
    tuner.give_up();
  }
}

}  // namespace rewrite::command
