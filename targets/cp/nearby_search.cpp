#include "targets/cp/nearby_search.hpp"

#include "targets/cp/turns.hpp"
#include "targets/cp/varied_search.hpp"
#include "targets/stretches.hpp"

namespace rewrite::targets::cp {
namespace {

using flat::Integer;

/// In seconds of the processor. The solver's own search has the first turn, which is a share of the limit.
constexpr double shortest_turn = 0.25;
constexpr double first_share = 0.2;
constexpr double longest_first_turn = 20;
/// Of the variables.
constexpr double first_freed = 0.35;

/// CP-SAT's releases differ in the name of the flag for its parameters, but describe it alike.
std::vector<std::string> flags_for(const SolverConfiguration& solver, const std::string& parameters) {
  for (const ExtraFlag& flag : solver.extra_flags) {
    if (!parameters.empty() && flag.description.find("SatParameters") != std::string::npos)
      return {flag.name, parameters};
  }
  return {};
}

class NearbySearch {
 public:
  NearbySearch(Machine& machine, Layout& layout, const SolverConfiguration& solver,
               const std::string& parameters, const SolveOptions& options, const SolutionHandler& found)
      : machine_(machine),
        layout_(layout),
        solver_(solver),
        brief_flags_(flags_for(solver, parameters)),
        variations_(machine, layout),
        runs_(machine, layout, solver, variations_, options, found),
        random_(options.random_seed.value_or(0)) {
    for (const size_t extent : variations_.extents()) {
      const bool has_numbers = std::ranges::any_of(variations_.searched().first(extent), [&](auto searched) {
        return layout.model.variables[searched.variable].sort == flat::Sort::integer;
      });
      for (const Choice choice : {Choice::runs, Choice::scattered, Choice::alike}) {
        if (extent > 1 && (choice != Choice::alike || has_numbers)) ways_.push_back({choice, extent});
      }
    }
  }

  Outcome run() {
    const double first_turn = std::min(first_share * runs_.seconds_left(), longest_first_turn);
    runs_.follow_model(first_turn);
    find_first(first_turn);
    while (!runs_.is_over() && ways_.empty()) runs_.follow_model(longest_first_turn, false);
    turn_ = shortest_turn + std::min(runs_.seconds_to_first(), runs_.seconds_left() / 8);
    int idle_turns = 0;
    for (double owed = 0; !runs_.is_over();) {
      const double before = runs_.seconds_left();
      idle_turns = search(pick_way()) ? 0 : idle_turns + 1;
      // Only the solver's own search can end with a proof, and it gets more as the others stall.
      owed += (before - runs_.seconds_left()) * std::min(0.3 + 0.3 * idle_turns, 4.0);
      if (owed >= turn_ && !runs_.is_over()) runs_.follow_model(std::exchange(owed, 0), false);
    }
    return runs_.finish();
  }

 private:
  enum class Choice : std::uint8_t {
    scattered,
    runs,   ///< Variables that are next to each other in the model.
    alike,  ///< Those with values close to each other, such as the tasks of one period.
  };

  struct Way {
    Choice choice;
    /// It is about this many of the searched variables, from the first. The others are always free.
    size_t extent;
    /// On the odds that a variable is free.
    double factor = 1;
    bool has_gained = false;
  };

  /// Where the solver's own search finds nothing, the model's annotations often do. They get less and less.
  void find_first(double turn) {
    if (has_first()) return;
    SolverRun annotated(machine_, layout_, solver_, brief_options(false));
    for (double share = 1; !has_first(); share = std::max(share / 3, 0.1)) {
      if (!annotated.has_ended()) follow_annotations(annotated, share * turn);
      for (double left = turn; left > 0 && !has_first(); left -= shortest_turn)
        runs_.follow_model(shortest_turn, false);
    }
  }
  bool has_first() const { return runs_.is_over() || runs_.to_beat(); }

  void follow_annotations(SolverRun& run, double seconds) {
    run.process().resume();
    for (; seconds > 0 && !has_first() && !run.has_ended(); seconds -= shortest_turn)
      runs_.run_for(run, shortest_turn);
    run.has_ended() ? conclude_unless_failed(run) : run.process().pause();
  }

  /// A solver may reject an annotation that its free search ignores.
  void conclude_unless_failed(SolverRun& run) {
    try {
      if (const Outcome outcome = run.outcome(); outcome != Outcome::stopped) runs_.conclude(outcome);
    } catch (const Error&) {
      return;
    }
  }

  /// Only the solver's own search passes on its comments and statistics.
  SolveOptions brief_options(bool is_free) const {
    SolveOptions chosen = runs_.run_options();
    chosen.free_search = is_free;
    chosen.solver_flags = brief_flags_;
    chosen.wants_statistics = false;
    chosen.comment = nullptr;
    chosen.raw_line = nullptr;
    return chosen;
  }

  /// One that has just gained goes on, and else the next in order.
  Way& pick_way() {
    if (!ways_[way_].has_gained || random_() % 4 == 0) way_ = (way_ + 1) % ways_.size();
    return ways_[way_];
  }

  Term best_value(size_t place) const { return runs_.best()[variations_.searched()[place].variable]; }

  std::vector<size_t> order_for(const Way& way) {
    if (way.choice == Choice::runs) return places_in_order(way.extent);
    std::vector<size_t> order = shuffled_places(way.extent, random_);
    if (way.choice == Choice::alike) {
      std::ranges::stable_sort(order, {}, [&](size_t place) {
        const Term value = best_value(place);
        return value && value.is_integer() ? value.as_integer() : 0;
      });
    }
    return order;
  }

  Amendment neighbourhood(const Way& way) {
    const double odds = odds_ * way.factor;
    const std::vector<bool> is_free = choose_stretches(order_for(way), odds / (1 + odds), 1, random_);
    Amendment amendment = variations_.bounded(runs_.to_beat());
    for (size_t place = 0; place < way.extent; ++place) {
      const Term value = best_value(place);
      if (is_free[place] || !value) continue;
      const std::string_view name = layout_.name(variations_.searched()[place].variable);
      amendment.constraints += value.is_integer()
                                   ? fmt::format("constraint int_eq({},{});\n", name, value.as_integer())
                                   : fmt::format("constraint bool_eq({},{});\n", name, value.is_true());
    }
    return amendment;
  }

  /// True if it finds a better solution. However it ends, that proves nothing of the whole model.
  bool search(Way& way) {
    const std::optional<Integer> before = runs_.to_beat();
    SolverRun run(machine_, layout_, solver_, brief_options(true), neighbourhood(way));
    runs_.run_for(run, turn_);
    const bool is_quick = run.has_ended() && run.process().seconds_used() < turn_ / 2;
    way.has_gained = runs_.to_beat() != before;
    // A neighbourhood that is exhausted was too small, and one that is not was too large.
    const double step = is_quick          ? (way.has_gained ? 1.15 : 1.35)
                        : run.has_ended() ? 1.1
                        : way.has_gained  ? 0.85
                                          : 0.7;
    odds_ = std::clamp(odds_ * step, 0.01, 20.0);
    way.factor = std::clamp(way.factor * step, 0.1, 10.0);
    if (!run.has_ended() && !way.has_gained) turn_ *= 1.1;
    return way.has_gained;
  }

  Machine& machine_;
  const Layout& layout_;
  const SolverConfiguration& solver_;
  std::vector<std::string> brief_flags_;
  Variations variations_;
  Turns runs_;
  std::mt19937_64 random_;
  std::vector<Way> ways_;
  size_t way_ = 0;
  double odds_ = first_freed / (1 - first_freed);
  double turn_ = shortest_turn;
};

}  // namespace

bool suits_nearby_search(const Layout& layout, const SolverConfiguration& solver,
                         const SolveOptions& options) {
  return options.free_search && options.time_limit && !options.best_elsewhere && options.threads <= 1 &&
         !solver.reads_json && (solver.takes("-a") || solver.takes("-i")) &&
         suits_varied_search(layout, options);
}

Outcome search_nearby(Machine& machine, Layout& layout, const SolverConfiguration& solver,
                      const std::string& parameters, const SolveOptions& options,
                      const SolutionHandler& found) {
  return NearbySearch(machine, layout, solver, parameters, options, found).run();
}

}  // namespace rewrite::targets::cp
