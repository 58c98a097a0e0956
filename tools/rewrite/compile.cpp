#include <cstdlib>

#include "targets/child_process.hpp"
#include "targets/sat/assumed_bounds.hpp"
#include "tools/rewrite/actions.hpp"
#include "tools/rewrite/driver/deadline.hpp"
#include "tools/rewrite/driver/ozn.hpp"
#include "tools/rewrite/growing_bounds.hpp"
#include "tools/rewrite/portfolio/member.hpp"
#include "tools/rewrite/progress.hpp"
#include "tools/rewrite/variant.hpp"
#include "workbench/check/idle_rules.hpp"

namespace rewrite::command {

std::string choose_format(const Options& options, const std::vector<std::string>& formats) {
  const auto is_known = [&](const std::string& format) { return std::ranges::count(formats, format) > 0; };
  if (options.format.empty()) {
    const std::string extension = extension_of(options.output);
    return !extension.empty() && is_known(extension.substr(1)) ? extension.substr(1) : formats[0];
  }
  if (is_known(options.format)) return options.format;
  throw Error({}, fmt::format("this target writes {}, not `{}`", fmt::join(formats, " or "), options.format),
              Fault::usage);
}

namespace {

/// A name that the manifest lacks may be a job's, which shows only when the rules are read.
void change_setting(const std::string& choice, std::string_view suffix, targets::Manifest& manifest) {
  const size_t sign = choice.find('=');
  if (sign == std::string::npos)
    throw Error({}, fmt::format("`{0}` needs a value, as in `{0}=VALUE`", choice), Fault::usage);
  const std::string name = choice.substr(0, sign).append(suffix);
  if (manifest.settings.insert_or_assign(name, choice.substr(sign + 1)).second)
    manifest.added_settings.insert(name);
}

}  // namespace

void change_settings(const Options& options, targets::Manifest& manifest) {
  for (const std::string& setting : options.settings) change_setting(setting, "", manifest);
}

void choose_encodings(const Options& options, targets::Manifest& manifest) {
  for (const std::string& choice : options.encodings) {
    if (choice.find_first_of("\"\\") != std::string::npos)
      throw Error({}, fmt::format("this target has no encoding `{}`", choice), Fault::usage);
    change_setting(choice, "_encoding", manifest);
  }
}

void set_purpose(const Options& options, const std::string& format, targets::Manifest& manifest) {
  if (!manifest.settings.contains("purpose")) return;
  manifest.settings["purpose"] = options.solve ? "solve" : format == "wcnf-old" ? "wcnf" : format;
}

void check_output_is_no_input(const Options& options) {
  for (const auto* inputs : {&options.request.files, &options.rule_files, &options.checkers}) {
    for (const std::filesystem::path& input : *inputs) {
      std::error_code ignored;
      const auto is_input = [&](const std::filesystem::path& output) {
        return std::filesystem::equivalent(input, output, ignored);
      };
      const DriverRequest& driver = options.driver;
      if (std::ranges::none_of(std::array{options.output, driver.flat_copy, driver.raw_copy, driver.ozn},
                               is_input))
        continue;
      throw Error({}, fmt::format("-o would overwrite the input `{}`", input.string()), Fault::usage);
    }
  }
}

namespace {

void write_text(const Options& options, std::string_view text) {
  targets::OutputFile file(options.output, options.largest_output);
  file.write(text);
  file.commit();
}

targets::Manifest configured_manifest(const Options& options, Sources& sources,
                                      const std::filesystem::path& home) {
  targets::Manifest manifest = targets::load_manifest(sources, home, options.target, options.solver);
  change_settings(options, manifest);
  choose_encodings(options, manifest);
  // Listing solutions takes a run for each, and CBC starts far sooner.
  const bool lists = options.all_solutions || options.most_solutions > 1;
  if (manifest.backend == "linear" && options.solver.empty() && manifest.solver == "cbc" && !lists &&
      targets::is_installed("highs"))
    manifest.program = "highs";
  return manifest;
}

minizinc::Request complete_request(const Options& options, const std::filesystem::path& home,
                                   const targets::Manifest& manifest, const targets::Backend& backend) {
  minizinc::Request request = options.request;
  request.standard_library = home / "stdlib";
  request.checks.ignores_search = !backend.follows_search();
  request.checks.hints_at_search = options.solve && manifest.backend == "sat";
  request.checks.model_only =
      options.inspection != Inspection::none && options.inspection != Inspection::instance;
  if (!options.stop_after.empty()) request.output.mode = minizinc::OutputMode::dzn;
  return request;
}

/// True if the options ask for less than a flat model, and that has been given.
bool stops_early(const Options& options, minizinc::Compilation& compilation) {
  if (options.inspection == Inspection::interface)
    write_text(options, interface_of(compilation, options.driver.is_on));
  if (options.inspection == Inspection::types) write_text(options, types_of(compilation));
  if (options.inspection != Inspection::none) return true;
  if (options.stop_after.empty()) return false;
  const std::string text = compilation.stop_after(options.stop_after);
  MessagePrinter(options).print(compilation.take_messages());
  write_text(options, text);
  return true;
}

/// The main command, from the rules to the written file or the last solution.
class Job {
 public:
  Job(const Options& options, Sources& sources)
      : options_(options),
        sources_(sources),
        progress_(options.verbose),
        deadline_(options),
        manifest_(configured_manifest(options, sources, home_)),
        backend_(targets::make_backend(manifest_)),
        format_(choose_format(options, backend_->formats())),
        messages_(options) {
    set_purpose(options, format_, manifest_);
    rules_ = targets::load_rules(sources, home_, manifest_, options.rule_files, options.disabled_rules);
    finished("rules");
    request_ = complete_request(options, home_, manifest_, *backend_);
  }

  void run() {
    const SolutionCheckers checkers(options_, sources_, request_, rules_, *backend_);
    request_.output.exported = checkers.needed_names();
    minizinc::Compilation compilation(sources_, request_, rules_);
    if (options_.inspection != Inspection::none || !options_.stop_after.empty()) progress_.stop();
    if (stops_early(options_, compilation)) return;
    finished("read");
    try {
      options_.solve ? solve(compilation, checkers) : write(compilation);
    } catch (const Error&) {
      messages_.print(compilation.take_messages());
      throw;
    }
    messages_.print(compilation.take_messages());
    // All is written, and the system frees a large model faster than its destructors would.
    std::_Exit(EXIT_SUCCESS);
  }

 private:
  void finished(std::string_view stage) {
    statistics_.finished(stage);
    progress_.finished(stage);
    is_presolved_ |= stage == "presolve";
  }

  /// As a member of `--target auto`. The search on `sat` reads the board for itself.
  void join_in(minizinc::Compilation& compilation) {
    messages_.print(compilation.take_messages());
    send(features_of(compilation));
    const std::optional<targets::SharedSolution> best = read_board(options_.board);
    if (best && manifest_.backend != "sat") targets::sat::require_better(compilation, best->objective);
  }

  const flat::Model& flatten(minizinc::Compilation& compilation, targets::sat::AssumedBounds assumed) {
    const flat::Model& model = compilation.flatten([&](std::string_view stage) {
      if (stage == "presolve" && !options_.board.empty()) join_in(compilation);
      assumed.after(stage, compilation);
      finished(stage);
    });
    if (std::optional<Note> note = assumed.first_use()) {
      note->text += ", so the file has only the solutions within the default bound";
      messages_.print({{Message::Kind::warning, *note}});
    }
    messages_.print(compilation.take_messages());
    // No model uses all the rules of a target, so those of a user's own text target are not called idle.
    const bool is_users_target = manifest_.text && !manifest_.backend_at.file->built_in;
    if (!is_users_target || !options_.rule_files.empty())
      messages_.print(check::warn_of_idle_rules(sources_, request_, rules_, compilation));
    return model;
  }

  void write(minizinc::Compilation& compilation) {
    const flat::Model& model = flatten(compilation, targets::sat::AssumedBounds(manifest_));
    if (options_.output.empty()) progress_.stop();
    write_files(compilation, model, options_.output);
    finished("write");
    progress_.stop();
    if (options_.statistics && !options_.driver.omits_compiler_statistics)
      print_statistics(options_, statistics_.figures(compilation.runtime(), model));
  }

  void write_files(minizinc::Compilation& compilation, const flat::Model& model,
                   const std::filesystem::path& path) {
    targets::OutputFile file(path, options_.largest_output);
    backend_->write(*compilation.runtime().lease(), model, format_, file);
    file.commit();
    if (!options_.driver.ozn.empty()) driver::write_ozn(options_, sources_, model);
  }

  /// Null if it takes bounds that the model does not give.
  const flat::Model* flatten_as_it_is(minizinc::Compilation& compilation) {
    try {
      return &flatten(compilation, {});
    } catch (const Error&) {
      if (!targets::sat::needs_bounds(manifest_) || !is_presolved_ ||
          !targets::sat::has_unbounded_integer(compilation))
        throw;
      messages_.print(compilation.take_messages());
      return nullptr;
    }
  }

  void solve(minizinc::Compilation& compilation, const SolutionCheckers& checkers) {
    const flat::Model* model = flatten_as_it_is(compilation);
    progress_.stop();
    deadline_.cancel();
    if (model != nullptr && !options_.driver.flat_copy.empty())
      write_files(compilation, *model, options_.driver.flat_copy);
    SolutionStream stream(options_, *backend_, checkers, statistics_,
                          compilation.checked().objective.has_value());
    const std::optional<flat::Integer> bound = targets::sat::default_bound(manifest_);
    if (model == nullptr)
      return stream.finish(search_within_bounds(stream, {sources_, request_, rules_}, bound));
    const targets::Outcome outcome = stream.search(compilation, *model);
    const std::optional<Note> doubt = bound && manifest_.backend == "linear" && is_proof(outcome)
                                          ? doubt_from_default_bound(options_, sources_)
                                          : std::nullopt;
    if (doubt) stream.warn(*doubt);
    stream.finish(doubt ? targets::Outcome::stopped : outcome);
  }

  const Options& options_;
  Sources& sources_;
  Statistics statistics_;
  Progress progress_;
  driver::Deadline deadline_;
  std::filesystem::path home_ = targets::find_home();
  targets::Manifest manifest_;
  std::unique_ptr<targets::Backend> backend_;
  std::string format_;
  minizinc::RuleSet rules_;
  minizinc::Request request_;
  MessagePrinter messages_;
  bool is_presolved_ = false;
};

}  // namespace

void compile(const Options& options, Sources& sources) {
  check_output_is_no_input(options);
  if (options.target == "auto") return solve_by_portfolio(options, sources);
  Job(options, sources).run();
}

}  // namespace rewrite::command
