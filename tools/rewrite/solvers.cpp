#include <boost/algorithm/string/case_conv.hpp>

#include "targets/built_in.hpp"
#include "targets/child_process.hpp"
#include "tools/rewrite/actions.hpp"

namespace rewrite::command {
namespace {

/// A name that users give `--solver`, here or in `minizinc`.
struct KnownSolver {
  std::string_view name;
  std::string_view target;
  /// The profile that flattens for it, or the program that is run.
  std::string_view profile;
};

constexpr auto known_solvers = std::to_array<KnownSolver>({
    {"gecode", "cp", "gecode"},
    {"cp", "cp", "gecode"},
    {"std", "cp", "std"},
    {"cbc", "linear", "cbc"},
    {"coin-bc", "linear", "cbc"},
    {"coinbc", "linear", "cbc"},
    {"osicbc", "linear", "cbc"},
    {"org.minizinc.mip.coin-bc", "linear", "cbc"},
    {"mip", "linear", "cbc"},
    {"linear", "linear", "cbc"},
    {"highs", "linear", "highs"},
    {"org.minizinc.mip.highs", "linear", "highs"},
    {"scip", "linear", "scip"},
    {"org.minizinc.mip.scip", "linear", "scip"},
    {"cadical", "sat", "cadical"},
    {"sat", "sat", "cadical"},
});

bool is_installed_for_flatzinc(const std::string& name) {
  Sources sources;
  const std::optional<targets::SolverConfiguration> solver = targets::find_solver(sources, name);
  return solver && !solver->command.empty();
}

[[noreturn]] void refuse(const std::string& text, std::string hint) {
  Error error({}, text, Fault::usage);
  error.hints.push_back(std::move(hint));
  throw error;
}

/// The built-in targets that have no C++ of their own, and so no line in `known_solvers`.
std::vector<std::string> further_targets() {
  std::vector<std::string> names = targets::built_in_targets(targets::find_home());
  std::erase_if(names, [](const std::string& name) {
    return std::ranges::count(known_solvers, name, &KnownSolver::target) > 0;
  });
  return names;
}

/// A profile of such a target chooses it.
void resolve_further_solver(const std::string& name, Options& options, std::string& target) {
  for (const std::string& further : further_targets()) {
    if (std::ranges::count(targets::built_in_profiles(targets::find_home(), further), name) == 0) continue;
    if (target.empty() && !is_installed_for_flatzinc(name)) target = further;
    if (target == further) options.solver = name;
  }
}

std::string further_solvers_text() {
  std::string text;
  for (const std::string& target : further_targets()) {
    for (const std::string& profile : targets::built_in_profiles(targets::find_home(), target))
      text += fmt::format("  {:<9} --target {}\n", profile, target);
  }
  return text;
}

}  // namespace

void resolve_solver(Options& options, std::string& target) {
  const std::string name = boost::to_lower_copy(options.solver);
  const auto* known = std::ranges::find(known_solvers, name, &KnownSolver::name);
  if (known == known_solvers.end() && !name.empty()) resolve_further_solver(name, options, target);
  // A user's manifest has profiles of its own.
  if (known == known_solvers.end() ||
      (!target.empty() && std::ranges::count(known_solvers, target, &KnownSolver::target) == 0))
    return;
  if (known->target != "cp" && (target.empty() || target == "cp") && is_installed_for_flatzinc(name)) return;
  if (!target.empty() && target != known->target) {
    refuse(
        fmt::format("the target `{}` has no solver `{}`", target, options.solver),
        fmt::format("it belongs to --target {}, which is chosen if you leave --target out", known->target));
  }
  const std::string profile(known->profile);
  if (options.solve && (profile == "highs" || profile == "scip") && !targets::is_installed(profile)) {
    Error error =
        targets::no_such_solver(fmt::format("cannot run `{}`, since it is not on PATH", profile), profile);
    error.hints.back() = "or use --solver cbc, which is built in";
    throw error;
  }
  target = known->target;
  options.solver = known->profile;
}

void list_solvers(Sources& sources) {
  std::string text =
      "Built in:\n"
      "  gecode    --target cp (default), with Gecode's native globals; also cp\n"
      "  std       --target cp, with every global decomposed\n"
      "  cbc       --target linear; also coin-bc and mip\n"
      "  cadical   --target sat; also sat\n"
      "Run where they are on PATH:\n"
      "  highs     --target linear, where it is then the default\n"
      "  scip      --target linear\n" +
      further_solvers_text() +
      "  any program that reads DIMACS, with --target sat\n"
      "Installed, for --target cp:\n";
  const size_t heading = text.size();
  for (const targets::SolverConfiguration& solver : targets::installed_solvers(sources)) {
    if (solver.command.empty()) continue;
    text += fmt::format("  {}   {} {}, {}\n", solver.id, solver.name, solver.version, solver.file.string());
  }
  if (text.size() == heading) text += "  none; MZN_SOLVER_PATH names folders of .msc files\n";
  targets::OutputFile(std::filesystem::path()).write(text);
}

}  // namespace rewrite::command
