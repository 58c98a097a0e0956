#include "targets/sat/optimisation.hpp"

#include <fmt/format.h>

#include "targets/sat/cores.hpp"
#include "targets/sat/loading.hpp"
#include "targets/sat/neighbourhoods.hpp"

namespace rewrite::targets::sat {
namespace {

using flat::Integer;

/// In effort.
constexpr double first_turn = 20'000;
constexpr double longest_turn = 1'000'000;
constexpr double growth_of_turns = 1.25;
constexpr double turns_to_close = 25;
constexpr Count conflicts_for_hint = 1000;

class Optimisation {
 public:
  Optimisation(const Formula& formula, const SolverFactory& make_solver,
               const std::vector<Decision>& decisions, const SolveOptions& options,
               const Incumbent::Report& report)
      : formula_(formula),
        options_(options),
        make_solver_(make_solver),
        has_order_(decisions.size() > 1),
        decisions_(has_order_ ? decisions : declared_decisions(formula)),
        cost_(formula),
        incumbent_(cost_, formula.variable_count(), report),
        solver_(make_solver(false)) {
    if (cost_.parts().size() == 1 || !solver_->is_incremental()) return;
    // The meter would only slow the search for cores, which never limits the cost.
    core_solver_ = make_solver(false);
    load_without_meter(formula, *core_solver_);
    cores_.emplace(*core_solver_, incumbent_);
  }

  Outcome run() {
    find_first();
    for (; !is_over(); turn_ = std::min(turn_ * growth_of_turns, longest_turn)) {
      for (const auto method :
           {&Optimisation::raise_bound, &Optimisation::improve, &Optimisation::improve_nearby}) {
        hear_others();
        if (!is_over() && (solver_->is_incremental() || method == &Optimisation::improve)) (this->*method)();
      }
    }
    if (incumbent_.best() == flat::infinity)
      return incumbent_.is_proved() ? Outcome::unsatisfiable : Outcome::stopped;
    if (options_.comment)
      options_.comment(
          fmt::format("%%%mzn-stat: objectiveBound={}", cost_.signed_as_objective(incumbent_.least())));
    return incumbent_.is_proved() ? Outcome::complete : Outcome::stopped;
  }

 private:
  bool is_over() const { return incumbent_.is_over() || solver_->is_stopped(); }
  Count share(double part) const { return static_cast<Count>(part * turn_); }

  /// A method keeps to its budget by counting conflicts, whose cost varies.
  static void allow(Solver& solver, Count budget) { solver.limit_effort(solver.effort() + 2 * budget); }

  /// Cores often end the search before the whole formula is needed.
  Descent& descent() {
    if (!descent_) {
      load(formula_, *solver_);
      neighbourhoods_.emplace(descent_.emplace(*solver_, incumbent_), decisions_,
                              options_.random_seed.value_or(0));
    }
    return *descent_;
  }

  Answer ask(const Literals& assumptions, std::optional<Count> most_conflicts) {
    return cores_ ? cores_->ask(assumptions, most_conflicts) : descent().ask(assumptions, most_conflicts);
  }

  void find_first() {
    FirstSearch search(formula_, cores_ ? *core_solver_ : descent().solver(), make_solver_, has_order_);
    while (hear_others(), incumbent_.best() == flat::infinity && !is_over()) {
      const Answer answer = search.take_turn();
      if (answer == Answer::satisfiable) incumbent_.offer(search.solver());
      if (answer == Answer::unsatisfiable) incumbent_.raise_least(flat::infinity);
    }
  }

  /// Another's solution is found again here if that is easy, so that the search can go on from it.
  void hear_others() {
    const std::optional<SharedSolution> best =
        options_.best_elsewhere ? options_.best_elsewhere() : std::nullopt;
    if (!best || cost_.signed_as_objective(best->objective) >= incumbent_.best()) return;
    const flat::Problem& problem = formula_.model().theory->problem;
    Literals values;
    for (const auto& [number, value] : best->values) {
      const Term variable = number < problem.variables.size() ? problem.variables[number] : Term();
      if (variable && formula_.spells(variable)) formula_.spelling(variable).spell(value, values);
    }
    allow(cores_ ? *core_solver_ : *solver_, incumbent_.improvements() == 0 ? flat::infinity / 4 : share(4));
    ask(values, conflicts_for_hint);
    incumbent_.beat(cost_.signed_as_objective(best->objective));
  }

  /// On the whole formula. Following the best solution finds better ones, and leaving it finds proofs.
  void improve() {
    const size_t before = incumbent_.improvements();
    descent().guide(idle_turns_ % 4 == 0);
    allow(*solver_, share(1));
    descent().descend({}, solver_->conflicts_for(share(1)));
    idle_turns_ = incumbent_.improvements() == before ? idle_turns_ + 1 : idle_turns_ % 4 == 0 ? 0 : 1;
  }

  void improve_nearby() {
    const size_t before = incumbent_.improvements();
    descent().guide(true);
    allow(*solver_, share(nearby_share_));
    if (neighbourhoods_) neighbourhoods_->run(share(nearby_share_));
    nearby_share_ = std::clamp(nearby_share_ * (incumbent_.improvements() > before ? 3 : 0.5), 0.2, 6.0);
  }

  void raise_bound() {
    const auto gap = [&, best = incumbent_.best()] {
      return static_cast<double>(best) - static_cast<double>(incumbent_.least());
    };
    const double before = gap();
    allow(cores_ ? *core_solver_ : *solver_, share(bound_share_));
    cores_ ? cores_->run(share(bound_share_)) : probe(share(bound_share_));
    // It pays only if it closes the whole gap, so it must be on course to do that within some turns.
    const bool is_on_course = (before - gap()) * turns_to_close >= gap() * bound_share_;
    bound_share_ = std::clamp(bound_share_ * (is_on_course ? 2 : 0.5), 0.1, 6.0);
  }

  /// Halves the range of the cost. Where that is too hard, it asks for less.
  void probe(Count budget) {
    descent().guide(false);
    for (const Count end = solver_->effort() + budget; !is_over() && solver_->effort() < end;) {
      const Integer most = incumbent_.least() + ((incumbent_.best() - 1 - incumbent_.least()) >> caution_);
      const Answer answer = descent().ask_at_most(most, {}, solver_->conflicts_for(budget / 2));
      caution_ = std::clamp(answer == Answer::unknown ? caution_ + 1 : caution_ - 1, 1, 6);
    }
  }

  const Formula& formula_;
  const SolveOptions& options_;
  const SolverFactory& make_solver_;
  bool has_order_;
  std::vector<Decision> decisions_;
  Cost cost_;
  Incumbent incumbent_;
  std::unique_ptr<Solver> solver_;
  std::optional<Descent> descent_;
  std::optional<NeighbourhoodSearch> neighbourhoods_;
  std::unique_ptr<Solver> core_solver_;
  std::optional<CoreSearch> cores_;
  double turn_ = first_turn;
  double nearby_share_ = 1;
  double bound_share_ = 1;
  int caution_ = 1;
  int idle_turns_ = 0;
};

}  // namespace

Outcome optimise(const Formula& formula, const SolverFactory& make_solver,
                 const std::vector<Decision>& decisions, const SolveOptions& options,
                 const Incumbent::Report& report) {
  return Optimisation(formula, make_solver, decisions, options, report).run();
}

}  // namespace rewrite::targets::sat
