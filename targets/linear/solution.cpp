// From a point of the program back to the values of the flat model's variables.
#include "targets/linear/matrix.hpp"

namespace rewrite::targets::linear {

std::optional<long double> Matrix::number_at(std::uint32_t variable, const Point& point) const {
  if (column_of[variable] != none) return point[column_of[variable]];
  const auto reading = readings.find(variable);
  if (reading == readings.end()) return std::nullopt;
  long double total = reading->second.offset;
  for (const auto [column, weight] : reading->second.parts) total += weight * point[column];
  return total;
}

flat::Solution Matrix::solution_at(Machine& machine, const Point& point) const {
  flat::Solution solution(model.variables.size());
  for (std::uint32_t i = 0; i < solution.size(); ++i) {
    const std::optional<long double> number = number_at(i, point);
    if (!number) continue;
    const flat::Variable& variable = model.variables[i];
    if (variable.sort == flat::Sort::boolean) {
      solution[i] = Term::boolean(*number != 0);
    } else if (variable.sort == flat::Sort::real) {
      const auto [low, high] = flat::Ranges<double>(variable.domain).hull();
      const double value = std::min(std::max(static_cast<double>(*number), low), high);
      solution[i] = machine.share(machine.real(value));
    } else if (std::abs(*number) <= (column_of[i] == none ? flat::infinity - 1.0L : largest_exact)) {
      solution[i] = Term::integer(static_cast<flat::Integer>(*number));
    } else {
      throw Error({}, "a solution has an integer beyond 2^53, where a MIP solver is not exact", Fault::limit);
    }
  }
  return solution;
}

}  // namespace rewrite::targets::linear
