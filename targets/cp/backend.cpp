#include "targets/cp/backend.hpp"

#include "targets/cp/varied_search.hpp"
#include "targets/warning.hpp"

namespace rewrite::targets::cp {
namespace {

SolverConfiguration gecode() {
  SolverConfiguration solver;
  solver.command = {"fzn-gecode"};
  solver.standard_flags = {"-a", "-f", "-p", "-r", "-s", "-t"};
  return solver;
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
    Manifest manifest = manifest_;
    // Gecode runs every built-in profile, even one whose files are for any solver.
    if (!manifest.external) manifest.settings["integers_are_limited"] = "true";
    Layout layout(model, manifest);
    if (layout.clipping.warning) warn(machine, *layout.clipping.warning);
    const auto varies = manifest.settings.find("vary_search");
    if (varies != manifest.settings.end() && varies->second == "true" && suits_varied_search(layout, options))
      return search_in_turns(machine, layout, solver_, options, found);
    SolverRun run(machine, layout, solver_, options);
    if (!run.read_all(found)) return Outcome::stopped;
    const Outcome outcome = run.outcome();
    const std::optional<Note> doubt =
        outcome == Outcome::complete
            ? doubt_about_optimum(model, run.last_solution(), layout.largest_constant)
            : std::nullopt;
    if (doubt) warn(machine, *doubt);
    return doubt ? Outcome::stopped : outcome;
  }

 private:
  const Manifest& manifest_;
  SolverConfiguration solver_;
};

}  // namespace

std::unique_ptr<Backend> make_backend(const Manifest& manifest) {
  return std::make_unique<FlatZincBackend>(manifest);
}

}  // namespace rewrite::targets::cp
