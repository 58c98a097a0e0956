#include "targets/sat/dimacs.hpp"

#include "flat/linear.hpp"

namespace rewrite::targets::sat {
namespace {

using flat::Integer;

/// `x` or `x[2,3]`, on one line.
std::string scalar_name(const flat::Output& output, size_t position) {
  const bool is_array = output.value.is(Symbol::list);
  const flat::Declared whole{output.name, is_array ? output.value.shape() : Term(), 0, 0, !is_array};
  std::string name = flat::element_name(whole, static_cast<std::uint32_t>(position));
  std::ranges::replace_if(
      name, [](unsigned char c) { return std::isspace(c) != 0; }, '_');
  return name;
}

void put_spelling(Buffer& text, const Formula& formula, Term scalar) {
  if (formula.model().theory->sort(scalar) == flat::Sort::boolean) {
    put(text, " bool ");
    return put(text, formula.literal(scalar));
  }
  constexpr std::array<std::string_view, 3> kinds{" order ", " direct ", " binary "};
  const Spelling spelling = formula.spelling(scalar);
  put(text, kinds[static_cast<size_t>(spelling.kind)]);
  put(text, spelling.base);
  for (const auto [literal, weight] : spelling.digits) {
    put(text, " ");
    put(text, weight);
    put(text, "*");
    put(text, literal);
  }
}

void write_map(const Formula& formula, OutputFile& file) {
  file.write("c An integer is its first number plus the weight of each weight*literal that is true.\n");
  for (const flat::Output& output : formula.model().outputs) {
    if (output.sort != flat::Sort::boolean && output.sort != flat::Sort::integer) continue;
    const Terms scalars = scalars_of(output);
    file.write_each(scalars.size(), [&](Buffer& text, size_t i) {
      put(text, "c var ");
      put(text, scalar_name(output, i));
      put_spelling(text, formula, scalars[i]);
      put(text, "\n");
    });
  }
}

void write_clauses(const Formula& formula, std::string_view prefix, OutputFile& file) {
  file.write(fmt::format("{}{} 0\n", prefix, truth));
  const std::vector<flat::Row>& rows = formula.model().rows;
  file.write_each(rows.size(), [&](Buffer& text, size_t i) {
    if (!formula.is_clause(rows[i])) return;
    if (!prefix.empty()) put(text, prefix);
    formula.for_each_literal(rows[i], [&](Literal literal) {
      put(text, literal);
      text.push_back(' ');
    });
    put(text, "0\n");
  });
}

/// What is minimised, which is the objective or its negation: `least` plus the weight of each true literal.
struct SoftCost {
  Integer least = 0;
  std::vector<Spelling::Digit> digits;
};

SoftCost cost_of(const Formula& formula) {
  const flat::Model& model = formula.model();
  const Integer sign = model.goal == flat::Goal::maximize ? -1 : 1;
  const flat::Linear<Integer> objective(*model.theory, model.objective);
  SoftCost cost{sign * objective.constant(), {}};
  for (size_t i = 0; i < objective.size(); ++i) {
    const Integer factor = sign * objective.coefficient(i);
    const Spelling summand = formula.spelling(objective.summand(i));
    cost.least = flat::add(cost.least, flat::multiply(factor, summand.base));
    for (const auto [literal, own_weight] : summand.digits) {
      const Integer weight = flat::multiply(factor, own_weight);
      if (weight < 0) cost.least = flat::add(cost.least, weight);
      cost.digits.push_back({weight < 0 ? -literal : literal, std::abs(weight)});
    }
  }
  return cost;
}

/// Writes the comments, and returns what the soft clauses are to say.
SoftCost write_weighted_preamble(const Formula& formula, OutputFile& file) {
  const flat::Model& model = formula.model();
  SoftCost cost;
  if (model.goal != flat::Goal::satisfy && model.theory->sort(model.objective) == flat::Sort::integer) {
    cost = cost_of(formula);
    file.write(model.goal == flat::Goal::minimize
                   ? fmt::format("c minimize: objective = {} + cost\n", cost.least)
                   : fmt::format("c maximize: objective = {} - cost\n", -cost.least));
  }
  write_map(formula, file);
  return cost;
}

void write_soft_clauses(const SoftCost& cost, OutputFile& file) {
  file.write_each(cost.digits.size(), [&](Buffer& text, size_t i) {
    fmt::format_to(std::back_inserter(text), "{} {} 0\n", cost.digits[i].weight, -cost.digits[i].literal);
  });
}

}  // namespace

void write_cnf(const Formula& formula, OutputFile& file) {
  write_map(formula, file);
  file.write(fmt::format("p cnf {} {}\n", formula.variable_count(), formula.clause_count() + 1));
  write_clauses(formula, "", file);
}

void write_wcnf(const Formula& formula, OutputFile& file) {
  const SoftCost cost = write_weighted_preamble(formula, file);
  write_clauses(formula, "h ", file);
  write_soft_clauses(cost, file);
}

void write_old_wcnf(const Formula& formula, OutputFile& file) {
  const SoftCost cost = write_weighted_preamble(formula, file);
  Integer top = 1;
  for (const Spelling::Digit digit : cost.digits) top = flat::add(top, digit.weight);
  file.write(fmt::format("p wcnf {} {} {}\n", formula.variable_count(),
                         formula.clause_count() + 1 + cost.digits.size(), top));
  write_clauses(formula, fmt::format("{} ", top), file);
  write_soft_clauses(cost, file);
}

}  // namespace rewrite::targets::sat
