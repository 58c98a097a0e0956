#pragma once

#include <chrono>
#include <optional>

#include "minizinc/compilation.hpp"
#include "targets/output_file.hpp"

namespace rewrite::command {

enum class Action : std::uint8_t {
  compile,
  reduce,
  compare,
  explain,
  decode,
  tune,
  list_rules,
  check_rules,
  prove_rules,
  list_solvers,
  /// These two are the driver's.
  print_from_ozn,
  compile_checker,
};

/// For `compare`, `explain` and `decode`.
struct StudyRequest {
  std::vector<std::string> targets;
  /// Each is one variant's `kind=name,…`.
  std::vector<std::string> encodings;
  /// Data files that go with each of the others.
  std::vector<std::filesystem::path> common_data;
  bool omits_header = false;

  /// `N` or `FILE:N`.
  std::vector<std::string> lines;
  std::vector<std::string> variables;
  std::vector<std::string> constraints;
  bool in_full = false;
  bool seeks_conflict = false;
  /// Neither `--target` nor `--solver` was given.
  bool may_choose_target = false;

  std::filesystem::path result;
};

/// For `rules check` and `rules prove`.
struct CheckRequest {
  /// Rule files, and models whose functions they are about.
  std::vector<std::filesystem::path> files;
  /// Empty if none was named.
  std::string target;
  std::vector<std::string> only;
  std::optional<size_t> trials;
  /// A percentage.
  double least_exercised = 0;
  /// Of the arrays in a proof.
  std::optional<size_t> length;
};

/// For `tune`.
struct TuningRequest {
  /// Seconds.
  double budget = 0;
  std::optional<size_t> held_back;
  bool is_survey = false;
  /// Empty for a file beside the manifest.
  std::filesystem::path report;
  std::filesystem::path runs;
};

/// How far to go with a model, short of flattening it.
enum class Inspection : std::uint8_t { none, model, instance, interface, types };

/// The lines that end a solution or a search.
struct Markers {
  std::string solution = "----------";
  /// Between two solutions, unless it is empty.
  std::string comma{};
  std::string complete = "==========";
  std::string unsatisfiable = "=====UNSATISFIABLE=====";
  std::string unbounded = "=====UNBOUNDED=====";
  std::string unsatisfiable_or_unbounded = "=====UNSATorUNBOUNDED=====";
  std::string unknown = "=====UNKNOWN=====";
  std::string error = "=====ERROR=====";
};

/// What only the flags of `minizinc` ask for.
struct DriverRequest {
  /// Messages and exit statuses are MiniZinc's.
  bool is_on = false;
  Markers markers;
  bool shows_time = false;
  bool keeps_repeats = false;
  bool sorts_solutions = false;
  bool shows_comments = false;
  bool hides_warnings = false;
  bool warnings_are_errors = false;
  /// With `statistics`.
  bool omits_compiler_statistics = false;
  bool omits_solver_statistics = false;
  /// As `all_solutions`, unless there is an objective.
  bool lists_if_satisfying = false;
  /// The solver has been asked for optimal solutions only, and each is printed.
  bool lists_optima = false;
  /// The time limit does not count the compilation.
  bool times_solver_only = false;

  /// Where the flat model goes too when solving, and the solver's own output. Empty for nowhere.
  std::filesystem::path flat_copy;
  std::filesystem::path raw_copy;
  /// The `.ozn` file to write, or for `print_from_ozn` to read.
  std::filesystem::path ozn;
  /// For `print_from_ozn`: the lines to skip, and a flat model to run the solver on.
  size_t ignored_lines = 0;
  std::filesystem::path flat_input;
};

/// What the user typed.
struct Options {
  Action action = Action::compile;
  minizinc::Request request;
  std::string target = "cp";
  std::string solver;
  /// `name=value`, for the target's settings.
  std::vector<std::string> settings;
  /// `kind=name`, for the settings `kind_encoding`.
  std::vector<std::string> encodings;
  std::vector<std::filesystem::path> rule_files;
  std::vector<std::string> disabled_rules;
  std::string format;
  std::string stop_after;
  std::filesystem::path output;
  int threads = 0;
  bool statistics = false;
  bool verbose = false;
  bool json_stream = false;
  Inspection inspection = Inspection::none;
  ReadingLimits reading_limits;
  std::uint64_t largest_output = targets::largest_output;

  bool solve = false;
  bool all_solutions = false;
  bool intermediate = false;
  bool free_search = false;
  /// Zero for no limit.
  size_t most_solutions = 0;
  std::optional<std::int64_t> time_limit;
  std::optional<std::uint64_t> random_seed;
  int solver_threads = 0;
  std::vector<std::string> solver_flags;
  std::vector<std::filesystem::path> checkers;

  /// The whole command line, which `--target auto` gives to its members.
  std::vector<std::string> words;
  /// In such a member: the file with the best solution of all. Else empty.
  std::string board;

  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
  DriverRequest driver;
  StudyRequest study;
  TuningRequest tuning;
  CheckRequest check;
  /// For `reduce`.
  std::string term;
};

/// Nothing if the command has been answered, as `--help` is. Throws a usage `Error`.
std::optional<Options> parse_command_line(int count, char** words);

}  // namespace rewrite::command
