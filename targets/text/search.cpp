#include "targets/text/search.hpp"

#include "targets/text/descent.hpp"
#include "targets/warning.hpp"

namespace rewrite::targets::text {
namespace {

using flat::Integer;
using Question = Solver::Question;

/// Floats that differ by a smaller share are one solution.
constexpr double listing_tolerance = 1e-12;
constexpr Integer largest_integer = flat::infinity - 1;
constexpr double largest_float = 1e300;

class Search {
 public:
  Search(Machine& machine, const Writer& writer, const Running& running, Solver& solver,
         const SolutionHandler& found)
      : machine_(machine),
        writer_(writer),
        layout_(writer.layout()),
        model_(layout_.model()),
        writing_(layout_.writing()),
        running_(running),
        solver_(solver),
        found_(found) {}

  Outcome run(bool wants_more) {
    const std::optional<std::uint32_t> objective = layout_.objective();
    if (!objective) return satisfy(wants_more);
    const Running::Optimises optimises = running_.optimises.value_or(Running::Optimises::never);
    const bool can_descend = (is_maximised() ? writing_.at_least : writing_.at_most).has_value();
    const bool shows_too_few = optimises == Running::Optimises::best && wants_more && can_descend;
    return optimises == Running::Optimises::never || shows_too_few ? descend(*objective)
                                                                   : optimise(*objective);
  }

 private:
  bool is_maximised() const { return model_.goal == flat::Goal::maximize; }

  long double cost_of(Term value) const {
    const long double number = value.is_integer()   ? static_cast<long double>(value.as_integer())
                               : value.is_boolean() ? static_cast<long double>(value.is_true())
                                                    : value.as_real();
    return is_maximised() ? -number : number;
  }

  bool report(const flat::Solution& solution) {
    has_solution_ = true;
    has_enough_ = !found_(solution);
    return !has_enough_;
  }

  Outcome give_up(std::string reason) {
    if (!has_enough_ && !solver_.is_stopped())
      warn(machine_, {model_.origins.empty() ? Location() : model_.origins[0], std::move(reason)});
    return Outcome::stopped;
  }

  /// After a verdict that ends the search.
  Outcome outcome_of(Verdict verdict) {
    if (verdict == Verdict::unbounded && layout_.objective()) return Outcome::unbounded;
    if (verdict == Verdict::too_large || is_confined_)
      return give_up(
          "the solver has solutions with numbers that are too large for a model, so the search proves "
          "nothing");
    if (verdict == Verdict::unsatisfiable) return has_solution_ ? Outcome::complete : Outcome::unsatisfiable;
    return give_up("the solver gave up, so the search proves nothing");
  }

  /// A solver's integers may be larger than a model's. Once one has been, it is kept to those that fit.
  Verdict ask(Question question, const SolutionHandler& found, const std::string& supposition = "") {
    if (solver_.is_stopped()) return Verdict::unknown;
    if (!supposition.empty()) solver_.suppose(supposition);
    const Verdict verdict = solver_.ask(question, found);
    if (verdict != Verdict::too_large || is_confined_ || !writing_.at_least || !writing_.at_most)
      return verdict;
    is_confined_ = true;
    for (const std::uint32_t variable : layout_.reported()) {
      const flat::Sort sort = model_.variables[variable].sort;
      if (sort == flat::Sort::boolean) continue;
      solver_.add(writer_.bound(
          variable, sort == flat::Sort::real ? Item(-largest_float) : Item(-largest_integer), true));
      solver_.add(writer_.bound(
          variable, sort == flat::Sort::real ? Item(largest_float) : Item(largest_integer), false));
    }
    return ask(question, found, supposition);
  }

  Outcome satisfy(bool wants_more) {
    const bool is_one_enough = model_.goal != flat::Goal::satisfy || layout_.reported().empty();
    const bool lists =
        wants_more && !is_one_enough && running_.listing_flags && !running_.listing_flags->empty();
    const auto take = [&](const flat::Solution& solution) {
      if (!report(solution)) return false;
      if (writing_.exclude && !is_one_enough && !lists)
        solver_.add(writer_.exclusion(solution, listing_tolerance));
      return true;
    };
    while (true) {
      const Verdict verdict = ask(lists ? Question::all_solutions : Question::any_solution, take);
      // With nothing to report, every solution looks the same.
      if (has_solution_ && is_one_enough && !has_enough_) return Outcome::complete;
      if (verdict == Verdict::listed && !is_confined_) return Outcome::complete;
      if (lists || (verdict != Verdict::satisfiable && verdict != Verdict::optimal))
        return outcome_of(verdict);
      if (!writing_.exclude)
        return give_up("this target cannot list solutions: its manifest has no `exclude`");
    }
  }

  Outcome optimise(std::uint32_t objective) {
    std::optional<long double> best;
    const Verdict verdict = ask(Question::optimum, [&](const flat::Solution& solution) {
      const long double cost = cost_of(solution[objective]);
      if (best && cost >= *best) return true;
      best = cost;
      return report(solution);
    });
    return verdict == Verdict::optimal && !is_confined_ ? Outcome::complete : outcome_of(verdict);
  }

  template <typename Number>
  long double least_cost(std::uint32_t objective) const {
    const auto [low, high] = flat::Ranges<Number>(model_.variables[objective].domain).hull();
    const Number least = is_maximised() ? -high : low;
    return flat::is_finite(least) ? static_cast<long double>(least)
                                  : -std::numeric_limits<long double>::infinity();
  }

  std::string cost_at_most(std::uint32_t objective, long double limit) const {
    const long double value = is_maximised() ? -limit : limit;
    const bool is_real = model_.variables[objective].sort == flat::Sort::real;
    return writer_.bound(objective,
                         is_real ? Item(static_cast<double>(value)) : Item(static_cast<Integer>(value)),
                         is_maximised());
  }

  Outcome descend(std::uint32_t objective) {
    const bool is_real = model_.variables[objective].sort == flat::Sort::real;
    Descent descent(!is_real, is_real ? least_cost<double>(objective) : least_cost<Integer>(objective),
                    solver_.can_suppose());
    std::optional<long double> best;
    const auto take = [&](const flat::Solution& solution) {
      const long double cost = cost_of(solution[objective]);
      if (best && cost >= *best)
        throw Error({}, "the solver's answer is no better than the last, though it was asked to be",
                    Fault::usage);
      best = cost;
      descent.found(cost);
      return report(solution);
    };
    const auto has_found = [](Verdict verdict) {
      return verdict == Verdict::satisfiable || verdict == Verdict::optimal;
    };
    if (const Verdict first = ask(Question::any_solution, take); !has_found(first)) return outcome_of(first);
    while (!descent.is_over()) {
      if (std::abs(descent.limit()) > (is_real ? largest_float : static_cast<long double>(largest_integer)))
        return give_up("the objective improves as far as a model's numbers go, so it may be unbounded");
      const bool is_leap = descent.is_leap();
      const std::string limit = cost_at_most(objective, descent.limit());
      if (!is_leap) solver_.add(limit);
      const Verdict verdict = ask(Question::any_solution, take, is_leap ? limit : "");
      if (has_found(verdict)) continue;
      if (!is_leap || has_enough_) return outcome_of(verdict);
      verdict == Verdict::unsatisfiable ? descent.refuted() : descent.undecided();
    }
    return outcome_of(Verdict::unsatisfiable);
  }

  Machine& machine_;
  const Writer& writer_;
  const Layout& layout_;
  const flat::Model& model_;
  const Writing& writing_;
  const Running& running_;
  Solver& solver_;
  const SolutionHandler& found_;
  bool has_solution_ = false;
  bool has_enough_ = false;
  /// Bounds have been added that the model does not have.
  bool is_confined_ = false;
};

}  // namespace

Outcome search(Machine& machine, const Writer& writer, const Running& running, Solver& solver,
               const SolveOptions& options, const SolutionHandler& found) {
  return Search(machine, writer, running, solver, found).run(options.wants_more);
}

}  // namespace rewrite::targets::text
