#include "targets/cp/turns.hpp"

namespace rewrite::targets::cp {

using flat::Integer;

Turns::Turns(Machine& machine, const Layout& layout, const SolverConfiguration& solver,
             const Variations& variations, const SolveOptions& options, const SolutionHandler& found)
    : machine_(machine),
      layout_(layout),
      model_(layout.model),
      solver_(solver),
      variations_(variations),
      options_(options),
      found_(found),
      best_(model_.variables.size()) {}

double Turns::seconds_left() const {
  if (!options_.time_limit) return std::numeric_limits<double>::infinity();
  return std::chrono::duration<double>(start_ + *options_.time_limit - Clock::now()).count();
}

bool Turns::is_better(Integer objective) const {
  return !to_beat_ || (model_.goal == flat::Goal::minimize ? objective < *to_beat_ : objective > *to_beat_);
}

bool Turns::take(SolverRun& run, const flat::Solution& solution) {
  if (model_.objective) {
    const Integer objective = model_.value_of(model_.objective, solution).as_integer();
    if (!is_better(objective)) return true;
    if (!to_beat_) seconds_to_first_ = run.process().seconds_used();
    to_beat_ = objective;
  }
  best_ = solution;
  is_unreported_ = !options_.wants_more;
  if (!model_.objective || (options_.wants_more && !found_(solution))) outcome_ = Outcome::stopped;
  return !outcome_;
}

bool Turns::hear_others() {
  const std::optional<SharedSolution> shared =
      options_.best_elsewhere ? options_.best_elsewhere() : std::nullopt;
  if (!shared || !is_better(shared->objective)) return shared.has_value();
  to_beat_ = shared->objective;
  std::ranges::fill(best_, Term());
  const flat::Problem& problem = model_.theory->problem;
  for (const auto& [number, value] : shared->values) {
    const Term term = number < problem.variables.size() ? problem.variables[number] : Term();
    if (!term || !model_.has(term) || model_.resolve(term).value) continue;
    const bool is_boolean = model_.theory->sort(term) == flat::Sort::boolean;
    if (std::abs(value) <= layout_.largest_constant)
      best_[model_.resolve(term).variable] = is_boolean ? Term::boolean(value != 0) : Term::integer(value);
  }
  return true;
}

SolveOptions Turns::run_options() const {
  SolveOptions chosen = options_;
  chosen.wants_more = model_.goal != flat::Goal::satisfy;
  chosen.time_limit.reset();
  return chosen;
}

void Turns::run_for(SolverRun& run, double seconds) {
  const double end = run.process().seconds_used() + seconds * std::max(1, options_.threads);
  while (!is_over() && !run.has_ended() && run.process().seconds_used() < end)
    run.read_some([&](const flat::Solution& solution) { return take(run, solution); });
}

void Turns::end(SolverRun& run) {
  run.process().resume();
  if (!outcome_ || model_.objective) run.process().interrupt_after({});
  run.read_all([&](const flat::Solution& solution) { return outcome_ || take(run, solution) || true; });
}

void Turns::conclude(Outcome outcome) {
  if (!outcome_) outcome_ = outcome == Outcome::unsatisfiable && to_beat_ ? Outcome::complete : outcome;
}

void Turns::follow_model(double seconds, bool may_restart) {
  if (may_restart && own_ && own_bound_ != to_beat_ &&
      own_->process().seconds_used() < std::min(seconds_left() / 3, 8 * seconds))
    own_.reset();
  if (!own_) {
    own_.emplace(machine_, layout_, solver_, run_options(), variations_.bounded(to_beat_));
    own_bound_ = to_beat_;
  }
  own_->process().resume();
  const std::optional<Integer> before = to_beat_;
  run_for(*own_, seconds);
  if (to_beat_ != before) own_bound_ = to_beat_;
  own_->has_ended() ? conclude(own_->outcome()) : own_->process().pause();
}

Outcome Turns::finish() {
  // A solver may hold its output back until it ends.
  if (own_ && !own_->has_ended() && (options_.wants_statistics || (!outcome_ && !to_beat_))) end(*own_);
  if (is_unreported_) found_(best_);
  return outcome_.value_or(Outcome::stopped);
}

}  // namespace rewrite::targets::cp
