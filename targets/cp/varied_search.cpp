#include "targets/cp/varied_search.hpp"

#include <charconv>

#include "targets/annotated_search.hpp"
#include "targets/cp/variations.hpp"

namespace rewrite::targets::cp {
namespace {

using flat::Integer;
using Clock = std::chrono::steady_clock;

/// All in seconds of the processor. The model's search has the first turn, which is a share of the time
/// limit.
constexpr double shortest_turn = 0.12;
constexpr double first_share = 0.12;
constexpr double longest_first_turn = 5;
/// Gecode takes about this long to read a constraint or a variable.
constexpr double time_to_read = 6e-6;
/// A variation that restarts less often in its turn has had too little time.
constexpr double fewest_restarts = 8;

/// The number in a line of statistics, if it has this name.
void read_figure(std::string_view line, std::string_view name, double& figure) {
  const std::string prefix = fmt::format("%%%mzn-stat: {}=", name);
  if (line.starts_with(prefix))
    std::from_chars(line.data() + prefix.size(), line.data() + line.size(), figure);
}

class VariedSearch {
 public:
  VariedSearch(Machine& machine, Layout& layout, const SolverConfiguration& solver,
               const SolveOptions& options, const SolutionHandler& found)
      : machine_(machine),
        layout_(layout),
        model_(layout.model),
        solver_(solver),
        options_(options),
        found_(found),
        variations_(machine, layout),
        best_(model_.variables.size()),
        turn_(shortest_turn + 4 * time_to_read * static_cast<double>(model_.rows.size() + best_.size())) {
    for (const auto& kind : {variations_.nearby(), variations_.complete()}) {
      for (const Variation& variation : kind) ways_.push_back({variation});
    }
  }

  Outcome run() {
    const double limit =
        std::chrono::duration<double>(options_.time_limit.value_or(std::chrono::milliseconds())).count();
    if (!hear_others() || !to_beat_)
      follow_model(options_.best_elsewhere ? turn_
                                           : std::clamp(first_share * limit, turn_, longest_first_turn));
    for (double owed = 0; !is_over();) {
      hear_others();
      // The model's search is the one that is likely to end with a proof, and gets more as the others stall.
      idle_turns_ = vary() ? 0 : idle_turns_ + 1;
      owed += turn_ * std::min(0.15 * idle_turns_, 1.0);
      if (owed >= 2 * turn_ && !is_over()) follow_model(std::exchange(owed, 0));
    }
    if (own_ && !own_->has_ended() && options_.wants_statistics) end(*own_);
    if (is_unreported_) found_(best_);
    return outcome_.value_or(Outcome::stopped);
  }

 private:
  struct Way {
    Variation variation;
    /// In its last turn.
    double gain = 0;
  };

  double seconds_left() const {
    if (!options_.time_limit) return std::numeric_limits<double>::infinity();
    return std::chrono::duration<double>(start_ + *options_.time_limit - Clock::now()).count();
  }
  bool is_over() const { return outcome_ || ChildProcess::is_interrupted() || seconds_left() <= 0; }
  bool is_better(Integer objective) const {
    return !to_beat_ || (model_.goal == flat::Goal::minimize ? objective < *to_beat_ : objective > *to_beat_);
  }

  bool take(const flat::Solution& solution) {
    if (model_.objective) {
      const Integer objective = model_.value_of(model_.objective, solution).as_integer();
      if (!is_better(objective)) return true;
      to_beat_ = objective;
    }
    best_ = solution;
    is_unreported_ = !options_.wants_more;
    if (!model_.objective || (options_.wants_more && !found_(solution))) outcome_ = Outcome::stopped;
    return !outcome_;
  }

  /// True if there are any.
  bool hear_others() {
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

  SolveOptions run_options() const {
    SolveOptions chosen = options_;
    chosen.wants_more = model_.goal != flat::Goal::satisfy;
    chosen.time_limit.reset();
    return chosen;
  }

  void run_for(SolverRun& run, double seconds) {
    const double end = run.process().seconds_used() + seconds * std::max(1, options_.threads);
    while (!is_over() && !run.has_ended() && run.process().seconds_used() < end)
      run.read_some([&](const flat::Solution& solution) { return take(solution); });
  }

  /// An interrupt makes Gecode print its statistics.
  void end(SolverRun& run) {
    run.process().resume();
    if (!outcome_ || model_.objective) run.process().interrupt_after({});
    run.read_all([&](const flat::Solution& solution) { return outcome_ || take(solution) || true; });
  }

  /// A search that was bounded, or has been overtaken, still proves that nothing is better than the best.
  void conclude(SolverRun& run) {
    const Outcome outcome = run.outcome();
    if (!outcome_) outcome_ = outcome == Outcome::unsatisfiable && to_beat_ ? Outcome::complete : outcome;
  }

  /// It starts again with a better bound, unless it has come too far.
  void follow_model(double seconds) {
    if (own_ && own_bound_ != to_beat_ &&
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
    own_->has_ended() ? conclude(*own_) : own_->process().pause();
  }

  /// The way that has gained most of late, but in every third turn the next in order.
  Way& pick_way() {
    Way& leader = *std::ranges::max_element(ways_, {}, &Way::gain);
    if (++turns_ % 3 != 0 && leader.gain > 0 && turns_ > 2) return leader;
    while (!to_beat_ && !ways_[next_way_ % ways_.size()].variation.is_complete()) ++next_way_;
    return ways_[next_way_++ % ways_.size()];
  }

  /// Gives one variation a turn. True if that has found a better solution.
  bool vary() {
    Way& way = pick_way();
    Variation& variation = way.variation;
    double restarts = 0, failures = 0;
    SolveOptions chosen = run_options();
    chosen.random_seed = (options_.random_seed.value_or(0) + turns_) % 1'000'000'007;
    chosen.wants_statistics = true;
    chosen.comment = [&](std::string_view line) {
      read_figure(line, "restarts", restarts);
      read_figure(line, "failures", failures);
    };
    const std::optional<Integer> before = to_beat_;
    SolverRun run(machine_, layout_, solver_, chosen, variations_.amendment(variation, to_beat_, best_));
    run_for(run, turn_);
    if (run.has_ended() && variation.is_complete()) conclude(run);
    if (is_over()) return false;
    run.has_ended() ? void(idle_turns_ += 10) : end(run);
    way.gain = before ? std::abs(static_cast<double>(*before) - static_cast<double>(*to_beat_)) : 0;
    turn_ *= !to_beat_ ? 1.25 : restarts < fewest_restarts ? 1.4 : 1.02;
    if (!variation.is_complete() && restarts > 0) adapt(variation, failures / restarts, way.gain > 0);
    return before != to_beat_;
  }

  /// A neighbourhood that is soon exhausted is too small, and one that never is too large.
  static void adapt(Variation& variation, double failures, bool has_gained) {
    const double step = has_gained ? 1.3 : 1.8;
    double odds = variation.freed / (1 - variation.freed);
    if (failures < 0.15 * variation.patience) odds *= step;
    if (failures > 0.7 * variation.patience) odds /= step;
    odds = std::clamp(odds, 0.01, 20.0);
    variation.freed = odds / (1 + odds);
    if (!has_gained) variation.patience = std::min(1.2 * variation.patience, 1e6);
  }

  Machine& machine_;
  const Layout& layout_;
  const flat::Model& model_;
  const SolverConfiguration& solver_;
  const SolveOptions& options_;
  const SolutionHandler& found_;
  Clock::time_point start_ = Clock::now();
  Variations variations_;
  std::vector<Way> ways_;
  /// The best solution, which may be another target's, and its objective.
  flat::Solution best_;
  std::optional<Integer> to_beat_;
  bool is_unreported_ = false;
  /// The model's own search, and the objective that it knows it has to beat.
  std::optional<SolverRun> own_;
  std::optional<Integer> own_bound_;
  std::optional<Outcome> outcome_;
  double turn_;
  size_t turns_ = 0;
  size_t next_way_ = 0;
  int idle_turns_ = 0;
};

}  // namespace

bool suits_varied_search(const Layout& layout, const SolveOptions& options) {
  const flat::Model& model = layout.model;
  if ((!options.time_limit && !options.best_elsewhere) || !options.solver_flags.empty() ||
      layout.clipping.warning || has_restart_strategy(model))
    return false;
  if (!model.objective) return !options.wants_more;
  const auto [constant, variable] = model.resolve(model.objective);
  return !constant && model.variables[variable].sort == flat::Sort::integer &&
         layout.domain(variable).form != Layout::Domain::Form::none;
}

Outcome search_in_turns(Machine& machine, Layout& layout, const SolverConfiguration& solver,
                        const SolveOptions& options, const SolutionHandler& found) {
  return VariedSearch(machine, layout, solver, options, found).run();
}

}  // namespace rewrite::targets::cp
