#include <boost/algorithm/string/split.hpp>

#include "targets/built_in.hpp"
#include "targets/child_process.hpp"
#include "targets/text/backend.hpp"
#include "tools/rewrite/variant.hpp"
#include "workbench/compare/formats.hpp"
#include "workbench/compare/instances.hpp"

namespace rewrite::command {
namespace {

namespace fs = std::filesystem;
using workbench::Comparison;
using workbench::Instance;
using workbench::Variant;

/// Each target as it is, and with each `--encoding`, `--disable-rule` and `--rules` alone. An option is
/// passed over for a target that it does not fit, and is an error if it fits none.
class VariantChooser {
 public:
  VariantChooser(const Options& options, Sources& sources) : options_(options), sources_(sources) {}

  std::vector<Variant> run() {
    const std::vector<std::string>& given = options_.study.targets;
    for (const std::string& target :
         given.empty() ? targets::built_in_targets(targets::find_home()) : given) {
      if (!given.empty() || can_run(target)) add_target(target);
    }
    for (const auto& [option, error] : misfits_) {
      if (!fitted_.contains(option)) throw Error(error);
    }
    return std::move(variants_);
  }

 private:
  /// A target that nobody has named is left out if it would need a solver that is missing.
  bool can_run(const std::string& target) const {
    if (!options_.solve || !options_.solver.empty()) return true;
    const std::string program =
        targets::text::program_of(targets::load_manifest(sources_, targets::find_home(), target, ""));
    if (program.empty() || targets::is_installed(program)) return true;
    fmt::print(stderr, "rewrite: the target {} is left out, since it needs the program `{}`\n", target,
               program);
    return false;
  }

  /// The options with `change`, if the target accepts them.
  std::optional<Options> fit(Options options, const std::string& option,
                             const std::function<void(Options&)>& change) {
    change(options);
    try {
      const Variant variant = variant_and_format(options, sources_).first;
      targets::load_rules(sources_, targets::find_home(), variant.manifest, options.rule_files,
                          options.disabled_rules);
    } catch (const Error& error) {
      // A fault in a rule file is reported for its variant.
      if (!error.at || options.rule_files.empty()) {
        misfits_.insert_or_assign(option, error);
        return {};
      }
    }
    fitted_.insert(option);
    return options;
  }

  void add(const std::optional<Options>& options, const std::string& suffix) {
    if (!options) return;
    variants_.push_back(variant_and_format(*options, sources_).first);
    if (!options->solver.empty()) variants_.back().name += "/" + options->solver;
    variants_.back().name += suffix;
  }

  /// With each `--set` that fits, which for an alternative depends on the rule files.
  Options with_settings(Options options) {
    for (const std::string& setting : options_.settings) {
      const auto change = [&](Options& o) { o.settings.push_back(setting); };
      options = fit(options, "--set " + setting, change).value_or(options);
    }
    return options;
  }

  void add_target(const std::string& target) {
    Options plain = options_;
    plain.target = target;
    plain.format = plain.solver = "";
    plain.settings = plain.disabled_rules = {};
    plain.rule_files.clear();
    variant_and_format(plain, sources_);
    if (!options_.solver.empty())
      plain = fit(plain, "--solver", [&](Options& o) { o.solver = options_.solver; }).value_or(plain);
    const Options unset = plain;
    plain = with_settings(unset);
    add(plain, "");
    for (const std::string& choice : options_.study.encodings) {
      const auto change = [&](Options& o) {
        boost::split(o.encodings, choice, [](char c) { return c == ','; });
      };
      add(fit(plain, "--encoding " + choice, change), " " + choice);
    }
    for (const std::string& name : options_.disabled_rules)
      add(fit(plain, "--disable-rule " + name, [&](Options& o) { o.disabled_rules = {name}; }), " -" + name);
    for (const fs::path& path : options_.rule_files) {
      Options own = unset;
      own.rule_files = {path};
      const bool is_unique =
          std::ranges::count(options_.rule_files, path.filename(), &fs::path::filename) == 1;
      add(with_settings(own), " +" + (is_unique ? path.filename() : path).string());
    }
  }

  const Options& options_;
  Sources& sources_;
  std::vector<Variant> variants_;
  std::set<std::string> fitted_;
  std::map<std::string, Error> misfits_;
};

workbench::Method method_of(const Options& options, bool is_report) {
  workbench::Method method{{}, is_report, is_report};
  if (!options.solve) return method;
  method.solving = targets::SolveOptions{options.all_solutions, {}, options.random_seed, options.free_search};
  if (options.time_limit) method.solving->time_limit = std::chrono::milliseconds(*options.time_limit);
  return method;
}

/// Prints each distinct warning and error once, and decides the exit status.
class Verdict {
 public:
  void add(const Comparison& comparison) {
    for (const std::string& warning : comparison.warnings) print(warning);
    for (const workbench::Measurement& measurement : comparison.measurements) {
      has_compiled_ |= measurement.is_compiled;
      if (measurement.fault.value_or(Fault::limit) == Fault::limit) continue;
      print(measurement.report);
      if (!fault_) fault_ = measurement.fault;
    }
    for (const std::string& mismatch : workbench::mismatches(comparison))
      mismatches_.push_back((comparison.data.empty() ? "" : comparison.data + ", ") + mismatch);
  }

  bool is_all_faults() const { return fault_ && !has_compiled_; }

  void conclude() const {
    if (!mismatches_.empty()) {
      Error error({}, "MISMATCH: two flattenings of one model disagree");
      error.hints = mismatches_;
      throw error;
    }
    if (fault_) throw Error({}, "the comparison is incomplete", *fault_);
    if (!has_compiled_) throw Error({}, "no target can express this model", Fault::limit);
  }

 private:
  void print(const std::string& text) {
    if (printed_.insert(text).second) std::fputs(text.c_str(), stderr);
  }

  std::set<std::string> printed_;
  std::vector<std::string> mismatches_;
  std::optional<Fault> fault_;
  bool has_compiled_ = false;
};

}  // namespace

void compare(const Options& options, Sources& sources) {
  Options inputs = options;
  std::ranges::copy(options.study.common_data, std::back_inserter(inputs.request.files));
  check_output_is_no_input(inputs);
  const std::string format = options.format.empty() && extension_of(options.output) == ".jsonl"
                                 ? "json"
                                 : choose_format(options, {"table", "json", "csv", "html"});
  const std::vector<Instance> instances = workbench::instances_of(options.request, options.study.common_data);
  const std::vector<Variant> variants = VariantChooser(options, sources).run();
  workbench::Method method = method_of(options, format == "html");
  targets::OutputFile file(options.output);
  if (format == "csv" && !options.study.omits_header) file.write(workbench::csv_header());

  std::vector<Comparison> comparisons;
  Verdict verdict;
  size_t started = 0;
  for (const Instance& instance : instances) {
    Comparison& comparison = comparisons.emplace_back(Comparison{instance.model, instance.data, {}, {}, {}});
    for (const Variant& variant : variants) {
      show_variant(fmt::format("[{}/{}] {} {}", ++started, instances.size() * variants.size(), variant.name,
                               instance.data));
      comparison.measure(variant, instance.request, method);
    }
    show_variant("");
    verdict.add(comparison);
    if (format == "json") file.write(workbench::as_json_lines(comparison));
    if (format == "csv") file.write(workbench::as_csv(comparison));
    // Derivations are much the same for all data, and would make up most of the report.
    method.derives = false;
  }
  // A page of nothing but errors must not replace an earlier result.
  if ((format == "table" || format == "html") && verdict.is_all_faults()) verdict.conclude();
  if (format == "table") file.write(workbench::as_text(comparisons));
  if (format == "html") file.write(workbench::as_html(comparisons));
  file.commit();
  verdict.conclude();
}

}  // namespace rewrite::command
