#include "targets/cp/backend.hpp"

#include "targets/cp/nearby_search.hpp"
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
    if (is_on("vary_search") && suits_varied_search(layout, options))
      return search_in_turns(machine, layout, solver_, options, found);
    if (is_on("search_nearby") && suits_nearby_search(layout, solver_, options))
      return search_nearby(machine, layout, solver_, manifest.settings["brief_parameters"], options, found);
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
  bool is_on(const std::string& setting) const {
    return manifest_.settings.contains(setting) && manifest_.settings.at(setting) == "true";
  }

  const Manifest& manifest_;
  SolverConfiguration solver_;
};

}  // namespace

std::unique_ptr<Backend> make_backend(const Manifest& manifest) {
  return std::make_unique<FlatZincBackend>(manifest);
}

}  // namespace rewrite::targets::cp
