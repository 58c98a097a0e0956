#include "targets/cp/backend.hpp"

#include "targets/child_process.hpp"
#include "targets/cp/flatzinc.hpp"
#include "targets/cp/solution_reader.hpp"
#include "targets/scratch_file.hpp"
#include "targets/warning.hpp"

namespace rewrite::targets::cp {
namespace {

using namespace std::chrono_literals;

SolverConfiguration gecode() {
  SolverConfiguration solver;
  solver.command = {"fzn-gecode"};
  solver.standard_flags = {"-a", "-f", "-p", "-r", "-s", "-t"};
  return solver;
}

std::vector<std::string> command_for(const SolverConfiguration& solver, const SolveOptions& options,
                                     bool optimises) {
  std::vector<std::string> command = solver.command;
  const auto add = [&](const char* flag, bool is_wanted, const std::string& value = "") {
    if (!is_wanted || !solver.takes(flag)) return;
    command.emplace_back(flag);
    if (!value.empty()) command.push_back(value);
  };
  if (options.wants_more && !optimises && !solver.takes("-a"))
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

class FlatZincBackend final : public Backend {
 public:
  explicit FlatZincBackend(const Manifest& manifest)
      : manifest_(manifest), solver_(manifest.external ? *manifest.external : gecode()) {}

  std::vector<std::string> formats() const override { return {"fzn", "json"}; }

  bool follows_search() const override { return true; }

  void write(Machine& machine, const flat::Model& model, std::string_view format,
             OutputFile& file) const override {
    const Layout layout(model, manifest_);
    if (layout.clipping.warning) warn(machine, *layout.clipping.warning);
    format == "json" ? write_flatzinc_json(layout, file) : write_flatzinc(layout, file);
  }

  Outcome solve(Machine& machine, const flat::Model& model, const SolveOptions& options,
                const SolutionHandler& found) const override {
    if (solver_.command.empty())
      throw Error({}, fmt::format("`{}` is not a program that reads FlatZinc", solver_.id), Fault::usage);
    Manifest manifest = manifest_;
    // Gecode runs every built-in profile, even one whose files are for any solver.
    if (!manifest.external) manifest.settings["integers_are_limited"] = "true";
    const Layout layout(model, manifest);
    if (layout.clipping.warning) warn(machine, *layout.clipping.warning);
    ScratchFile input(solver_.reads_json ? ".json" : ".fzn", options.largest_input);
    solver_.reads_json ? write_flatzinc_json(layout, input.file()) : write_flatzinc(layout, input.file());
    input.file().commit();
    std::vector<std::string> command = command_for(solver_, options, model.goal != flat::Goal::satisfy);
    command.push_back(input.path());
    ChildProcess solver = start(command);
    if (options.time_limit) solver.interrupt_after(*options.time_limit + (solver_.takes("-t") ? 1s : 0s));
    SolutionReader reader(machine, layout);
    while (const std::optional<std::string> line = solver.read_line()) {
      if (line->starts_with('%') && options.comment) options.comment(*line);
      if (reader.read(*line) && !found(reader.solution())) return Outcome::stopped;
    }
    judge(solver.wait(), reader, machine);
    const std::optional<Note> doubt =
        reader.outcome() == Outcome::complete
            ? doubt_about_optimum(model, reader.solution(), layout.largest_constant)
            : std::nullopt;
    if (doubt) warn(machine, *doubt);
    return doubt ? Outcome::stopped : reader.outcome();
  }

 private:
  ChildProcess start(const std::vector<std::string>& command) const {
    try {
      return ChildProcess(command);
    } catch (Error& error) {
      error.hints.push_back(manifest_.external ? fmt::format("it is named in `{}`", solver_.file.string())
                                               : "on Debian, it is in the package `flatzinc`");
      throw;
    }
  }

  void judge(const ChildProcess::Ending& ending, const SolutionReader& reader, Machine& machine) const {
    using Kind = ChildProcess::Ending::Kind;
    const std::string& name = solver_.command[0];
    if (ending.kind == Kind::failure)
      throw Error({}, fmt::format("the solver `{}` failed: {}", name, ending.cause), Fault::usage);
    if (ending.kind == Kind::success && reader.is_within_solution())
      throw Error({}, fmt::format("the output of the solver `{}` ends within a solution", name),
                  Fault::usage);
    if (ending.kind == Kind::killed)
      warn(machine, {{}, fmt::format("the solver `{}` did not stop, and was killed", name)});
  }

  const Manifest& manifest_;
  SolverConfiguration solver_;
};

}  // namespace

std::unique_ptr<Backend> make_backend(const Manifest& manifest) {
  return std::make_unique<FlatZincBackend>(manifest);
}

}  // namespace rewrite::targets::cp
