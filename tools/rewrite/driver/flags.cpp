#include "tools/rewrite/driver/flags.hpp"

#include <boost/algorithm/string/split.hpp>
#include <charconv>
#include <iomanip>
#include <sstream>

namespace rewrite::command::driver {
namespace {

using Apply = std::function<void(Line&, const Word&)>;
using Flags = std::vector<Flag>;

std::int64_t number_in(const Word& word, std::int64_t least = 0) {
  std::int64_t number = 0;
  const char* last = word.text.data() + word.text.size();
  const auto [end, error] = std::from_chars(word.text.data(), last, number);
  if (error == std::errc() && end == last && number >= least) return number;
  throw wrong_arguments(fmt::format("`{}` is not a whole number{}", word.text,
                                    least < 0 ? "" : fmt::format(" of at least {}", least)));
}

template <typename Part>
Part& part_of(Line& line) {
  if constexpr (std::is_same_v<Part, Line>) return line;
  if constexpr (std::is_same_v<Part, Options>) return line.options;
  if constexpr (std::is_same_v<Part, DriverRequest>) return line.options.driver;
  if constexpr (std::is_same_v<Part, Markers>) return line.options.driver.markers;
  if constexpr (std::is_same_v<Part, minizinc::Request>) return line.options.request;
  if constexpr (std::is_same_v<Part, minizinc::CheckOptions>) return line.options.request.checks;
  if constexpr (std::is_same_v<Part, minizinc::OutputOptions>) return line.options.request.output;
}

void read(const Word& word, std::string& text) { text = word.text; }
void read(const Word& word, std::filesystem::path& path) { path = word.path(); }
void read(const Word& word, size_t& count) { count = static_cast<size_t>(number_in(word)); }
void read(const Word& word, int& count) {
  count = static_cast<int>(std::min<std::int64_t>(number_in(word), 4096));
}
template <typename T>
void read(const Word& word, std::vector<T>& list) {
  read(word, list.emplace_back());
}
void read(const Word& word, std::set<std::string>& names) {
  std::vector<std::string> listed;
  boost::split(listed, word.text, [](char c) { return c == ','; });
  names.insert(listed.begin(), listed.end());
}

/// The flag's value goes into this member.
template <typename T, typename Part>
Apply into(T Part::*member) {
  return [member](Line& line, const Word& word) { read(word, part_of<Part>(line).*member); };
}

template <typename T, typename Part>
Apply sets(T Part::*member, T value) {
  return [member, value](Line& line, const Word&) { part_of<Part>(line).*member = value; };
}

template <typename Part>
Apply sets(bool Part::*member) {
  return sets(member, true);
}

/// 0 is no limit.
Apply time_limit(bool is_solvers) {
  return [is_solvers](Line& line, const Word& word) {
    constexpr std::int64_t longest = std::int64_t{1} << 40;
    const std::int64_t limit = std::min(number_in(word), longest);
    if (limit == 0 || (line.options.time_limit && line.options.driver.times_solver_only != is_solvers &&
                       *line.options.time_limit < limit))
      return;
    line.options.time_limit = limit;
    line.options.driver.times_solver_only = is_solvers;
  };
}

void choose_output_mode(Line& line, const Word& word) {
  using minizinc::OutputMode;
  const std::map<std::string, OutputMode> modes{{"item", OutputMode::item},
                                                {"dzn", OutputMode::dzn},
                                                {"checker", OutputMode::dzn},
                                                {"json", OutputMode::json}};
  if (!modes.contains(word.text))
    throw wrong_arguments(fmt::format("there is no output mode `{}`", word.text));
  line.options.request.output.mode = modes.at(word.text);
}

void add_solver_words(Line& line, const Word& word) {
  std::istringstream words(word.text);
  for (std::string part; words >> std::quoted(part);) line.options.solver_flags.push_back(part);
}

Flags general_flags() {
  return {
      {"-h --help", "", "This text. A solver's id after it gives that solver's flags",
       sets(&Line::query, Query::help)},
      {"--version", "", "The version of the language, and of this program",
       sets(&Line::query, Query::version)},
      {"--solvers", "", "List the solvers", sets(&Line::query, Query::solvers)},
      {"--solvers-json", "", "The same as JSON", sets(&Line::query, Query::solvers_json)},
      {"--solver-json", "ID", "One solver as JSON",
       [](Line& line, const Word& word) {
         line.query = Query::solver_json;
         line.solver = word.text;
       }},
      {"--config-dirs", "", "Where preferences, solvers and the library are",
       sets(&Line::query, Query::folders)},
      {"--solver", "ID", "An id, a tag or an .msc file",
       [](Line& line, const Word& word) {
         line.solver = extension_of(word.text) == ".msc" ? word.path().string() : word.text;
       }},
      {"--param-file --param-file-no-push", "FILE", "Flags from a JSON object, as an .mpc file has them",
       [](Line&, const Word&) {}},
      {"--json-stream", "", "Print each message as a line of JSON", sets(&Options::json_stream)},
      {"-v -l --verbose", "", "Report each stage, and let the solver report",
       [](Line& line, const Word&) { line.options.verbose = line.solver_is_verbose = true; }},
      {"--verbose-compilation", "", "Only the first of these", sets(&Options::verbose)},
      {"--verbose-solving", "", "Only the second", sets(&Line::solver_is_verbose)},
      {"-s --statistics", "", "Statistics of the compilation and of the solver",
       [](Line& line, const Word&) { line.wants_compiler_statistics = line.wants_solver_statistics = true; }},
      {"--compiler-statistics", "", "Only the first of these", sets(&Line::wants_compiler_statistics)},
      {"--solver-statistics", "", "Only the second", sets(&Line::wants_solver_statistics)},
      {"-Werror", "", "A warning is an error", sets(&DriverRequest::warnings_are_errors)},
      {"-w --disable-warnings", "", "Print no warning", sets(&DriverRequest::hides_warnings)},
      {"--as-member", "BRIEF", "", into(&Line::brief)},
  };
}

Flags input_flags() {
  using minizinc::Request;
  return {
      {"-m --model -d --data", "FILE", "A model or data file", into(&Request::files)},
      {"-D --cmdline-data", "TEXT", "Data, as in -D 'n=8'", into(&Request::data)},
      {"--cmdline-json-data", "JSON", "Data as a JSON object", into(&Line::json_data)},
      {"--checker --solution-checker", "FILE", "A solution checker", into(&Options::checkers)},
      {"- --input-from-stdin", "", "Read a model from standard input",
       [](Line& line, const Word&) { line.options.request.files.emplace_back("-"); }},
      {"--input-is-flatzinc", "", "That model is FlatZinc", sets(&Line::input_is_flat)},
      {"-I --search-dir", "DIR", "A folder of included files", into(&Request::include_folders)},
      {"-G --globals-dir --mzn-globals-dir", "DIR", "The solver's library: std, linear, gecode or a folder",
       [](Line& line, const Word& word) {
         line.library =
             word.text.find('/') == std::string::npos ? "-G" + word.text : absolute(word.path()).string();
       }},
      {"--allow-multiple-assignments", "", "A second value for a name must equal the first",
       sets(&minizinc::CheckOptions::allows_repeats)},
      {"--debug", "", "Evaluate the functions that end in _dbg",
       [](Line& line, const Word&) { line.options.request.data.emplace_back("debug_mode = true;"); }},
      {"-e --model-check-only", "", "Check the model, without data",
       sets(&Options::inspection, Inspection::model)},
      {"--instance-check-only", "", "Check the model and its data",
       sets(&Options::inspection, Inspection::instance)},
      {"--model-interface-only", "", "Its inputs and outputs, as JSON",
       sets(&Options::inspection, Inspection::interface)},
      {"--model-types-only", "", "The type of each declaration, as JSON",
       sets(&Options::inspection, Inspection::types)},
      {"--compile-solution-checker", "FILE", "Check NAME.mzc.mzn, and write NAME.mzc",
       [](Line& line, const Word& word) {
         line.options.action = Action::compile_checker;
         line.options.checkers.push_back(word.path());
       }},
  };
}

Flags compiling_flags() {
  return {
      {"-c --compile", "", "Write the flat model and an .ozn file, and do not solve", sets(&Line::compiles)},
      {"--fzn --output-fzn-to-file", "FILE", "Where the flat model goes", into(&Line::flat_file)},
      {"--output-to-stdout --output-fzn-to-stdout", "", "It goes to standard output",
       sets(&Line::flat_file, std::filesystem::path("-"))},
      {"--fzn-format", "fzn|json", "Its format", into(&Options::format)},
      {"--ozn --output-ozn-to-file", "FILE", "Where the .ozn file goes", into(&DriverRequest::ozn)},
      {"--output-ozn-to-stdout", "", "It goes to standard output",
       sets(&DriverRequest::ozn, std::filesystem::path("-"))},
      {"-O- --no-output-ozn --ozn-", "", "None is written", sets(&Line::omits_ozn)},
      {"--output-base", "NAME", "The name of both files, without their extensions", into(&Line::base)},
      {"--ozn-file", "FILE", "Print a solver's output, from standard input, as the model would",
       into(&Line::ozn_input)},
      {"--ignore-lines --ignore-leading-lines", "N", "Skip this many of its lines",
       into(&DriverRequest::ignored_lines)},
  };
}

Flags solving_flags() {
  return {
      {"-a --all --all-solns --all-solutions", "", "All solutions, or each better one",
       sets(&Options::all_solutions)},
      {"--all-satisfaction", "", "All solutions, unless there is an objective",
       sets(&DriverRequest::lists_if_satisfying)},
      {"-i --intermediate --intermediate-solutions", "", "Each better solution",
       sets(&Options::intermediate)},
      {"-n-i --no-intermediate --no-intermediate-solutions", "", "Only the best",
       sets(&Options::intermediate, false)},
      {"-n --num-solutions", "N", "Stop after this many; 0 is all",
       [](Line& line, const Word& word) {
         read(word, line.options.most_solutions);
         line.options.all_solutions |= line.options.most_solutions == 0;
       }},
      {"-a-o --all-opt --all-optimal", "", "All optimal solutions, from a solver that can",
       sets(&Line::wants_all_optima)},
      {"-n-o --num-optimal", "N", "This many of them", into(&Line::optimum_count)},
      {"-f --free-search", "", "The solver may ignore search annotations", sets(&Options::free_search)},
      {"-p --parallel", "N", "Threads for the solver", into(&Options::solver_threads)},
      {"-r --seed --random-seed", "N", "For the random functions and the solver",
       [](Line& line, const Word& word) {
         line.options.request.random_seed =
             static_cast<std::uint64_t>(number_in(word, std::numeric_limits<std::int64_t>::min()));
         // Solvers read it as a signed integer.
         line.options.random_seed = line.options.request.random_seed % (std::uint64_t{1} << 31);
       }},
      {"--time-limit", "MS", "For compiling and solving; 0 is none", time_limit(false)},
      {"-t --solver-time-limit --fzn-time-limit", "MS", "For solving alone", time_limit(true)},
      {"--fzn-flags --flatzinc-flags --backend-flags", "TEXT", "Arguments for a FlatZinc solver",
       add_solver_words},
      {"--fzn-flag --flatzinc-flag --backend-flag", "WORD", "One such argument",
       into(&Options::solver_flags)},
      {"--fzn-cmd --flatzinc-cmd", "PROGRAM", "The solver's program", into(&Line::command)},
  };
}

Flags printing_flags() {
  using minizinc::OutputOptions;
  return {
      {"-o --output-to-file", "FILE", "Write here, not to standard output", into(&Options::output)},
      {"--output-mode", "item|dzn|json", "How solutions are printed", choose_output_mode},
      {"--output-objective", "", "Print the objective too", sets(&OutputOptions::shows_objective)},
      {"--output-output-item", "", "With dzn and json: the model's own output too",
       sets(&OutputOptions::shows_items)},
      {"--only-sections", "A,B", "Print only these sections", into(&OutputOptions::only_sections)},
      {"--not-sections", "A,B", "Leave these out", into(&OutputOptions::hidden_sections)},
      {"--output-time", "", "Print the time of each solution", sets(&DriverRequest::shows_time)},
      {"--non-unique", "", "Print a solution whose text has been printed before",
       sets(&DriverRequest::keeps_repeats)},
      {"--canonicalize", "", "Print the solutions at the end, sorted", sets(&DriverRequest::sorts_solutions)},
      {"--no-output-comments", "", "Leave out the solver's comments",
       sets(&DriverRequest::shows_comments, false)},
      {"--output-raw", "FILE", "Keep a FlatZinc solver's own output", into(&DriverRequest::raw_copy)},
      {"--soln-sep --soln-separator --solution-separator", "TEXT", "The line after each solution",
       into(&Markers::solution)},
      {"--soln-comma --solution-comma", "TEXT", "The line between two solutions", into(&Markers::comma)},
      {"--search-complete-msg", "TEXT", "In place of ==========", into(&Markers::complete)},
      {"--unsat-msg --unsatisfiable-msg", "TEXT",
       "In place of =====UNSATISFIABLE=====", into(&Markers::unsatisfiable)},
      {"--unbounded-msg", "TEXT", "In place of =====UNBOUNDED=====", into(&Markers::unbounded)},
      {"--unsatorunbnd-msg", "TEXT",
       "In place of =====UNSATorUNBOUNDED=====", into(&Markers::unsatisfiable_or_unbounded)},
      {"--unknown-msg", "TEXT", "In place of =====UNKNOWN=====", into(&Markers::unknown)},
      {"--error-msg", "TEXT", "In place of =====ERROR=====", into(&Markers::error)},
  };
}

Flags own_flags() {
  return {
      {"--rules", "FILE", "More rules, ahead of the built-in ones", into(&Options::rule_files)},
      {"--disable-rule", "NAME", "Leave one rule out", into(&Options::disabled_rules)},
      {"--set", "NAME=VALUE", "Change one of the target's settings", into(&Options::settings)},
      {"--threads", "N", "Threads for rewriting (default: all cores)", into(&Options::threads)},
  };
}

/// These tune MiniZinc's own flattening, or ask for what it alone has.
Flags idle_flags() {
  return {
      {"-O0 -O1 -O2 -O3 -O4 -O5 -g --no-optimize --no-optimise --two-pass --use-gecode --shave --sac", "",
       ""},
      {"--no-chain-compression --no-half-reifications --only-range-domains --keep-paths --output-paths", "",
       ""},
      {"--output-paths-to-stdout --output-detailed-timing --warn-non-authoritative-names --no-flush-output",
       "", ""},
      {"--allow-unbounded-vars --fzn-sigint -k --keep-files", "", ""},
      {"-O --pre-passes --MIPDMaxIntvEE --MIPDMaxDensEE --stdlib-dir --output-paths-to-file", "VALUE", ""},
      {"--output-non-canonical --relGap --absGap --intTol --highs-dll --scip-dll", "VALUE", ""},
  };
}

const std::vector<std::pair<std::string_view, Flags>>& groups() {
  static const std::vector<std::pair<std::string_view, Flags>> all{
      {"General", general_flags()},
      {"Input", input_flags()},
      {"Compiling", compiling_flags()},
      {"Solving", solving_flags()},
      {"Printing", printing_flags()},
      {"From rewrite", own_flags()},
      {"Accepted, and without effect", idle_flags()}};
  return all;
}

}  // namespace

const Flag* find_flag(std::string_view name) {
  const std::string wanted = fmt::format(" {} ", name);
  for (const auto& [heading, flags] : groups()) {
    for (const Flag& flag : flags) {
      if (name.find(' ') == std::string_view::npos &&
          fmt::format(" {} ", flag.names).find(wanted) != std::string::npos)
        return &flag;
    }
  }
  return nullptr;
}

std::string help_text() {
  std::string text =
      "MiniZinc driver, by rewrite.\nUsage: minizinc [FLAGS] MODEL.mzn [DATA.dzn|DATA.json ...]\n";
  for (const auto& [heading, flags] : groups()) {
    text += fmt::format("\n{}:\n", heading);
    for (const Flag& flag : flags) {
      if (flag.apply && flag.help.empty()) continue;
      text += fmt::format("  {}{}{}\n", flag.names, flag.value.empty() ? "" : " ", flag.value);
      if (flag.apply) text += fmt::format("      {}\n", flag.help);
    }
  }
  return text;
}

}  // namespace rewrite::command::driver
