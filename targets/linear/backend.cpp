#include "targets/linear/backend.hpp"

#include "targets/cp/solver_run.hpp"
#include "targets/linear/doubts.hpp"
#include "targets/linear/search.hpp"
#include "targets/linear/writers.hpp"
#include "targets/warning.hpp"

namespace rewrite::targets::linear {
namespace {

void pass_warnings(const Machine& machine, const Matrix& matrix) {
  for (const Note& warning : matrix.warnings) warn(machine, warning);
}

void warn_of_doubt(const Machine& machine, Note doubt, std::string_view consequence) {
  doubt.text += consequence;
  warn(machine, doubt);
}

class LinearBackend final : public Backend {
 public:
  explicit LinearBackend(const Manifest& manifest)
      : program_(manifest.program), external_(manifest.external) {}

  std::vector<std::string> formats() const override {
    if (external_) return {"fzn", "lp", "mps"};
    return {"lp", "mps", "fzn"};
  }

  void write(Machine& machine, const flat::Model& model, std::string_view format,
             OutputFile& file) const override {
    const Matrix matrix(model, format == "fzn" ? Matrix::Reader::flatzinc : Matrix::Reader::file);
    pass_warnings(machine, matrix);
    if (const std::optional<Note> doubt = doubt_about(matrix, false))
      warn_of_doubt(machine, *doubt, ", so a solver's answer may be wrong");
    if (const std::optional<Note> doubt = doubt_about_margins(matrix)) warn(machine, *doubt);
    if (format == "fzn") return write_flatzinc(matrix, file);
    (format == "mps" ? write_mps : write_lp)(matrix.mip, Names(machine, matrix), file);
  }

  Outcome solve(Machine& machine, const flat::Model& model, const SolveOptions& options,
                const SolutionHandler& found) const override {
    if (external_) return solve_as_flatzinc(machine, model, options, found);
    const Matrix matrix(model, Matrix::Reader::search);
    pass_warnings(machine, matrix);
    Point nearest_zero;
    for (const Column column : matrix.mip.columns)
      nearest_zero.push_back(std::min(std::max(0.0, column.low), column.high));
    std::optional<Note> doubt = doubt_about(matrix, true);
    if (!doubt) doubt = doubt_about(matrix, nearest_zero);
    const auto take = [&](const Point& point) {
      if (!doubt) doubt = doubt_about(matrix, point);
      return found(matrix.solution_at(machine, point));
    };
    const auto remark = [&](const std::string& text) {
      warn(machine, {matrix.strict_at.value_or(model.origins[0]), text});
    };
    const Outcome outcome = search(matrix.mip, matrix.reported, options, take, remark, program_);
    if (!doubt || outcome == Outcome::stopped || outcome == Outcome::unbounded) return outcome;
    warn_of_doubt(machine, *doubt, ", so the search may have missed solutions");
    return Outcome::stopped;
  }

 private:
  /// By a solver whose library is `-Glinear`.
  Outcome solve_as_flatzinc(Machine& machine, flat::Model model, const SolveOptions& options,
                            const SolutionHandler& found) const {
    if (external_->reads_json)
      throw Error({}, fmt::format("`{}` reads JSON, which the linear target does not write", external_->id),
                  Fault::usage);
    if (model.objective)
      model.outputs.push_back({"objective#", model.theory->sort(model.objective), model.objective});
    const cp::Layout layout = cp::Layout::of_linear_file(model);
    cp::SolverRun run(machine, layout, *external_, options,
                      [&](OutputFile& file) { write(machine, model, "fzn", file); });
    return run.read_all(found) ? run.outcome() : Outcome::stopped;
  }

  std::string program_;
  std::optional<SolverConfiguration> external_;
};

}  // namespace

std::unique_ptr<Backend> make_backend(const Manifest& manifest) {
  return std::make_unique<LinearBackend>(manifest);
}

}  // namespace rewrite::targets::linear
