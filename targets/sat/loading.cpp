#include "targets/sat/loading.hpp"

namespace rewrite::targets::sat {
namespace {

void load_rows(const Formula& formula, Solver& solver, const std::vector<bool>& is_left_out) {
  constexpr size_t rows_between_alarms = 1 << 16;
  const std::vector<flat::Row>& rows = formula.model().rows;
  solver.add({truth});
  Literals clause;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (i % rows_between_alarms == 0 && solver.is_stopped()) return;
    if (!formula.is_clause(rows[i]) || (!is_left_out.empty() && is_left_out[i])) continue;
    clause.clear();
    formula.for_each_literal(rows[i], [&](Literal literal) { clause.push_back(literal); });
    solver.add(clause);
  }
}

}  // namespace

void load(const Formula& formula, Solver& solver) { load_rows(formula, solver, {}); }

/// A clause can go if it has a variable that no clause negates, and that spells no value. A gate's clauses
/// come after those of its inputs, so one pass from the last row removes a whole circuit.
void load_without_meter(const Formula& formula, Solver& solver) {
  const std::vector<flat::Row>& rows = formula.model().rows;
  std::vector<std::uint32_t> negations(static_cast<size_t>(formula.variable_count()) + 1);
  const auto count_of = [&](Literal literal) -> std::uint32_t& {
    return negations[static_cast<size_t>(std::abs(literal))];
  };
  for (const Literal literal : formula.spelling_literals()) ++count_of(literal);
  for (const flat::Row& row : rows) {
    if (formula.is_clause(row))
      formula.for_each_literal(row, [&](Literal literal) { count_of(literal) += literal < 0 ? 1 : 0; });
  }
  std::vector<bool> is_left_out(rows.size());
  for (size_t i = rows.size(); i-- > 0;) {
    if (!formula.is_clause(rows[i])) continue;
    bool is_idle = false;
    formula.for_each_literal(rows[i],
                             [&](Literal literal) { is_idle |= literal > 0 && count_of(literal) == 0; });
    if (is_idle)
      formula.for_each_literal(rows[i], [&](Literal literal) { count_of(literal) -= literal < 0 ? 1 : 0; });
    is_left_out[i] = is_idle;
  }
  load_rows(formula, solver, is_left_out);
}

}  // namespace rewrite::targets::sat
