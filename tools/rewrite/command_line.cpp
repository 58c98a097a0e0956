#include <CLI/CLI.hpp>

#include "tools/rewrite/actions.hpp"
#include "tools/rewrite/portfolio/member.hpp"
#include "tools/rewrite/target_names.hpp"

namespace rewrite::command {
namespace {

template <typename T>
void add_repeatable(CLI::App& app, const std::string& name, std::vector<T>& values, const std::string& type,
                    const std::string& help) {
  app.add_option(name, values, help)->type_name(type)->allow_extra_args(false);
}

/// A flag that stands for `--set setting=VALUE`.
CLI::Option* add_setting(CLI::App& app, Options& options, const std::string& flag, const std::string& setting,
                         const std::string& help) {
  const auto change = [&options, setting](const std::string& value) {
    options.settings.push_back(setting + "=" + value);
  };
  return app.add_option_function<std::string>(flag, change, help);
}

template <typename T>
void add_limit(CLI::App& app, const std::string& name, T& limit, const std::string& help) {
  app.add_option(name, limit, help)
      ->check(CLI::Range(T{1}, std::numeric_limits<T>::max()).description(""))
      ->type_name("N")
      ->capture_default_str()
      ->group("Limits");
}

void add_rewriting_options(CLI::App& app, Options& options) {
  add_repeatable(app, "--rules", options.rule_files, "FILE", "More rules, ahead of the built-in ones");
  app.add_option("--threads", options.threads, "Threads for rewriting (default: all cores)")
      ->check(CLI::Range(1, 4096));
  add_limit(app, "--max-steps,--max-recursion", options.request.limits.steps,
            "Rewrite steps and calls that may be nested");
  add_limit(app, "--max-aliases", options.reading_limits.yaml_aliases, "Aliases in one YAML file");
}

void add_model_limits(CLI::App& app, Options& options) {
  add_limit(app, "--max-nesting", options.reading_limits.nesting, "Levels of brackets and operators");
  add_limit(app, "--max-array-size", options.request.limits.array_size, "Elements of an array or a loop");
  add_limit(app, "--max-domain-size", options.request.limits.domain_size,
            "Members of a set that is run through");
}

void add_model_options(CLI::App& app, Options& options) {
  minizinc::Request& request = options.request;
  const auto add_files = [&request](const std::vector<std::string>& files) {
    request.files.insert(request.files.begin(), files.begin(), files.end());
  };
  app.add_option_function<std::vector<std::string>>(
         "files", add_files, "Models (.mzn), data (.dzn, .json) and checkers (.mzc.mzn); - is standard input")
      ->type_name("FILE");
  app.add_option_function<std::string>(
         "-m,--model,-d,--data", [&](const std::string& file) { request.files.emplace_back(file); },
         "A model or data file")
      ->type_name("FILE")
      ->trigger_on_parse();
  add_repeatable(app, "-D,--cmdline-data", request.data, "TEXT", "Data, as in -D 'n=8'");
  add_repeatable(app, "-I,--search-dir", request.include_folders, "DIR", "A folder of included files");
  app.add_option("--solver", options.solver,
                 "gecode (default), std, cbc, highs, scip, cadical, an .msc file, an installed solver's id, "
                 "or for sat a DIMACS program");
  add_repeatable(app, "--disable-rule", options.disabled_rules, "NAME", "Leave one rule out");
  add_repeatable(app, "--set", options.settings, "NAME=VALUE", "Change one of the target's settings");
  add_setting(app, options, "--default-bound", "default_bound",
              "Take a number to be within -N..N where it lacks a bound that is needed")
      ->type_name("N")
      ->check(CLI::Range(std::int64_t{1}, std::int64_t{1'000'000'000'000}));
  add_setting(app, options, "--float-epsilon", "float_epsilon",
              "For linear: x < y means x + E <= y (default 1e-5), scaled for tiny or huge operands")
      ->type_name("E")
      ->check(CLI::PositiveNumber);
  app.add_option("--encoding", options.encodings, "For sat, as in int=order,amo=product,linear=bdd")
      ->type_name("KIND=NAME,…")
      ->delimiter(',')
      ->allow_extra_args(false);
  app.add_flag("--strict-totality", request.checks.strict_totality,
               "A partial generator or output expression is an error");
  app.add_flag("--check-all", request.checks.check_everything,
               "Type-check all built-in rules and functions, used or not");
  app.add_option("-r,--random-seed", options.random_seed, "For the random functions and the solver");
  add_rewriting_options(app, options);
  add_model_limits(app, options);
}

void add_output_options(CLI::App& app, Options& options) {
  using minizinc::OutputMode;
  const std::map<std::string, OutputMode> modes{
      {"item", OutputMode::item}, {"dzn", OutputMode::dzn}, {"json", OutputMode::json}};
  app.add_option_function<std::string>(
         "--output-mode",
         [&options, modes](const std::string& mode) { options.request.output.mode = modes.at(mode); },
         "How solutions are printed")
      ->check(CLI::IsMember(modes));
  app.add_flag("--output-objective", options.request.output.shows_objective, "Print the objective too");
}

void add_solving_options(CLI::App& app, Options& options) {
  const auto grouped = [](CLI::Option* option) { return option->group("Solving"); };
  grouped(app.add_flag("--solve", options.solve, "Run the solver and print solutions"));
  grouped(app.add_flag("-a,--all-solutions", options.all_solutions, "All solutions, or each better one"));
  grouped(app.add_flag("-i,--intermediate,--intermediate-solutions", options.intermediate,
                       "Each better solution"));
  grouped(app.add_flag("-f,--free-search", options.free_search, "The solver may ignore search annotations"));
  grouped(app.add_option("-n,--num-solutions", options.most_solutions, "Stop after this many"))
      ->check(CLI::PositiveNumber);
  grouped(app.add_option("-t,--time-limit,--solver-time-limit", options.time_limit, "Stop after this long"))
      ->type_name("MS")
      ->check(CLI::PositiveNumber);
  grouped(app.add_option("-p,--parallel", options.solver_threads,
                         "Threads for a FlatZinc solver, or targets that run at once for auto"))
      ->check(CLI::Range(1, 4096));
  const auto add_words = [&options](const std::string& words) {
    std::ranges::copy(CLI::detail::split_up(words), std::back_inserter(options.solver_flags));
  };
  grouped(app.add_option_function<std::string>("--fzn-flags", add_words, "Arguments for a FlatZinc solver"))
      ->trigger_on_parse();
  add_output_options(app, options);
}

void add_minizinc_options(CLI::App& app, Options& options) {
  const auto add = [&](const std::string& name, const std::function<void()>& action,
                       const std::string& help) {
    return app.add_flag_callback(name, action, help)->group("As in minizinc");
  };
  add(
      "-c,--compile", [] {}, "Write beside the model, under its name, unless -o or --fzn names a file")
      ->excludes("--solve");
  add(
      "--output-fzn-to-stdout", [&] { options.output = "-"; }, "With -c: write to standard output");
  add(
      "--no-output-ozn", [] {}, "Only `rewrite minizinc` writes an .ozn file; see decode");
  add(
      "--input-from-stdin", [&] { options.request.files.emplace_back("-"); },
      "Read a model from standard input");
  add(
      "-e,--model-check-only", [&] { options.inspection = Inspection::model; },
      "Check the model, without data");
  add(
      "--instance-check-only", [&] { options.inspection = Inspection::instance; },
      "Check the model and its data");
  add(
      "--model-interface-only", [&] { options.inspection = Inspection::interface; },
      "Its inputs and outputs, as JSON");
  add(
      "--json-stream", [&] { options.json_stream = true; }, "Solutions and messages as lines of JSON");
  add(
      "-v,--verbose", [&] { options.verbose = true; }, "Report each stage on standard error");
  add(
      "--solvers", [&] { options.action = Action::list_solvers; }, "List the solvers");
}

/// Without `--target`, the solver chooses it.
void choose_target(const CLI::App& app, Options& options) {
  if (options.solver.empty()) return;
  const CLI::App* command = &app;
  while (!command->get_subcommands().empty()) command = command->get_subcommands()[0];
  const bool tests_rules = options.action == Action::check_rules || options.action == Action::prove_rules;
  std::string target = tests_rules ? options.check.target
                       : options.action == Action::compare || command->count("--target") == 0
                           ? ""
                           : options.target;
  resolve_solver(options, target);
  if (target.empty()) return;
  options.target = target;
  if (target != "cp") options.check.target = target;
}

/// What the parser cannot say about the main command.
void complete_compile_options(const CLI::App& app, Options& options) {
  std::vector<std::filesystem::path>& files = options.request.files;
  std::erase_if(files, [&](const std::filesystem::path& file) {
    const bool is_checker = extension_of(file) == ".mzc" || extension_of(file.stem()) == ".mzc";
    if (is_checker) options.checkers.push_back(file);
    return is_checker;
  });
  if (files.empty()) throw CLI::RequiredError("a model file");
  if (options.target == "auto" && !options.solve) throw CLI::RequiresError("--target auto", "--solve");
  if (options.target == "auto" && !options.solver.empty())
    throw CLI::ExcludesError("--target auto", "--solver");
  if (app.count("--compile") > 0) {
    const auto model = std::ranges::find(files, ".mzn", extension_of);
    if (options.output.empty() && model != files.end() && options.inspection == Inspection::none) {
      const std::string format = options.format.empty() ? first_format(options) : options.format;
      options.output = std::filesystem::path(*model).replace_extension(
          format == "json" ? "fzn.json" : format.substr(0, format.find('-')));
    }
    return;
  }
  for (const CLI::Option* option : app.get_options()) {
    if (option->get_group() == "Solving" && option->count() > 0 && !options.solve)
      throw CLI::RequiresError(option->get_name(), "--solve");
  }
}

CLI::App& add_study_command(CLI::App& app, Options& options, Action action, const std::string& name,
                            const std::string& help) {
  CLI::App& command = *app.add_subcommand(name, help);
  add_model_options(command, options);
  command.add_option("-o,--output", options.output, "Write here, not to standard output")->type_name("FILE");
  command.callback([&options, action] {
    options.action = action;
    if (options.request.files.empty()) throw CLI::RequiredError("a model file");
  });
  return command;
}

void add_compare_command(CLI::App& app, Options& options) {
  CLI::App& compare = add_study_command(app, options, Action::compare, "compare",
                                        "Flatten a model in several ways, side by side");
  add_repeatable(compare, "--target", options.study.targets, "TARGET",
                 "Repeatable; default: " + target_names());
  compare.get_option("--rules")->description("Add a variant with these rules");
  compare.get_option("--disable-rule")->description("Add a variant without this rule");
  compare.remove_option(compare.get_option("--encoding"));
  add_repeatable(compare, "--encoding", options.study.encodings, "KIND=NAME,…",
                 "Add a variant with these encodings");
  add_repeatable(compare, "--common-data", options.study.common_data, "FILE",
                 "Data that goes with each data file");
  compare.add_option("--format", options.format, "Default: from -o's extension, else table")
      ->check(CLI::IsMember({"table", "json", "csv", "html"}));
  compare.add_flag("--no-header", options.study.omits_header, "CSV without its first line");
  CLI::Option* solve = compare.add_flag("--solve", options.solve, "Solve each, and fail if two disagree");
  compare.add_flag("-a,--all-solutions", options.all_solutions, "Compare the sets of solutions")
      ->needs(solve);
  compare.add_flag("-f,--free-search", options.free_search, "The solver may ignore search annotations")
      ->needs(solve);
  compare.add_option("-t,--time-limit", options.time_limit, "For each solve")
      ->type_name("MS")
      ->check(CLI::PositiveNumber)
      ->needs(solve);
}

void add_conflict_options(CLI::App& explain, Options& options) {
  const auto seek = [&] {
    options.study.seeks_conflict = true;
    options.study.may_choose_target = explain.count("--target") == 0 && explain.count("--solver") == 0;
  };
  CLI::Option* unsat =
      explain.add_flag_callback("--unsat", seek, "A minimal set of constraints that cannot hold together");
  for (const char* other : {"--line", "--variable", "--constraint", "--full"}) unsat->excludes(other);
  explain.add_option("-t,--time-limit", options.time_limit, "With --unsat: print what is known by then")
      ->type_name("MS")
      ->check(CLI::PositiveNumber)
      ->needs(unsat);
}

void add_tune_command(CLI::App& app, Options& options) {
  TuningRequest& request = options.tuning;
  CLI::App& tune = add_study_command(app, options, Action::tune, "tune",
                                     "Find the flattening that solves your instances fastest");
  tune.add_option("--target", options.target, "A target's name or a manifest's file")->capture_default_str();
  tune.add_option("--budget", request.budget, "For all the runs together")
      ->type_name("SECONDS")
      ->check(CLI::Range(0.001, 1e9).description(""))
      ->required();
  tune.add_option("-t,--time-limit", options.time_limit, "For each run; default: a thirtieth of the budget")
      ->type_name("MS")
      ->check(CLI::Range(std::int64_t{1}, std::int64_t{1'000'000'000'000}).description(""));
  tune.add_flag("-f,--free-search", options.free_search, "The solver may ignore search annotations");
  add_repeatable(tune, "--common-data", options.study.common_data, "FILE",
                 "Data that goes with each data file");
  CLI::Option* survey = tune.add_flag("--survey", request.is_survey,
                                      "Only run each change on each instance, and print the runs");
  tune.add_option("--hold-back", request.held_back,
                  "Instances that only test the winner; default: two in five")
      ->type_name("N")
      ->excludes(survey);
  tune.add_option("--report", request.report, "Default: the manifest's name, with .html")
      ->type_name("FILE")
      ->excludes(survey);
  tune.add_option("--runs", request.runs, "Read and extended; default: the manifest's name, with .runs.jsonl")
      ->type_name("FILE");
  tune.get_option("--output")->description("The manifest to write, a .yaml file")->excludes(survey);
  tune.get_option("--rules")->description("Try these rules too");
  tune.get_option("--set")->description("Fix one of the target's settings");
  tune.parse_complete_callback([&options] {
    const std::string extension = extension_of(options.output);
    if (!options.tuning.is_survey && extension != ".yaml" && extension != ".yml")
      throw CLI::RequiredError("-o, with the name of a .yaml file,");
  });
}

void add_explain_and_decode_commands(CLI::App& app, Options& options) {
  StudyRequest& study = options.study;
  CLI::App& explain =
      add_study_command(app, options, Action::explain, "explain",
                        "What each line costs, how it was flattened, or which constraints conflict");
  add_repeatable(explain, "--line", study.lines, "[FILE:]N",
                 "The steps from this line to its flat constraints");
  add_repeatable(explain, "--variable", study.variables, "NAME", "Where this flat variable comes from");
  add_repeatable(explain, "--constraint", study.constraints, "NAME",
                 "Where this flat constraint (a row's name, else a number) comes from");
  explain.add_flag("--full", study.in_full, "Every step of a line, with no summary of loops");
  add_conflict_options(explain, options);
  CLI::App& decode = add_study_command(app, options, Action::decode, "decode",
                                       "Print another solver's result as the model's output");
  decode.add_option("--result", study.result, "What the solver wrote; - for standard input")
      ->type_name("FILE")
      ->required();
  add_output_options(decode, options);
  for (CLI::App* command : {&explain, &decode}) {
    command->add_option("--target", options.target, target_names() + " or a manifest's file")
        ->capture_default_str();
    command->add_option("--format", options.format, "Of the written file; default: the target's first");
  }
}

void add_rules_commands(CLI::App& app, Options& options) {
  CLI::App& rules = *app.add_subcommand("rules", "List, check or prove rules")->require_subcommand(1);
  CLI::App& list = *rules.add_subcommand("list", "A target's rules, in the order in which they are tried");
  list.add_option("--target", options.target, target_names() + " or a manifest's file")
      ->capture_default_str();
  add_repeatable(list, "--set", options.settings, "NAME=VALUE", "Choose among a job's alternatives");
  list.callback([&] { options.action = Action::list_rules; });

  CLI::App& check = *rules.add_subcommand("check", "Test that rules keep the solutions of models");
  CLI::App& prove = *rules.add_subcommand("prove", "Prove that the two sides of each rule mean the same");
  for (CLI::App* command : {&check, &prove}) {
    command
        ->add_option("files", options.check.files,
                     "Rule files (default: the built-in ones), and models whose functions they rewrite")
        ->type_name("FILE");
    command->add_option("--target", options.check.target,
                        "Default: cp for files, and all for the built-in rules");
    add_repeatable(*command, "--only", options.check.only, "NAME", "Just this rule");
    add_repeatable(*command, "--set", options.settings, "NAME=VALUE", "Change one of the target's settings");
    command->add_option("--threads", options.threads, "Default: all cores")->check(CLI::Range(1, 4096));
  }
  prove.add_option("--length", options.check.length, "The longest array (default 5)")
      ->check(CLI::Range(1, 64));
  prove.add_option("-t,--time-limit", options.time_limit, "For each rule (default 10000)")
      ->type_name("MS")
      ->check(CLI::Range(1, 86'400'000));
  prove.callback([&] { options.action = Action::prove_rules; });
  check.add_option("--trials", options.check.trials, "Trials that each rule should pass")
      ->check(CLI::Range(1, 100000));
  check
      .add_option("--min-exercised", options.check.least_exercised,
                  "Fail if a smaller share of the rules fires")
      ->type_name("PERCENT")
      ->check(CLI::Range(0, 100));
  check.add_option("-r,--random-seed", options.random_seed, "For other instances");
  check.callback([&] { options.action = Action::check_rules; });
  for (CLI::App* command : {&list, &check, &prove}) {
    command->add_option("--solver", options.solver, "The target's solver profile");
    add_repeatable(*command, "--rules", options.rule_files, "FILE", "More rules, ahead of the built-in ones");
    add_repeatable(*command, "--disable-rule", options.disabled_rules, "NAME", "Leave one rule out");
  }
}

}  // namespace

std::optional<Options> parse_command_line(int count, char** words) {
  Options options;
  CLI::App app(R"(Compiles a MiniZinc model by rewriting.

  rewrite model.mzn data.dzn -o model.fzn             FlatZinc
  rewrite --solve -a model.mzn -D 'n=8'               all solutions, with Gecode
  rewrite --target linear model.mzn -o model.mps      for any MIP solver
  rewrite --target sat --solve model.mzn              with CaDiCaL
  rewrite --target auto --solve model.mzn             with each target in turn
  rewrite --solver chuffed --solve model.mzn          with an installed solver
  rewrite minizinc model.mzn data.dzn                 with the flags and messages of minizinc
  rewrite compare --rules mine.yaml model.mzn         with and without your rules
)",
               "rewrite");
  app.set_version_flag("--version", "rewrite " REWRITE_VERSION);
  app.add_option("--target", options.target, target_names() + ", auto or a manifest's file")
      ->capture_default_str();
  std::string brief;
  app.add_option("--as-member", brief)->group("");
  add_model_options(app, options);
  app.add_option("-o,--output,--fzn,--output-fzn-to-file", options.output,
                 "Write here, not to standard output")
      ->type_name("FILE");
  add_limit(app, "--max-output-size", options.largest_output, "Bytes that are written");
  app.add_option("--format", options.format, "Default: from -o's extension, else the target's first");
  app.add_flag("-s,--statistics", options.statistics, "Sizes, times and rules fired");
  add_solving_options(app, options);
  add_minizinc_options(app, options);
  app.add_option("--stop-after", options.stop_after, "Print the model as it stands then, in MiniZinc")
      ->check(CLI::IsMember({"totalise", "normalise", "presolve", "lower"}))
      ->excludes("--solve");

  CLI::App& reduce = *app.add_subcommand("reduce", "Rewrite a term in prefix syntax, with no MiniZinc");
  reduce.add_option("term", options.term, "As in 'plus(s(z), s(z))'")->required();
  add_rewriting_options(reduce, options);
  add_compare_command(app, options);
  add_tune_command(app, options);
  add_explain_and_decode_commands(app, options);
  add_rules_commands(app, options);

  try {
    app.parse(count, words);
    if (reduce.parsed()) options.action = Action::reduce;
    choose_target(app, options);
    if (options.action == Action::compile) complete_compile_options(app, options);
    if (!brief.empty()) become_member(brief_from(brief), options);
  } catch (const CLI::Success& answer) {
    app.exit(answer);
    return {};
  } catch (const CLI::ParseError& mistake) {
    Error error({}, mistake.what(), Fault::usage);
    error.hints.emplace_back("see rewrite --help");
    throw error;
  }
  options.words.assign(words, words + count);
  options.request.random_seed = options.random_seed.value_or(0);
  return options;
}

}  // namespace rewrite::command
