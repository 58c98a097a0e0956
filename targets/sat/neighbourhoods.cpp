#include "targets/sat/neighbourhoods.hpp"

#include <unordered_set>

#include "targets/stretches.hpp"

namespace rewrite::targets::sat {
namespace {

constexpr double fewest_conflicts = 60;
constexpr double most_conflicts = 5000;
constexpr int most_blames = 12;
constexpr double fading = 0.9;
/// A variable with fewer values seldom stands for a quantity.
constexpr flat::Integer least_wide_span = 16;

flat::Integer span_of(const Decision& decision) {
  flat::Integer span = 0;
  for (const Spelling::Digit digit : decision.spelling.digits) span += digit.weight;
  return span;
}

}  // namespace

NeighbourhoodSearch::NeighbourhoodSearch(Descent& descent, std::vector<Decision> decisions,
                                         std::uint64_t seed)
    : descent_(descent),
      incumbent_(descent.incumbent()),
      solver_(descent.solver()),
      decisions_(std::move(decisions)),
      random_(seed),
      conflicts_(fewest_conflicts) {
  const bool has_numbers = std::ranges::any_of(
      decisions_, [](const Decision& decision) { return decision.spelling.digits.size() > 1; });
  for (const Hold hold : {Hold::value, Hold::at_most, Hold::at_least}) {
    for (const Choice choice : {Choice::blamed, Choice::runs, Choice::scattered, Choice::alike}) {
      if (choice != Choice::alike || has_numbers) ways_.push_back({choice, hold});
    }
  }
  if (std::ranges::any_of(decisions_,
                          [](const Decision& decision) { return span_of(decision) >= least_wide_span; }))
    ways_.insert(ways_.end(), {{Choice::scattered, Hold::near, 0.05}, {Choice::alike, Hold::near, 0.05}});
  for (const Decision& decision : decisions_) {
    for (const Spelling::Digit digit : decision.spelling.digits) solver_.keep(digit.literal);
  }
}

void NeighbourhoodSearch::run(Count budget) {
  if (decisions_.size() < 2 || incumbent_.improvements() == 0) return;
  for (const Count end = solver_.effort() + budget; !descent_.is_over() && solver_.effort() < end;) {
    Way& way = pick_way();
    const Count effort = solver_.effort();
    const flat::Integer best = incumbent_.best();
    const Answer answer = search(way);
    const bool has_gained = incumbent_.best() < best;
    way.gains = fading * way.gains + (has_gained ? 1 : 0);
    way.effort = fading * way.effort + static_cast<double>(solver_.effort() - effort);
    // A neighbourhood that is exhausted was too small, and one that is not was too large.
    const double step = 1 + std::max(0.1, 1 / std::sqrt(static_cast<double>(++way.tries) + 1));
    double odds = way.share / (1 - way.share);
    if (!has_gained)
      odds = std::clamp(answer == Answer::unsatisfiable ? odds * step : odds / step, 1e-3, 50.0);
    way.share = odds / (1 + odds);
    conflicts_ = std::clamp(conflicts_ * (has_gained ? 0.9 : 1.01), fewest_conflicts, most_conflicts);
  }
}

/// At random, by the gains for its effort.
NeighbourhoodSearch::Way& NeighbourhoodSearch::pick_way() {
  double typical = 1;
  for (const Way& way : ways_) typical += way.effort / static_cast<double>(4 * ways_.size());
  std::vector<double> totals;
  for (const Way& way : ways_)
    totals.push_back((totals.empty() ? 0 : totals.back()) + (way.gains + 0.15) / (way.effort + typical));
  constexpr size_t grain = 1 << 20;
  const double drawn = totals.back() * static_cast<double>(below(grain)) / grain;
  return ways_[static_cast<size_t>(std::ranges::upper_bound(totals, drawn) - totals.begin())];
}

std::vector<size_t> NeighbourhoodSearch::order_for(Choice choice) {
  if (choice == Choice::runs) return places_in_order(decisions_.size());
  std::vector<size_t> order = shuffled_places(decisions_.size(), random_);
  if (choice != Choice::alike) return order;
  std::vector<flat::Integer> values;
  for (const Decision& decision : decisions_)
    values.push_back(decision.spelling.value([&](Literal literal) { return incumbent_.holds(literal); }));
  std::ranges::stable_sort(order, {}, [&](size_t index) { return values[index]; });
  return order;
}

std::vector<bool> NeighbourhoodSearch::choose_free(const Way& way) {
  const bool is_near = way.hold == Hold::near;
  return choose_stretches(order_for(way.choice), is_near ? way.share / 2 : way.share, is_near ? 0 : 1,
                          random_);
}

Literals NeighbourhoodSearch::held(const Decision& decision, Hold hold) const {
  Literals literals;
  decision.spelling.differ([&](Literal literal) { return incumbent_.holds(literal); }, literals);
  for (Literal& literal : literals) literal = -literal;
  if (hold == Hold::value || decision.spelling.kind != Spelling::Kind::order) return literals;
  const std::vector<Spelling::Digit>& digits = decision.spelling.digits;
  // The lower bound comes first, unless the variable has its least value.
  const size_t lower = !digits.empty() && incumbent_.holds(digits[0].literal) ? 1 : 0;
  return hold == Hold::at_least ? Literals(literals.begin(), literals.begin() + static_cast<int>(lower))
                                : Literals(literals.begin() + static_cast<int>(lower), literals.end());
}

void NeighbourhoodSearch::hold_if(Literal guard, const Decision& decision, const Way& way) {
  const Spelling& spelling = decision.spelling;
  const flat::Integer span = span_of(decision);
  if (way.hold == Hold::value ||
      (way.hold == Hold::near ? span < least_wide_span : spelling.kind == Spelling::Kind::order)) {
    for (const Literal literal : held(decision, way.hold == Hold::near ? Hold::value : way.hold))
      solver_.add({-guard, literal});
    return;
  }
  const flat::Integer value = spelling.value([&](Literal literal) { return incumbent_.holds(literal); });
  const auto room =
      static_cast<flat::Integer>(way.hold == Hold::near ? 1 + way.share / 2 * static_cast<double>(span) : 0);
  for (const int sign : {1, -1}) {
    if (way.hold == (sign > 0 ? Hold::at_least : Hold::at_most)) continue;
    for (Literals& clause : spelling.times(sign).at_most(sign * value + room)) {
      clause.push_back(-guard);
      solver_.add(clause);
    }
  }
}

/// One literal that implies all that is held makes it one decision, which no conflict jumps back into.
Answer NeighbourhoodSearch::search_under(const Way& way, const std::vector<bool>& is_free) {
  const Literal all = solver_.add_variable();
  for (size_t i = 0; i < decisions_.size(); ++i) {
    if (!is_free[i]) hold_if(all, decisions_[i], way);
  }
  const size_t version = incumbent_.version();
  const Answer answer = descent_.descend({&all, 1}, static_cast<Count>(conflicts_));
  if (incumbent_.version() == version) {
    // Many solutions may cost the same, and another of them may have better ones around it.
    Literals change{-all};
    for (size_t tries = 0, changed = 0; tries < decisions_.size() && changed < 3; ++tries) {
      const size_t place = below(decisions_.size());
      if (is_free[place])
        decisions_[place].spelling.differ([&](Literal literal) { return incumbent_.holds(literal); }, change);
      changed += is_free[place] ? 1 : 0;
    }
    solver_.add(change);
    descent_.step_aside({&all, 1}, static_cast<Count>(conflicts_ / 2));
  }
  solver_.add({-all});
  return answer;
}

Answer NeighbourhoodSearch::search(const Way& way) {
  std::vector<bool> is_free = choose_free(way);
  if (way.choice != Choice::blamed) return search_under(way, is_free);
  for (int blames = 0;; ++blames) {
    Literals assumptions;
    std::vector<size_t> owners;
    for (size_t i = 0; i < decisions_.size(); ++i) {
      for (const Literal literal : is_free[i] ? Literals() : held(decisions_[i], way.hold)) {
        assumptions.push_back(literal);
        owners.push_back(i);
      }
    }
    const size_t improvements = incumbent_.improvements();
    const Answer answer = descent_.descend(assumptions, static_cast<Count>(conflicts_));
    if (answer != Answer::unsatisfiable || blames == most_blames ||
        incumbent_.improvements() != improvements || descent_.core().empty())
      return answer;
    const Literals& core = descent_.core();
    std::unordered_set<Literal> blamed;
    for (size_t i = 0; i <= core.size() / 8; ++i) blamed.insert(core[below(core.size())]);
    for (size_t i = 0; i < assumptions.size(); ++i) {
      if (blamed.contains(assumptions[i])) is_free[owners[i]] = true;
    }
  }
}

}  // namespace rewrite::targets::sat
