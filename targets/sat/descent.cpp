#include "targets/sat/descent.hpp"

namespace rewrite::targets::sat {

using flat::Integer;

Descent::Descent(Solver& solver, Incumbent& incumbent)
    : solver_(solver), incumbent_(incumbent), cost_(incumbent.cost()) {
  cost_.keep_in(solver);
}

void Descent::catch_up() {
  if (std::exchange(beaten_, incumbent_.best()) > incumbent_.best()) {
    if (!binding_.empty()) cost_.withdraw(solver_, binding_);
    level_ = cost_.require(solver_, beaten_);
    binding_ = cost_.limit(solver_, beaten_ - 1);
  }
  if (!is_guided_ || std::exchange(preferred_, incumbent_.version()) == incumbent_.version()) return;
  for (Literal variable = 1; variable <= incumbent_.variable_count(); ++variable)
    solver_.prefer(incumbent_.holds(variable) ? variable : -variable);
  for (const Spelling& part : cost_.parts()) {
    for (const Spelling::Digit digit : part.digits) solver_.prefer(-digit.literal);
  }
}

void Descent::guide(bool is_on) {
  is_guided_ = is_on;
  if (is_on || std::exchange(preferred_, 0) == 0) return;
  for (Literal variable = 1; variable <= incumbent_.variable_count(); ++variable)
    solver_.forget_preference(variable);
}

Answer Descent::solve(const Literals& limit, std::span<const Literal> assumptions,
                      std::optional<Count> most_conflicts) {
  core_.clear();
  if (is_over()) return Answer::unknown;
  Literals all = limit;
  all.insert(all.end(), assumptions.begin(), assumptions.end());
  const Answer answer = solver_.solve(all, most_conflicts);
  if (answer == Answer::satisfiable) incumbent_.offer(solver_);
  if (answer == Answer::unsatisfiable) {
    std::ranges::copy_if(assumptions, std::back_inserter(core_),
                         [&](Literal literal) { return solver_.has_failed(literal); });
  }
  return answer;
}

Answer Descent::ask(std::span<const Literal> assumptions, std::optional<Count> most_conflicts) {
  catch_up();
  const Answer answer = solve(binding_, assumptions, most_conflicts);
  if (answer == Answer::unsatisfiable && core_.empty()) incumbent_.raise_least(incumbent_.best());
  return answer;
}

Answer Descent::ask_at_most(Integer most, std::span<const Literal> assumptions, Count most_conflicts) {
  if (most >= incumbent_.best() - 1) return ask(assumptions, most_conflicts);
  catch_up();
  const Literals limit = cost_.limit(solver_, most);
  const Answer answer = solve(limit, assumptions, most_conflicts);
  if (answer == Answer::unsatisfiable && core_.empty()) incumbent_.raise_least(most + 1);
  cost_.withdraw(solver_, limit);
  return answer;
}

void Descent::step_aside(std::span<const Literal> assumptions, Count most_conflicts) {
  catch_up();
  solve(level_, assumptions, most_conflicts);
}

Answer Descent::descend(std::span<const Literal> assumptions, Count most_conflicts) {
  Count end = solver_.conflicts() + most_conflicts;
  Integer leap = 1;
  while (!is_over() && solver_.conflicts() < end) {
    const Integer before = incumbent_.best();
    leap = std::clamp<Integer>(leap, 1, (before - incumbent_.least() + 1) / 2);
    const Count left = end - solver_.conflicts();
    const Answer answer =
        ask_at_most(before - leap, assumptions, leap > 1 ? std::min(left, most_conflicts / 4) : left);
    const Integer gain = before - incumbent_.best();
    if (answer == Answer::satisfiable) {
      // A first step tells little, so it is followed by a share of the last leap that succeeded.
      leap = std::max(2 * std::min(gain, flat::infinity / 4), leap == 1 ? leap_ / 2 : 1);
      leap_ = gain > 1 ? gain : leap_ / 2;
      end = std::max(end, solver_.conflicts() + most_conflicts / 4);
    } else if (leap == 1) {
      return answer;
    } else {
      leap /= 4;
    }
  }
  return Answer::unknown;
}

}  // namespace rewrite::targets::sat
