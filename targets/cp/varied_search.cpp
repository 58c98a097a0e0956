#include "targets/cp/varied_search.hpp"

#include <charconv>

#include "targets/annotated_search.hpp"
#include "targets/cp/turns.hpp"

namespace rewrite::targets::cp {
namespace {

using flat::Integer;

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
        solver_(solver),
        options_(options),
        variations_(machine, layout),
        runs_(machine, layout, solver, variations_, options, found),
        turn_(shortest_turn +
              4 * time_to_read * static_cast<double>(layout.model.rows.size() + runs_.best().size())) {
    for (const auto& kind : {variations_.nearby(), variations_.complete()}) {
      for (const Variation& variation : kind) ways_.push_back({variation});
    }
  }

  Outcome run() {
    if (!runs_.hear_others() || !runs_.to_beat()) {
      runs_.follow_model(
          options_.best_elsewhere
              ? turn_
              : std::max(turn_, std::min(first_share * runs_.seconds_left(), longest_first_turn)));
    }
    for (double owed = 0; !runs_.is_over();) {
      runs_.hear_others();
      // The model's search is the one that is likely to end with a proof, and gets more as the others stall.
      idle_turns_ = vary() ? 0 : idle_turns_ + 1;
      owed += turn_ * std::min(0.15 * idle_turns_, 1.0);
      if (owed >= 2 * turn_ && !runs_.is_over()) runs_.follow_model(std::exchange(owed, 0));
    }
    return runs_.finish();
  }

 private:
  struct Way {
    Variation variation;
    /// In its last turn.
    double gain = 0;
  };

  /// The way that has gained most of late, but in every third turn the next in order.
  Way& pick_way() {
    Way& leader = *std::ranges::max_element(ways_, {}, &Way::gain);
    if (++turns_ % 3 != 0 && leader.gain > 0 && turns_ > 2) return leader;
    while (!runs_.to_beat() && !ways_[next_way_ % ways_.size()].variation.is_complete()) ++next_way_;
    return ways_[next_way_++ % ways_.size()];
  }

  /// Gives one variation a turn. True if that has found a better solution.
  bool vary() {
    Way& way = pick_way();
    Variation& variation = way.variation;
    double restarts = 0, failures = 0;
    SolveOptions chosen = runs_.run_options();
    chosen.random_seed = (options_.random_seed.value_or(0) + turns_) % 1'000'000'007;
    chosen.wants_statistics = true;
    chosen.comment = [&](std::string_view line) {
      read_figure(line, "restarts", restarts);
      read_figure(line, "failures", failures);
    };
    const std::optional<Integer> before = runs_.to_beat();
    SolverRun run(machine_, layout_, solver_, chosen,
                  variations_.amendment(variation, runs_.to_beat(), runs_.best()));
    runs_.run_for(run, turn_);
    if (run.has_ended() && variation.is_complete()) runs_.conclude(run.outcome());
    if (runs_.is_over()) return false;
    run.has_ended() ? void(idle_turns_ += 10) : runs_.end(run);
    way.gain = before ? std::abs(static_cast<double>(*before) - static_cast<double>(*runs_.to_beat())) : 0;
    turn_ *= !runs_.to_beat() ? 1.25 : restarts < fewest_restarts ? 1.4 : 1.02;
    if (!variation.is_complete() && restarts > 0) adapt(variation, failures / restarts, way.gain > 0);
    return before != runs_.to_beat();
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
  const SolverConfiguration& solver_;
  const SolveOptions& options_;
  Variations variations_;
  Turns runs_;
  std::vector<Way> ways_;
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
