#include "targets/cp/clipping.hpp"

#include <fmt/format.h>

#include "flat/origin_text.hpp"

namespace rewrite::targets::cp {
namespace {

using flat::Integer;

std::string description(const flat::Model& model, const flat::Variable& variable) {
  if (variable.is_introduced) return "an expression here";
  const auto [declared, position] = flat::declaration_of(model.declared, variable.term);
  return fmt::format("`{}`", flat::element_name(*declared, position));
}

bool has_value_within(Term domain, Integer largest) {
  for (const auto [low, high] : flat::Ranges(domain)) {
    if (low <= largest && high >= -largest) return true;
  }
  return false;
}

/// Whether the declaration has a finite bound on the same side as `bound`. A local variable may be the
/// library's, with bounds that it has derived.
bool is_declared(const flat::Variable& variable, Integer bound) {
  if (variable.is_introduced) return false;
  const auto [low, high] = flat::Ranges(variable.term[0]).hull();
  return flat::is_finite(bound < 0 ? low : high);
}

bool is_worst_objective(const flat::Model& model, size_t index, Integer bound) {
  if (!model.objective) return false;
  const auto [value, variable] = model.resolve(model.objective);
  return !value && variable == index && (bound > 0) == (model.goal == flat::Goal::minimize);
}

bool is_unbounded(const flat::Variable& variable) {
  if (variable.sort != flat::Sort::integer || variable.domain == flat::empty_set) return false;
  const auto [low, high] = flat::Ranges(variable.domain).hull();
  return !flat::is_finite(low) || !flat::is_finite(high);
}

size_t arity(flat::Constraint constraint) {
  size_t count = 0;
  for (auto argument = constraint.begin(); argument != constraint.end(); ++argument) ++count;
  return count;
}

/// One of the `int_lin_*` constraints. A model may declare a predicate of such a name with other parameters.
bool is_linear(const flat::Model& model, const flat::Row& row) {
  const flat::Constraint constraint = row.constraint;
  const auto is_integer = [&](Term term) { return model.theory->sort(term) == flat::Sort::integer; };
  return model.theory->store.name(constraint.head()).starts_with("int_lin_") && arity(constraint) >= 3 &&
         constraint[0].is_array && constraint[1].is_array && !constraint[2].is_array &&
         constraint[0].elements.size() == constraint[1].elements.size() && !constraint[1].elements.empty() &&
         is_integer(constraint[0].elements[0]) && is_integer(constraint[1].elements[0]) &&
         is_integer(constraint[2].term);
}

/// How far from 0 a set is known to go. A missing bound counts as 1.
double finite_reach(Term set) {
  if (set == flat::empty_set) return 0;
  const auto [low, high] = flat::Ranges(set).hull();
  const auto size = [](Integer end) { return flat::is_finite(end) ? std::abs(static_cast<double>(end)) : 1; };
  return std::max(size(low), size(high));
}

double known_reach(const flat::Model& model, flat::Model::Operand operand) {
  if (operand.value) return std::abs(static_cast<double>(operand.value.as_integer()));
  return finite_reach(model.variables[operand.variable].domain);
}

/// A variable without bounds is searched within the solver's integers. That is no loss unless the numbers of
/// the constraints can drive it beyond them. This follows those numbers from one constraint to the next.
class Drive {
 public:
  Drive(const flat::Model& model, Integer largest)
      : model_(model), largest_(static_cast<double>(largest)), demands_(model.variables.size()) {}

  std::optional<Note> find_driven_variable() {
    for (int pass = 0; pass < passes; ++pass) {
      // What one pass finds is used in the next, or a cycle of sums would feed itself many times.
      known_ = demands_;
      for (const flat::Row& row : model_.rows) {
        is_linear(model_, row) ? visit_sum(row) : visit_other(row);
        if (driven_ == nullptr) continue;
        return flat::note_at(model_, row.origin,
                             fmt::format("{} has no bounds, and this can take it beyond the solver's "
                                         "integers, so it may miss solutions",
                                         description(model_, *driven_)));
      }
    }
    return {};
  }

 private:
  static constexpr int passes = 4;

  /// How far from 0 a constraint may need a variable to be.
  struct Demand {
    double reach = 0;
    const flat::Row* row = nullptr;
  };

  /// Without what `row` itself has asked for.
  double reach(Term term, const flat::Row& row) const {
    const flat::Model::Operand operand = model_.resolve(term);
    const bool is_asked = !operand.value && known_[operand.variable].row != &row;
    return std::max(known_reach(model_, operand), is_asked ? known_[operand.variable].reach : 0);
  }

  void ask(Term term, double wanted, const flat::Row& row) {
    const auto [value, variable] = model_.resolve(term);
    if (value || !is_unbounded(model_.variables[variable]) || wanted <= demands_[variable].reach) return;
    demands_[variable] = {wanted, &row};
    if (wanted > largest_ && driven_ == nullptr) driven_ = &model_.variables[variable];
  }

  void visit_sum(const flat::Row& row) {
    const Terms factors = row.constraint[0].elements;
    const Terms summands = row.constraint[1].elements;
    double total = reach(row.constraint[2].term, row);
    for (size_t i = 0; i < summands.size(); ++i) total += reach(factors[i], row) * reach(summands[i], row);
    for (size_t i = 0; i < summands.size(); ++i)
      ask(summands[i], total / reach(factors[i], row) - reach(summands[i], row), row);
  }

  /// Each integer may have to match any other. A product, or a dividend, must match two others together.
  void visit_other(const flat::Row& row) {
    std::vector<Term> integers;
    double widest = 0;
    for (const flat::Argument argument : row.constraint) {
      for (const Term term : argument.elements) {
        const flat::Sort sort = model_.theory->sort(term);
        if (sort == flat::Sort::set && !term.is_open()) widest = std::max(widest, finite_reach(term));
        if (sort != flat::Sort::integer) continue;
        integers.push_back(term);
        widest = std::max(widest, reach(term, row));
      }
    }
    for (const Term term : integers) ask(term, std::min(widest, largest_), row);
    if (integers.size() != 3) return;
    const std::string& name = model_.theory->store.name(row.constraint.head());
    const auto of = [&](size_t i) { return reach(integers[i], row); };
    if (name == "int_times") ask(integers[2], of(0) * of(1), row);
    if (name == "int_div") ask(integers[0], of(1) * of(2), row);
  }

  const flat::Model& model_;
  double largest_;
  /// By variable.
  std::vector<Demand> demands_;
  std::vector<Demand> known_;
  const flat::Variable* driven_ = nullptr;
};

}  // namespace

std::optional<Note> doubt_about_optimum(const flat::Model& model, const flat::Solution& best,
                                        Integer largest) {
  if (!model.objective) return {};
  const auto [value, variable] = model.resolve(model.objective);
  if (value || !is_unbounded(model.variables[variable]) || !best[variable]) return {};
  if (std::abs(best[variable].as_integer()) <= largest / 2) return {};
  return Note{model.origins[0],
              "the objective has no bounds and is near the end of the solver's integers, so there may be "
              "better solutions"};
}

bool may_overflow_as_booleans(const flat::Model& model, const flat::Row& row, Integer largest) {
  if (row.constraint.begin() == row.constraint.end()) return false;
  double total = 0;
  for (const Term factor : row.constraint[0].elements)
    total += factor.is_integer() ? std::abs(static_cast<double>(factor.as_integer())) : 0;
  // Gecode adds the constant to the total, and the constant is within the total or the row is decided.
  if (2 * total <= static_cast<double>(largest) || !is_linear(model, row)) return false;
  return std::ranges::count_if(row.constraint[1].elements, [&](Term summand) {
           return known_reach(model, model.resolve(summand)) > 1;
         }) <= 1;
}

Clipping find_clipping(const flat::Model& model, Integer largest) {
  Clipping clipping;
  for (size_t i = 0; i < model.variables.size(); ++i) {
    const flat::Variable& variable = model.variables[i];
    const bool is_set = variable.sort == flat::Sort::set;
    if (variable.sort != flat::Sort::integer && !is_set) continue;
    const auto [low, high] = flat::Ranges(variable.domain).hull();
    for (const Integer bound : {low, high}) {
      if (std::abs(bound) <= largest || !flat::is_finite(bound)) continue;
      const auto fact = [&] {
        return fmt::format("{} can {} {}, which is beyond the solver's integers",
                           description(model, variable), is_set ? "hold" : "be", bound);
      };
      if (is_set || !has_value_within(variable.domain, largest) || is_declared(variable, bound)) {
        Error error(model.origin_of(variable.term), fact(), Fault::limit);
        error.hints.push_back(
            fmt::format("keep it within -{0}..{0}, or choose another --solver or --target", largest));
        throw error;
      }
      clipping.keeps_optimum &= is_worst_objective(model, i, bound);
      if (!clipping.warning)
        clipping.warning = {model.origin_of(variable.term), fact() + ", so it may miss solutions"};
    }
  }
  if (!clipping.keeps_optimum || std::ranges::none_of(model.variables, is_unbounded)) return clipping;
  if (std::optional<Note> driven = Drive(model, largest).find_driven_variable())
    return {std::move(driven), false};
  return clipping;
}

}  // namespace rewrite::targets::cp
