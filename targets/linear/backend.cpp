#include "targets/linear/backend.hpp"

#include "targets/linear/search.hpp"
#include "targets/linear/writers.hpp"
#include "targets/warning.hpp"

namespace rewrite::targets::linear {
namespace {

void pass_warnings(const Machine& machine, const Matrix& matrix) {
  for (const Note& warning : matrix.warnings) warn(machine, warning);
}

/// Why a search that comes near this point proves nothing.
std::optional<Note> doubt_about(const Matrix& matrix, const Point& point) {
  const Mip& mip = matrix.mip;
  for (size_t i = 0; i < mip.columns.size(); ++i) {
    const Column column = mip.columns[i];
    const bool is_objective = mip.goal != flat::Goal::satisfy && i == mip.objective;
    if (std::abs(point[i]) <= largest_trusted || !column.is_integer || column.low == column.high ||
        is_objective)
      continue;
    return Note{
        matrix.model.origin_of(matrix.model.variables[matrix.variable_of[i]].term),
        fmt::format("this can be {:.0f}, which is too large for CBC to be exact, so it may have missed "
                    "solutions",
                    point[i])};
  }
  return std::nullopt;
}

Term value_of(Machine& machine, flat::Sort sort, double number) {
  if (sort == flat::Sort::boolean) return Term::boolean(number != 0);
  if (sort == flat::Sort::real) return machine.share(machine.real(number));
  if (std::abs(number) > largest_exact)
    throw Error({}, "a solution has an integer beyond 2^53, where a MIP solver is not exact", Fault::limit);
  return Term::integer(static_cast<flat::Integer>(number));
}

class LinearBackend final : public Backend {
 public:
  std::vector<std::string> formats() const override { return {"lp", "mps", "fzn"}; }

  void write(Machine& machine, const flat::Model& model, std::string_view format,
             OutputFile& file) const override {
    const Matrix matrix(model);
    pass_warnings(machine, matrix);
    if (format == "fzn") return write_flatzinc(matrix, file);
    (format == "mps" ? write_mps : write_lp)(matrix.mip, Names(machine, matrix), file);
  }

  Outcome solve(Machine& machine, const flat::Model& model, const SolveOptions& options,
                const SolutionHandler& found) const override {
    const Matrix matrix(model);
    pass_warnings(machine, matrix);
    flat::Solution solution(model.variables.size());
    Point nearest_zero;
    for (const Column column : matrix.mip.columns)
      nearest_zero.push_back(std::min(std::max(0.0, column.low), column.high));
    std::optional<Note> doubt = doubt_about(matrix, nearest_zero);
    const Outcome outcome = search(matrix.mip, matrix.reported, options, [&](const Point& point) {
      if (!doubt) doubt = doubt_about(matrix, point);
      for (size_t i = 0; i < solution.size(); ++i) {
        if (const std::uint32_t column = matrix.column_of[i]; column != Matrix::none)
          solution[i] = value_of(machine, model.variables[i].sort, point[column]);
      }
      return found(solution);
    });
    if (!doubt || outcome == Outcome::stopped || outcome == Outcome::unbounded) return outcome;
    warn(machine, *doubt);
    return Outcome::stopped;
  }
};

}  // namespace

std::unique_ptr<Backend> make_backend(const Manifest& /*manifest*/) {
  return std::make_unique<LinearBackend>();
}

}  // namespace rewrite::targets::linear
