#include "tools/rewrite/portfolio/lineup.hpp"

#include <fmt/format.h>

#include "targets/solver_configuration.hpp"

namespace rewrite::command {
namespace {

struct Judgement {
  double weight;
  std::string reason;
  bool may_prove = true;
};

Judgement judge(const Entrant& entrant, const Features& features) {
  const bool is_linear = features.linear_share >= 0.9;
  const bool is_wide = features.wide_share >= 0.5;
  if (entrant.target == "linear") {
    const std::string reason = fmt::format("{:.0f}% of the model is linear", 100 * features.linear_share);
    if (features.has_floats) return {8, "the model has floats"};
    return {features.objective_sign == 0 ? (is_linear ? 1.5 : 0.3) : is_linear ? 6 : 1, reason, is_linear};
  }
  if (entrant.target == "cp" && entrant.solver.empty()) {
    if (features.objective_sign != 0 && !features.has_floats)
      return {is_wide ? 6.0 : 4.0, "it can search around the best solution", false};
    if (!features.has_search) return {0.7, "the model does not say how to search"};
    return {is_wide ? 3 : 1.5, "the model says how to search"};
  }
  if (features.has_floats) return {0, "the model has floats"};
  if (entrant.target == "cp") return {8, "it is installed, and learns clauses without encoding every value"};
  if (is_wide) return {4, fmt::format("{:.0f}% of the integers have many values", 100 * features.wide_share)};
  return {8, "most integers have few values"};
}

}  // namespace

std::vector<Entrant> entrants(Sources& sources) {
  std::vector<Entrant> all{{"sat"}, {"cp"}, {"linear"}};
  const std::vector<targets::SolverConfiguration> installed = targets::installed_solvers(sources);
  for (const std::vector<std::string_view>& ids :
       {std::vector<std::string_view>{"cp-sat", "com.google.ortools.sat", "com.google.or-tools"},
        {"org.chuffed.chuffed"}}) {
    const auto found = std::ranges::find_if(installed, [&](const targets::SolverConfiguration& solver) {
      return !solver.command.empty() && std::ranges::count(ids, solver.id) > 0;
    });
    if (found != installed.end()) all.push_back({"cp", found->id});
  }
  return all;
}

void weigh(Entrant& entrant, const Features& features) {
  auto [weight, reason, may_prove] = judge(entrant, features);
  entrant.may_prove = may_prove;
  entrant.weight = weight;
  entrant.reason = std::move(reason);
}

}  // namespace rewrite::command
