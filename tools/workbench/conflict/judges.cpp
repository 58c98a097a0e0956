#include "workbench/conflict/judges.hpp"

#include <charconv>

#include "targets/sat/assumed_bounds.hpp"
#include "targets/sat/loading.hpp"

namespace rewrite::conflict {
namespace {

namespace sat = targets::sat;
using std::chrono::milliseconds;

// A subset may have lost the constraints that bound an integer. A solution within these is one all the same.
constexpr flat::Integer narrow_bound = 255;
constexpr flat::Integer wide_bound = (1 << 20) - 1;

// An attempt gets these beside its share of the effort.
constexpr std::uint64_t spare_nodes = 50;
constexpr milliseconds spare_time{250};

std::optional<std::uint64_t> nodes_in(std::string_view comment) {
  constexpr std::string_view prefix = "%%%mzn-stat: nodes=";
  if (!comment.starts_with(prefix)) return {};
  std::uint64_t nodes = 0;
  std::from_chars(comment.data() + prefix.size(), comment.data() + comment.size(), nodes);
  return nodes;
}

/// Gecode heeds its limits, and counts its nodes, only while it branches on variables that are output.
void output_variables(Machine& machine, flat::Model& model) {
  std::array<std::vector<Term>, flat::sort_names.size()> by_sort;
  for (const flat::Variable& variable : model.variables) {
    if (model.theory->is_variable(variable.term))
      by_sort[static_cast<size_t>(variable.sort)].push_back(variable.term);
  }
  for (size_t i = 0; i < by_sort.size(); ++i) {
    if (by_sort[i].empty()) continue;
    model.outputs.push_back({std::string("variables#") + flat::sort_names[i], static_cast<flat::Sort>(i),
                             machine.share(machine.list(by_sort[i]))});
  }
}

}  // namespace

std::optional<milliseconds> SearchOptions::time_left() const {
  if (!deadline) return {};
  return std::max(milliseconds(1), std::chrono::ceil<milliseconds>(*deadline - Clock::now()));
}

Answer SolverJudge::decide(const Subset& subset) {
  failure_.reset();
  Verdict verdict = solve_within(subset, narrow_bound);
  if (verdict == Verdict::unknown && has_assumed_bounds_) {
    failure_.reset();
    verdict = solve_within(subset, {});
    if (verdict == Verdict::unknown) verdict = solve_within(subset, wide_bound);
  }
  return answer(verdict, subset);
}

Verdict SolverJudge::solve_within(const Subset& subset, std::optional<flat::Integer> bound) {
  if (options_.is_late()) return Verdict::stopped;
  sat::AssumedBounds assumed = bound ? sat::AssumedBounds(*bound, {}) : sat::AssumedBounds();
  Verdict verdict = Verdict::unknown;
  Effort effort{std::max<size_t>(subset.size(), 1)};
  try {
    flat::Model model = submodels_.flatten(
        subset, [&](std::string_view stage) { assumed.after(stage, submodels_.compilation()); });
    targets::SolveOptions chosen;
    chosen.wants_statistics = manifest_.backend == "cp" && !manifest_.external;
    if (chosen.wants_statistics) effort.nodes = 0;
    chosen.comment = [&](std::string_view line) {
      if (chosen.wants_statistics && nodes_in(line)) effort.nodes = nodes_in(line);
    };
    const Clock::time_point start = Clock::now();
    verdict = solve(std::move(model), chosen);
    effort.time = Clock::now() - start;
  } catch (const Error& error) {
    if (!failure_) failure_ = error;
  }
  has_assumed_bounds_ = assumed.first_use().has_value();
  if (verdict != Verdict::conflicting) return verdict;
  if (has_assumed_bounds_) return Verdict::unknown;
  refutation_ = effort;
  return verdict;
}

Answer SolverJudge::attempt(const Subset& subset) {
  if (options_.is_late()) return {Verdict::stopped};
  targets::SolveOptions chosen;
  if (refutation_.nodes) {
    chosen.solver_flags = {"-node", std::to_string(2 * *refutation_.nodes + spare_nodes)};
  } else {
    const double share = static_cast<double>(subset.size()) / static_cast<double>(refutation_.parts);
    chosen.time_limit = spare_time + std::chrono::ceil<milliseconds>(refutation_.time * (0.25 + share));
  }
  try {
    return answer(solve(submodels_.flatten(subset, [](std::string_view) {}), chosen), subset);
  } catch (const Error&) {
    return answer(Verdict::unknown, subset);
  }
}

Verdict SolverJudge::solve(flat::Model model, targets::SolveOptions chosen) {
  minizinc::Runtime& runtime = submodels_.compilation().runtime();
  if (runtime.problem.failed) return Verdict::conflicting;
  if (const std::optional<milliseconds> left = options_.time_left())
    chosen.time_limit = std::min(*left, chosen.time_limit.value_or(*left));
  if (manifest_.backend == "cp") output_variables(*runtime.lease(), model);
  chosen.random_seed = options_.random_seed;
  bool has_solution = false;
  const targets::Outcome outcome =
      backend_.solve(*runtime.lease(), model, chosen, [&](const flat::Solution&) {
        has_solution = true;
        return false;
      });
  if (has_solution) return Verdict::satisfiable;
  // With no objective, nothing is unbounded.
  const bool is_refuted = outcome != targets::Outcome::stopped && outcome != targets::Outcome::unbounded;
  return is_refuted ? Verdict::conflicting : Verdict::unknown;
}

Answer SolverJudge::answer(Verdict verdict, const Subset& subset) const {
  if (verdict == Verdict::conflicting) return {verdict, subset};
  return {verdict == Verdict::unknown && options_.is_late() ? Verdict::stopped : verdict};
}

AssumptionJudge::AssumptionJudge(Submodels& submodels, Subset loaded, const SearchOptions& options)
    : loaded_(std::move(loaded)) {
  const Submodels::Guarded guarded = submodels.flatten_guarded(loaded_);
  if (guarded.selectors.size() != loaded_.size())
    throw Error({}, "the constraints cannot be switched off one by one", Fault::limit);
  const sat::Formula formula(guarded.model);
  solver_ = sat::make_cadical({.variable_count = formula.variable_count(),
                               .time_limit = options.time_left(),
                               .random_seed = options.random_seed});
  sat::load(formula, *solver_);
  for (const Term selector : guarded.selectors)
    solver_->keep(selectors_.emplace_back(formula.literal(selector)));
}

Answer AssumptionJudge::decide(const Subset& subset) {
  sat::Literals assumptions;
  auto place = loaded_.begin();
  for (const std::uint32_t index : subset) {
    place = std::lower_bound(place, loaded_.end(), index);
    assumptions.push_back(selectors_.at(static_cast<size_t>(place - loaded_.begin())));
  }
  const sat::Answer found = solver_->solve(assumptions, {});
  if (found != sat::Answer::unsatisfiable)
    return {found == sat::Answer::satisfiable ? Verdict::satisfiable : Verdict::stopped};
  Answer answer{Verdict::conflicting};
  for (size_t i = 0; i < subset.size(); ++i) {
    if (solver_->has_failed(assumptions[i])) answer.core.push_back(subset[i]);
  }
  return answer;
}

}  // namespace rewrite::conflict
