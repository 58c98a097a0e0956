#include "targets/cp/variations.hpp"

#include <fmt/ranges.h>

#include "targets/annotated_search.hpp"

namespace rewrite::targets::cp {
namespace {

using flat::Sort;
using Order = Variation::Order;

constexpr size_t least_extent = 6;
constexpr size_t most_extents = 3;
/// About so many variables are freed at first.
constexpr double first_freed = 15;

}  // namespace

Variations::Variations(Machine& machine, Layout& layout) : layout_(layout), stem_(layout.fresh_stem("b")) {
  const flat::Model& model = layout.model;
  std::vector<bool> is_taken(model.variables.size());
  if (model.objective) is_taken[model.resolve(model.objective).variable] = true;
  const auto take = [&](const SearchedTerm& searched) {
    const auto [constant, variable] = model.resolve(searched.term);
    if (constant || is_taken[variable]) return;
    is_taken[variable] = true;
    const Sort sort = model.variables[variable].sort;
    if (sort == Sort::integer || sort == Sort::boolean)
      searched_.push_back({variable, searched.prefers_large, searched.phase});
  };
  std::ranges::for_each(searched_terms(model), take);
  if (searched_.size() < 2) {
    for (const flat::Variable& own : model.variables) {
      if (own.is_introduced) continue;
      const flat::Declared* declared = flat::declaration_of(model.declared, own.term).first;
      take({own.term, false, static_cast<size_t>(declared - model.declared.data())});
    }
  }
  for (size_t end = least_extent; end < searched_.size() && extents_.size() + 1 < most_extents; ++end) {
    if (searched_[end].phase != searched_[end - 1].phase) extents_.push_back(end);
  }
  if (!searched_.empty()) extents_.push_back(searched_.size());
  std::vector<std::uint32_t> variables;
  for (const Searched& searched : searched_) variables.push_back(searched.variable);
  if (model.objective) layout.report(machine, variables);
}

std::vector<Variation> Variations::complete() const {
  if (extents_.empty()) return {{Order::solver}};
  return {{Order::weighted, extents_.back()}, {Order::shuffled, extents_[0]}, {Order::solver}};
}

std::vector<Variation> Variations::nearby() const {
  std::vector<Variation> all;
  for (const size_t extent : extents_) {
    const double freed = std::clamp(first_freed / static_cast<double>(extent), 0.1, 0.6);
    for (const Order order : {Order::model, Order::shuffled}) all.push_back({order, extent, freed});
    if (extent == extents_[0]) all.push_back({Order::weighted, extent, freed});
  }
  return all;
}

Amendment Variations::bounded(std::optional<flat::Integer> to_beat) const {
  if (!to_beat) return {};
  return {.constraints = layout_.model.goal == flat::Goal::minimize
                             ? fmt::format("constraint int_lt({},{});\n", layout_.objective, *to_beat)
                             : fmt::format("constraint int_lt({},{});\n", *to_beat, layout_.objective)};
}

Amendment Variations::amendment(const Variation& variation, std::optional<flat::Integer> to_beat,
                                const flat::Solution& best) const {
  Amendment amendment = bounded(to_beat);
  amendment.keeps_search = variation.order != Order::solver;
  amendment.search = fmt::format(" :: restart_{}({:.0f})", variation.is_complete() ? "luby" : "constant",
                                 variation.patience);
  if (!variation.is_complete()) add_relaxation(variation, best, amendment);
  if (variation.order == Order::weighted || variation.order == Order::shuffled)
    amendment.search += branching(variation);
  return amendment;
}

/// One search for the integers and one for the Booleans, in the order of their first variables.
std::string Variations::branching(const Variation& variation) const {
  const std::span<const Searched> chosen = std::span(searched_).first(variation.extent);
  const auto sort_of = [&](const Searched& searched) {
    return layout_.model.variables[searched.variable].sort;
  };
  const Sort first = sort_of(chosen[0]);
  std::vector<std::string> searches;
  for (const Sort sort : {first, first == Sort::integer ? Sort::boolean : Sort::integer}) {
    std::vector<std::string_view> names;
    size_t large = 0;
    for (const Searched& searched : chosen) {
      if (sort_of(searched) != sort) continue;
      names.push_back(layout_.name(searched.variable));
      large += searched.prefers_large ? 1 : 0;
    }
    const char* value = variation.order == Order::shuffled ? "random"
                        : 2 * large > names.size()         ? "max"
                                                           : "min";
    if (!names.empty())
      searches.push_back(fmt::format("{}_search([{}],dom_w_deg,indomain_{},complete)", type_name(sort),
                                     fmt::join(names, ","), value));
  }
  return fmt::format(" :: seq_search([{}])", fmt::join(searches, ","));
}

/// Gecode relaxes only integers, so each Boolean gets one.
void Variations::add_relaxation(const Variation& variation, const flat::Solution& best,
                                Amendment& amendment) const {
  std::vector<std::string> names;
  std::vector<flat::Integer> values;
  for (const Searched& searched : std::span(searched_).first(variation.extent)) {
    const Term value = best[searched.variable];
    if (!value) continue;
    const std::string_view own = layout_.name(searched.variable);
    names.emplace_back(value.is_integer() ? own : stem_ + std::to_string(searched.variable));
    values.push_back(value.is_integer() ? value.as_integer() : value.is_true() ? 1 : 0);
    if (value.is_integer()) continue;
    amendment.declarations +=
        fmt::format("var 0..1: {} :: var_is_introduced :: is_defined_var;\n", names.back());
    amendment.constraints += fmt::format("constraint bool2int({},{});\n", own, names.back());
  }
  if (names.empty()) return;
  amendment.search += fmt::format(" :: relax_and_reconstruct([{}],{:.0f},[{}])", fmt::join(names, ","),
                                  std::clamp(98 - 99 * variation.freed, 1.0, 97.0), fmt::join(values, ","));
}

}  // namespace rewrite::targets::cp
