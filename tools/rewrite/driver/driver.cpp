#include "tools/rewrite/driver/driver.hpp"

#include <boost/algorithm/string/split.hpp>

#include "tools/rewrite/actions.hpp"
#include "tools/rewrite/driver/catalogue.hpp"
#include "tools/rewrite/driver/flags.hpp"
#include "tools/rewrite/portfolio/member.hpp"

namespace rewrite::command::driver {
namespace {

namespace fs = std::filesystem;
using targets::ExtraFlag;
using targets::SolverConfiguration;

constexpr std::string_view language_version = "2.10.0";

/// A flag and its value may be one word: `--flag=value`, or `-Dn=8`.
std::pair<std::string, std::optional<std::string>> split_flag(const std::string& word) {
  if (find_flag(word) != nullptr) return {word, {}};
  if (word.size() > 2 && std::string_view("DIG").find(word[1]) != std::string_view::npos)
    return {word.substr(0, 2), word.substr(2)};
  const size_t sign = word.find('=');
  if (sign != std::string::npos) return {word.substr(0, sign), word.substr(sign + 1)};
  const bool has_number = word.size() > 2 && word.find_first_not_of("0123456789", 2) == std::string::npos;
  return has_number ? std::pair(word.substr(0, 2), std::optional(word.substr(2)))
                    : std::pair(word, std::optional<std::string>());
}

/// Reads words into a `Line`.
class Reader {
 public:
  /// Without a `solver`, the flags that it may have are passed over.
  Reader(std::vector<Word> words, Line& line, const SolverConfiguration* solver)
      : words_(std::move(words)), line_(line), solver_(solver) {}

  void read() {
    while (next_ < words_.size()) {
      const Word& word = words_[next_++];
      if (word.text.starts_with('-')) {
        read_flag(word);
      } else if (line_.query == Query::help) {
        line_.solver = word.text;
      } else if (solver_ != nullptr) {
        read_file(word);
      }
    }
  }

 private:
  void read_file(const Word& word) {
    const std::string extension = extension_of(word.text);
    if (extension == ".ozn") {
      line_.ozn_input = word.path();
    } else if (extension == ".mzc" || extension_of(fs::path(word.text).stem()) == ".mzc") {
      line_.options.checkers.push_back(word.path());
    } else {
      line_.options.request.files.push_back(word.path());
    }
  }

  Word value_for(const Word& flag, const std::optional<std::string>& attached) {
    if (attached) return {*attached, flag.folder};
    if (flag.truth) return {*flag.truth ? "true" : "false"};
    if (next_ == words_.size()) throw wrong_arguments(fmt::format("`{}` needs a value", flag.text));
    return words_[next_++];
  }

  const ExtraFlag* extra_flag(const std::string& name) const {
    if (solver_ == nullptr) return nullptr;
    // A parameter file gives each key two dashes, and some solvers' flags have one.
    const auto found = std::ranges::find_if(solver_->extra_flags, [&](const ExtraFlag& flag) {
      return flag.name == name || ("-" + flag.name == name && find_flag(name) == nullptr);
    });
    return found == solver_->extra_flags.end() ? nullptr : &*found;
  }

  void read_flag(const Word& word) {
    if (const ExtraFlag* flag = extra_flag(word.text)) return pass_on(*flag, word, {});
    const auto [name, attached] = split_flag(word.text);
    if (const ExtraFlag* flag = extra_flag(name)) return pass_on(*flag, word, attached);
    const Flag* flag = find_flag(name);
    if (flag == nullptr || (attached && flag->value.empty())) {
      if (solver_ == nullptr) return;
      throw wrong_arguments(fmt::format("Unrecognized option or bad format `{}'", word.text));
    }
    const Word value = flag->value.empty() ? word : value_for(word, attached);
    if (flag->apply && word.truth != false) flag->apply(line_, value);
  }

  void pass_on(const ExtraFlag& flag, const Word& word, const std::optional<std::string>& attached) {
    std::vector<std::string>& passed = line_.options.solver_flags;
    if (flag.type == "bool") {
      if (word.truth != false && attached != "false") passed.push_back(flag.name);
      return;
    }
    std::string value = value_for(word, attached).text;
    std::vector<std::string> type;
    boost::split(type, flag.type, [](char c) { return c == ':'; });
    const bool is_listed = std::find(type.begin() + 1, type.end(), value) != type.end();
    if (word.truth && type.size() == 3 && !is_listed) value = type[*word.truth ? 1 : 2];
    if (type[0] == "opt" && !is_listed) {
      throw wrong_arguments(
          fmt::format("`{}` is one of {}", flag.name, fmt::join(type.begin() + 1, type.end(), ", ")));
    }
    passed.insert(passed.end(), {flag.name, value});
  }

  std::vector<Word> words_;
  size_t next_ = 0;
  Line& line_;
  const SolverConfiguration* solver_;
};

std::string solver_help(const SolverConfiguration& solver) {
  std::string text = fmt::format("{} {}: {}\nStandard flags: {}\n", solver.name, solver.version,
                                 solver.description, fmt::join(solver.standard_flags, " "));
  for (const ExtraFlag& flag : solver.extra_flags)
    text += fmt::format("  {}{}\n      {}\n", flag.name, flag.type == "bool" ? "" : " " + flag.type,
                        flag.description);
  return text;
}

std::string folders_json() {
  const fs::path user = targets::user_folder();
  const fs::path library = targets::find_home() / "stdlib";
  return fmt::format(
      "{{\n  \"globalConfigFile\" : {},\n  \"userConfigFile\" : {},\n  \"userSolverConfigDir\" : {},\n  "
      "\"mznStdlibDir\" : {}\n}}\n",
      json_string((library / "Preferences.json").string()), json_string((user / "Preferences.json").string()),
      json_string((user / "solvers").string()), json_string(library.string()));
}

std::string answer(const Line& line, const Catalogue& catalogue) {
  switch (line.query) {
    case Query::version:
      return fmt::format("MiniZinc to FlatZinc converter, version {}, by rewrite " REWRITE_VERSION "\n",
                         language_version);
    case Query::solvers:
      return catalogue.text();
    case Query::solvers_json:
      return catalogue.json() + "\n";
    case Query::solver_json:
      return catalogue.json(catalogue.choose(line.solver)) + "\n";
    case Query::folders:
      return folders_json();
    default:
      return line.solver.empty() ? help_text() : solver_help(catalogue.choose(line.solver).configuration);
  }
}

/// Chooses the target, with what the flags change in the solver's configuration.
void use_solver(const Line& line, Solver solver, Sources& sources) {
  Options& options = line.options;
  SolverConfiguration& own = solver.configuration;
  options.target = solver.target;
  options.solver = solver.profile;
  if (solver.target == "auto" && !options.solve) options.target = "cp";
  if (solver.target == "linear" && options.solve) resolve_solver(options, options.target);
  if (solver.target == "linear" && !options.solve) options.solver.clear();
  if (solver.target == "linear" && !options.solve && options.format.empty()) options.format = "fzn";
  if (solver.target != "cp") return;
  if (line.solver_is_verbose && own.takes("-v")) options.solver_flags.emplace_back("-v");
  for (const std::string& flag : own.required_flags) {
    if (options.solve && std::ranges::count(options.solver_flags, flag) == 0)
      throw Error({}, fmt::format("the solver `{}` needs the flag `{}`", own.id, flag), Fault::usage)
          .about(Topic::configuration);
  }
  if (line.command.empty() && (line.library.empty() || line.library == own.library_name)) return;
  if (line.command.empty() && solver.is_built_in && line.library == "-Gstd")
    return void(options.solver = "std");
  if (!line.command.empty()) own.command = {line.command};
  if (!line.library.empty()) own.library = own.library_name = line.library;
  // `fzn-gecode` lacks the two flags that this program serves itself.
  if (solver.is_built_in)
    std::erase_if(own.standard_flags, [](const std::string& flag) { return flag == "-i" || flag == "-n"; });
  options.solver = "the chosen solver.msc";
  sources.provide(options.solver, configuration_text(own));
}

void ask_for_optima(const Line& line, const SolverConfiguration& solver) {
  if (!line.wants_all_optima && line.optimum_count.empty()) return;
  const std::string flag = line.wants_all_optima ? "-a-o" : "-n-o";
  if (!solver.takes(flag))
    throw wrong_arguments(fmt::format("the solver `{}` does not have the flag {}", solver.id, flag));
  line.options.solver_flags.push_back(flag);
  if (!line.wants_all_optima) line.options.solver_flags.push_back(line.optimum_count);
  line.options.driver.lists_optima = true;
}

void add_inputs(const Line& line, Sources& sources) {
  std::vector<fs::path>& files = line.options.request.files;
  for (size_t i = 0; i < line.json_data.size(); ++i)
    sources.provide(files.emplace_back(fmt::format("--cmdline-json-data {}.json", i + 1)), line.json_data[i]);
  const auto input = std::ranges::find(files, "-");
  if (line.input_is_flat && input != files.end())
    sources.provide(*input = "stdin.fzn", sources.read("-").text);
}

/// The files are beside the model unless flags name them.
void name_outputs(const Line& line) {
  Options& options = line.options;
  fs::path& ozn = options.driver.ozn;
  if (line.omits_ozn) ozn.clear();
  if (options.solve) return void(options.driver.flat_copy = line.flat_file);
  if (options.inspection != Inspection::none) return;
  const auto model = std::ranges::find(options.request.files, ".mzn", extension_of);
  const std::string base = !line.base.empty() ? line.base.string()
                           : model == options.request.files.end()
                               ? "mznout"
                               : fs::path(*model).replace_extension().string();
  if (!line.flat_file.empty()) options.output = line.flat_file;
  if (options.output.empty())
    options.output = base + (options.target == "sat"    ? ".cnf"
                             : options.format == "json" ? ".fzn.json"
                                                        : ".fzn");
  if (ozn.empty() && !line.omits_ozn) ozn = base + ".ozn";
}

void complete(const Line& line, const Solver& solver, Sources& sources) {
  Options& options = line.options;
  options.statistics = line.wants_compiler_statistics || line.wants_solver_statistics;
  options.driver.omits_compiler_statistics = !line.wants_compiler_statistics;
  options.driver.omits_solver_statistics = !line.wants_solver_statistics;
  options.solve =
      !line.compiles && options.inspection == Inspection::none && options.action == Action::compile;
  if (!line.ozn_input.empty()) {
    options.action = Action::print_from_ozn;
    options.driver.ozn = line.ozn_input;
    if (!options.request.files.empty()) options.driver.flat_input = options.request.files[0];
    return;
  }
  add_inputs(line, sources);
  if (options.request.files.empty() && options.action == Action::compile)
    throw wrong_arguments("no model file given");
  use_solver(line, solver, sources);
  ask_for_optima(line, solver.configuration);
  if (options.action == Action::compile) name_outputs(line);
  if (!line.brief.empty()) become_member(brief_from(line.brief), options);
}

}  // namespace

bool is_invoked(int count, char** words) {
  return (count > 0 && fs::path(words[0]).filename() == "minizinc") ||
         (count > 1 && std::string_view(words[1]) == "minizinc");
}

bool read_command_line(const std::vector<std::string>& words, Sources& sources, Options& options) {
  const std::vector<std::string> given(words.begin() + (fs::path(words[0]).filename() == "minizinc" ? 1 : 2),
                                       words.end());
  options.driver.is_on = options.driver.shows_comments = options.request.output.keeps_traces_apart = true;
  options.json_stream = std::ranges::count(given, "--json-stream") > 0;
  options.words = {"rewrite", "minizinc"};
  options.words.insert(options.words.end(), given.begin(), given.end());
  std::vector<Word> expanded = expand(sources, given);

  // The solver says which further flags there are, so it is found first.
  Options unused;
  Line first{unused};
  Reader(expanded, first, nullptr).read();
  options.json_stream = unused.json_stream;
  const Catalogue catalogue(sources);
  if (first.query != Query::none) {
    targets::OutputFile(fs::path()).write(answer(first, catalogue));
    return false;
  }
  const Solver solver = catalogue.choose(first.solver);
  const std::vector<Word> defaults = expand(sources, catalogue.default_flags(solver));
  expanded.insert(expanded.begin(), defaults.begin(), defaults.end());
  Line line{options};
  Reader(std::move(expanded), line, &solver.configuration).read();
  complete(line, solver, sources);
  return true;
}

/// A checker is read like any model, so the compiled one is its text.
void compile_checker(const Options& options, Sources& sources) {
  for (const fs::path& checker : options.checkers) {
    if (extension_of(checker) != ".mzn" || extension_of(checker.stem()) != ".mzc")
      throw wrong_arguments(fmt::format("the name of `{}` does not end in .mzc.mzn", checker.string()));
    Options checking = options;
    checking.inspection = Inspection::model;
    checking.checkers.clear();
    checking.request.files = {checker};
    compile(checking, sources);
    targets::OutputFile file(fs::path(checker).replace_extension());
    file.write(sources.read(checker).text);
    file.commit();
  }
}

}  // namespace rewrite::command::driver
