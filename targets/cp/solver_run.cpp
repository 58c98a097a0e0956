#include "targets/cp/solver_run.hpp"

#include <poll.h>

#include "targets/warning.hpp"

namespace rewrite::targets::cp {
namespace {

using namespace std::chrono_literals;

std::vector<std::string> command_for(const SolverConfiguration& solver, const SolveOptions& options,
                                     bool optimises) {
  std::vector<std::string> command = solver.command;
  const auto add = [&](const char* flag, bool is_wanted, const std::string& value = "") {
    if (!is_wanted || !solver.takes(flag)) return;
    command.emplace_back(flag);
    if (!value.empty()) command.push_back(value);
  };
  const bool counts = options.most_solutions > 0 && !optimises && !solver.takes("-a") && solver.takes("-n");
  add("-n", counts, std::to_string(options.most_solutions));
  if (options.wants_more && !optimises && !counts && !solver.takes("-a"))
    throw Error({}, fmt::format("the solver `{}` cannot list solutions", solver.id), Fault::usage);
  // A solver that has to be stopped from outside must have printed its best solution by then.
  add(optimises && solver.takes("-i") ? "-i" : "-a",
      options.wants_more || (optimises && options.time_limit && !solver.takes("-t")));
  add("-f", options.free_search);
  add("-s", options.wants_statistics);
  add("-p", options.threads > 0, std::to_string(options.threads));
  add("-r", options.random_seed.has_value(), std::to_string(options.random_seed.value_or(0)));
  add("-t", options.time_limit.has_value(), std::to_string(options.time_limit.value_or(0ms).count()));
  command.insert(command.end(), options.solver_flags.begin(), options.solver_flags.end());
  return command;
}

}  // namespace

SolverRun::SolverRun(Machine& machine, const Layout& layout, const SolverConfiguration& solver,
                     SolveOptions options, const Amendment& amendment)
    : SolverRun(machine, layout, solver, std::move(options), [&](OutputFile& file) {
        solver.reads_json ? write_flatzinc_json(layout, file) : write_flatzinc(layout, file, amendment);
      }) {}

SolverRun::SolverRun(Machine& machine, const Layout& layout, const SolverConfiguration& solver,
                     SolveOptions options, const std::function<void(OutputFile&)>& write)
    : machine_(machine),
      solver_(solver),
      options_(std::move(options)),
      input_(solver.reads_json ? ".json" : ".fzn", options_.largest_input),
      reader_(machine, layout) {
  if (solver.command.empty())
    throw Error({}, fmt::format("`{}` is not a program that reads FlatZinc", solver.id), Fault::usage);
  write(input_.file());
  input_.file().commit();
  std::vector<std::string> command = command_for(solver, options_, layout.model.goal != flat::Goal::satisfy);
  command.push_back(input_.path());
  try {
    process_.emplace(command);
  } catch (Error& error) {
    error.hints.push_back(solver.file.empty() ? "on Debian, it is in the package `flatzinc`"
                                              : fmt::format("it is named in `{}`", solver.file.string()));
    throw;
  }
  if (options_.time_limit) process_->interrupt_after(*options_.time_limit + (solver.takes("-t") ? 1s : 0s));
}

bool SolverRun::take(std::string_view line, const SolutionHandler& found) {
  if (options_.raw_line) options_.raw_line(line);
  if (line.starts_with('%') && options_.comment) options_.comment(line);
  return !reader_.read(line) || found(reader_.solution());
}

bool SolverRun::read_all(const SolutionHandler& found) {
  while (const std::optional<std::string> line = process().read_line()) {
    if (!take(*line, found)) return false;
  }
  return has_ended_ = true;
}

bool SolverRun::read_some(const SolutionHandler& found) {
  pollfd waiting{process().descriptor(), POLLIN, 0};
  ::poll(&waiting, 1, 10);
  std::vector<std::string> lines;
  has_ended_ = !process().read_lines(lines);
  return std::ranges::all_of(lines, [&](const std::string& line) { return take(line, found); });
}

Outcome SolverRun::outcome() {
  using Kind = ChildProcess::Ending::Kind;
  const ChildProcess::Ending ending = process().wait();
  const std::string& name = solver_.command[0];
  if (ending.kind == Kind::failure)
    throw Error({}, fmt::format("the solver `{}` failed: {}", name, ending.cause), Fault::usage);
  if (ending.kind == Kind::success && reader_.is_within_solution())
    throw Error({}, fmt::format("the output of the solver `{}` ends within a solution", name), Fault::usage);
  if (ending.kind == Kind::killed)
    warn(machine_, {{}, fmt::format("the solver `{}` did not stop, and was killed", name)});
  return reader_.outcome();
}

}  // namespace rewrite::targets::cp
