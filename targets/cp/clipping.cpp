#include "targets/cp/clipping.hpp"

#include <fmt/format.h>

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

/// Whether the declaration has a finite bound on the same side as `bound`.
bool is_declared(const flat::Model& model, const flat::Variable& variable, Integer bound) {
  if (!model.theory->is_variable(variable.term)) return false;
  const auto [low, high] = flat::Ranges(variable.term[0]).hull();
  return flat::is_finite(bound < 0 ? low : high);
}

bool is_worst_objective(const flat::Model& model, size_t index, Integer bound) {
  if (!model.objective) return false;
  const auto [value, variable] = model.resolve(model.objective);
  return !value && variable == index && (bound > 0) == (model.goal == flat::Goal::minimize);
}

}  // namespace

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
      if (is_set || !has_value_within(variable.domain, largest) || is_declared(model, variable, bound)) {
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
  return clipping;
}

}  // namespace rewrite::targets::cp
