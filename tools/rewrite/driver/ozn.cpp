#include "tools/rewrite/driver/ozn.hpp"

#include <iostream>
#include <nlohmann/json.hpp>

#include "targets/cp/solver_run.hpp"
#include "tools/rewrite/driver/catalogue.hpp"
#include "tools/rewrite/driver/driver.hpp"
#include "tools/rewrite/solve.hpp"
#include "tools/rewrite/variant.hpp"
#include "workbench/decode/decode.hpp"

namespace rewrite::command::driver {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;
using targets::Outcome;

constexpr int ozn_version = 1;

/// Differs, as a rule, if other rules or another release have made the flat model.
Json shape_of(const flat::Model& model) {
  return {{"variables", model.variables.size()},
          {"constraints", model.rows.size()},
          {"outputs", model.outputs.size()}};
}

Error unusable(const fs::path& path, std::string_view why) {
  Error error({}, fmt::format("`{}` {}", path.string(), why), Fault::usage);
  error.hints.emplace_back("write it and its flat model again, with -c");
  return error;
}

/// The options of the compilation, with the flags for solving and printing that have been given now.
Options restore(const Json& ozn, const Options& given, Sources& sources) {
  for (const auto& [name, text] : ozn.at("files").items()) sources.provide(name, text.get<std::string>());
  std::vector<std::string> words = ozn.at("words");
  Options earlier;
  if (words.size() < 2 || !read_command_line(words, sources, earlier))
    throw unusable(given.driver.ozn, "is damaged");
  Options options = given;
  options.request = earlier.request;
  options.target = earlier.target;
  options.solver = earlier.solver;
  options.settings = earlier.settings;
  options.rule_files = earlier.rule_files;
  options.disabled_rules = earlier.disabled_rules;
  options.checkers.insert(options.checkers.end(), earlier.checkers.begin(), earlier.checkers.end());
  options.format = earlier.format;
  options.solve = earlier.solve;
  options.all_solutions |= given.driver.flat_input.empty();
  return options;
}

Outcome read_input(const workbench::Flattening& flattening, size_t ignored, SolutionStream& stream) {
  const targets::cp::Layout layout = workbench::flatzinc_layout(flattening);
  const Program::Lease machine = flattening.runtime().lease();
  targets::cp::SolutionReader reader(*machine, layout);
  size_t number = 0;
  for (std::string line; std::getline(std::cin, line);) {
    if (++number <= ignored) continue;
    if (line.starts_with('%')) stream.take_comment(line);
    if (reader.read(line) && !stream.take(flattening.compilation(), flattening.model(), reader.solution()))
      return Outcome::stopped;
  }
  return reader.outcome();
}

Outcome run_solver(const workbench::Flattening& flattening, const Options& options, Sources& sources,
                   SolutionStream& stream) {
  const std::optional<targets::SolverConfiguration>& external = flattening.variant().manifest.external;
  targets::SolverConfiguration solver =
      external ? *external : Catalogue(sources).choose("gecode").configuration;
  if (!external) std::erase(solver.standard_flags, "-i");
  targets::SolveOptions chosen = stream.solve_options();
  if (options.time_limit) chosen.time_limit = std::chrono::milliseconds(*options.time_limit);
  const targets::cp::Layout layout = workbench::flatzinc_layout(flattening);
  const Program::Lease machine = flattening.runtime().lease();
  targets::cp::SolverRun run(*machine, layout, solver, chosen, [&](targets::OutputFile& file) {
    file.write(sources.read(options.driver.flat_input).text);
  });
  const auto take = [&](const flat::Solution& solution) {
    return stream.take(flattening.compilation(), flattening.model(), solution);
  };
  return run.read_all(take) ? run.outcome() : Outcome::stopped;
}

}  // namespace

void write_ozn(const Options& options, Sources& sources, const flat::Model& model) {
  const std::optional<targets::SolverConfiguration> solver =
      extension_of(options.solver) == ".msc" ? targets::find_solver(sources, options.solver) : std::nullopt;
  Json files = Json::object();
  for (const auto& [name, text] : sources.users_files()) {
    const bool is_installed =
        extension_of(name) == ".msc" || fs::path(name).filename() == "Preferences.json" ||
        (solver && !solver->library.empty() && name.starts_with(solver->library.string()));
    if (!is_installed) files[name] = text;
  }
  // These files stay where they are, but the folder from which they were named may change.
  std::vector<std::string> words = options.words;
  if (solver && fs::exists(solver->file))
    words.insert(words.end(), {"--solver", fs::absolute(solver->file).string()});
  const Json ozn{
      {"rewrite_ozn", ozn_version}, {"words", words}, {"shape", shape_of(model)}, {"files", files}};
  targets::OutputFile file(options.driver.ozn, options.largest_output);
  file.write(ozn.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n");
  file.commit();
}

void print_from_ozn(const Options& given, Sources& sources) {
  const Json ozn = Json::parse(sources.read(given.driver.ozn).text, nullptr, false);
  if (!ozn.is_object() || ozn.value("rewrite_ozn", 0) != ozn_version)
    throw unusable(given.driver.ozn, "is not an .ozn file of this program");
  const Options options = restore(ozn, given, sources);
  workbench::Variant variant;
  std::string format;
  std::tie(variant, format) = variant_and_format(options, sources);
  const minizinc::RuleSet rules = targets::load_rules(sources, targets::find_home(), variant.manifest,
                                                      options.rule_files, options.disabled_rules);
  minizinc::Request request = options.request;
  request.standard_library = targets::find_home() / "stdlib";
  const std::unique_ptr<targets::Backend> backend = targets::make_backend(variant.manifest);
  const SolutionCheckers checkers(options, sources, request, rules, *backend);
  request.output.exported = checkers.needed_names();
  const workbench::Flattening flattening(sources, variant, request);
  if (shape_of(flattening.model()) != ozn.at("shape"))
    throw unusable(given.driver.ozn, "was written with other rules, or by another release");
  // They have been printed once.
  flattening.compilation().take_messages();

  const Statistics statistics;
  SolutionStream stream(options, *backend, checkers, statistics,
                        flattening.model().goal != flat::Goal::satisfy);
  if (variant.manifest.backend == "sat" || variant.manifest.text) {
    return stream.finish(
        workbench::decode(flattening, format, sources.read("-"), [&](const flat::Solution& solution) {
          return stream.take(flattening.compilation(), flattening.model(), solution);
        }));
  }
  stream.finish(options.driver.flat_input.empty()
                    ? read_input(flattening, options.driver.ignored_lines, stream)
                    : run_solver(flattening, options, sources, stream));
}

}  // namespace rewrite::command::driver
