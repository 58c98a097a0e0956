#pragma once

#include "targets/child_process.hpp"
#include "targets/cp/flatzinc.hpp"
#include "targets/cp/solution_reader.hpp"
#include "targets/scratch_file.hpp"

namespace rewrite::targets::cp {

/// One run of a FlatZinc solver, on a file of its own.
class SolverRun {
 public:
  /// Throws a usage `Error` if the solver cannot be started.
  SolverRun(Machine& machine, const Layout& layout, const SolverConfiguration& solver, SolveOptions options,
            const Amendment& amendment = {});
  /// For a file that `write` gives, whose outputs are those of `layout`.
  SolverRun(Machine& machine, const Layout& layout, const SolverConfiguration& solver, SolveOptions options,
            const std::function<void(OutputFile&)>& write);

  ChildProcess& process() { return *process_; }

  /// Both give each solution to `found`, and are false as soon as that is. The first reads to the end of the
  /// output, and the second waits only a moment for more of it.
  bool read_all(const SolutionHandler& found);
  bool read_some(const SolutionHandler& found);
  bool has_ended() const { return has_ended_; }

  /// Once the output has ended. Throws a usage `Error` if the solver has failed.
  Outcome outcome();
  const flat::Solution& last_solution() const { return reader_.solution(); }

 private:
  bool take(std::string_view line, const SolutionHandler& found);

  Machine& machine_;
  const SolverConfiguration& solver_;
  SolveOptions options_;
  ScratchFile input_;
  SolutionReader reader_;
  std::optional<ChildProcess> process_;
  bool has_ended_ = false;
};

}  // namespace rewrite::targets::cp
