#include "tools/rewrite/portfolio/member.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>

namespace rewrite::command {
namespace {

/// A solver is in a process group of its own, so it must be told when the member's turn ends and begins.
void pause_with_solver(int /*signal*/) {
  const int earlier_errno = errno;
  const pid_t group = targets::running_solver;
  if (group != 0) ::kill(-group, SIGSTOP);
  std::raise(SIGSTOP);
  if (group != 0) ::kill(-group, SIGCONT);
  errno = earlier_errno;
}

}  // namespace

void become_member(const Brief& brief, Options& options) {
  options.board = brief.board;
  options.target = brief.target;
  options.solver = brief.solver;
  options.output.clear();
  options.driver.flat_copy.clear();
  options.verbose = false;
  options.intermediate = true;
  options.solver_threads = 0;
  // The clause-learning solvers do better on a search of their own.
  options.free_search |= !brief.solver.empty();
  ::dup2(STDOUT_FILENO, STDERR_FILENO);
  if (!brief.input.empty()) ::dup2(::open(brief.input.c_str(), O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  struct sigaction pausing {};
  pausing.sa_handler = pause_with_solver;
  pausing.sa_flags = SA_RESTART;
  ::sigaction(SIGTSTP, &pausing, nullptr);
}

void send(const Report& report) { targets::OutputFile(std::filesystem::path()).write(line_of(report)); }

FoundSolution report_of(std::string text, const flat::Model& model, const flat::Solution& solution) {
  FoundSolution found{std::move(text)};
  const Term objective = model.objective ? model.value_of(model.objective, solution) : Term();
  if (!objective) return found;
  if (!objective.is_integer()) {
    found.objective = objective.as_real();
    return found;
  }
  targets::SharedSolution& shared = found.shared.emplace(targets::SharedSolution{objective.as_integer(), {}});
  const flat::Problem& problem = model.theory->problem;
  for (size_t number = 0; number < problem.variables.size(); ++number) {
    const Term variable = problem.domains.representative(problem.variables[number]);
    const Term value =
        variable.is_open() && model.has(variable) ? model.value_of(variable, solution) : Term();
    if (value && (value.is_integer() || value.is_boolean()))
      shared.values.emplace_back(number, value.is_integer() ? value.as_integer() : value.is_true() ? 1 : 0);
  }
  return found;
}

}  // namespace rewrite::command
