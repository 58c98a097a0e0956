#include "targets/sat/cores.hpp"

namespace rewrite::targets::sat {
namespace {

using flat::Integer;

/// For each try at leaving a literal out of a core.
constexpr Count conflicts_for_shrinking = 50;
constexpr size_t largest_shrunk = 32;
/// For a question with only some of the assumptions, whose answer may be a solution that is hard to find.
constexpr Count conflicts_for_stratum = 500;

}  // namespace

CoreSearch::CoreSearch(Solver& solver, Incumbent& incumbent)
    : solver_(solver), incumbent_(incumbent), bound_(incumbent.cost().least()) {
  for (const Spelling& part : incumbent.cost().parts()) {
    chains_.emplace_back();
    for (const Spelling::Digit digit : part.digits) {
      if (part.kind != Spelling::Kind::order) chains_.emplace_back();
      add_digit(chains_.size() - 1, digit);
      solver.keep(digit.literal);
    }
  }
  widen();
}

Answer CoreSearch::ask(const Literals& assumptions, std::optional<Count> most_conflicts) {
  const Answer answer = incumbent_.is_over() ? Answer::unknown : solver_.solve(assumptions, most_conflicts);
  if (answer == Answer::satisfiable) incumbent_.offer(solver_);
  if (answer != Answer::unsatisfiable) return answer;
  core_.clear();
  std::ranges::copy_if(assumptions, std::back_inserter(core_),
                       [&](Literal literal) { return solver_.has_failed(literal); });
  if (core_.empty()) incumbent_.raise_least(incumbent_.best());
  return answer;
}

void CoreSearch::add_digit(size_t chain, Spelling::Digit digit) {
  const auto [place, is_new] = places_.try_emplace(digit.literal, Place{chain, chains_[chain].digits.size()});
  if (is_new) chains_[chain].digits.push_back({digit.literal, 0});
  weight_of(digit.literal) += digit.weight;
}

Integer& CoreSearch::weight_of(Literal literal) {
  const Place place = places_.at(literal);
  return chains_[place.chain].digits[place.digit].weight;
}

/// A counter always has one literal that has not been charged.
void CoreSearch::charge(Literal literal, Integer weight) {
  weight_of(literal) -= weight;
  const Place place = places_.at(literal);
  Chain& chain = chains_[place.chain];
  const size_t next = chain.digits.size() + 2;
  if (chain.counter && place.digit + 1 == chain.digits.size() && next <= chain.counter->size())
    add_digit(place.chain, {chain.counter->at_least(solver_, next), chain.weight});
}

/// On the way it settles the literals that are implied, and forbids those that no better solution can afford.
Literals CoreSearch::assumptions() {
  Literals assumed;
  for (Chain& chain : chains_) {
    Integer total = 0;
    bool is_assumed = false;
    for (size_t i = 0; i < chain.digits.size() && !is_assumed; ++i) {
      const auto [literal, weight] = chain.digits[i];
      if (weight == 0) continue;
      if (solver_.is_implied(-literal)) break;
      if (solver_.is_implied(literal)) {
        bound_ += weight;
        charge(literal, weight);
        continue;
      }
      total += weight;
      const bool is_too_dear = total >= incumbent_.best() - bound_;
      is_assumed = is_too_dear || weight >= stratum_;
      if (is_too_dear) solver_.add({-literal});
      if (is_assumed && !is_too_dear) assumed.push_back(-literal);
    }
  }
  incumbent_.raise_least(bound_);
  return assumed;
}

void CoreSearch::shrink(Literals& core) {
  const auto is_core = [&](const Literals& fewer) {
    return ask(fewer, conflicts_for_shrinking) == Answer::unsatisfiable;
  };
  if (core.size() <= 2) return;
  for (size_t before = ~size_t{0}; core.size() > 1 && core.size() < before - before / 8;) {
    before = core.size();
    std::ranges::reverse(core);
    if (is_core(core)) core = core_;
  }
  if (core.size() > largest_shrunk) return;
  std::ranges::stable_sort(core, std::greater(), [&](Literal assumption) { return weight_of(-assumption); });
  for (size_t place = core.size(); place-- > 0 && core.size() > 1;) {
    if (place >= core.size()) continue;
    Literals fewer = core;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(place));
    if (is_core(fewer)) core = core_;
  }
}

void CoreSearch::pay(const Literals& core) {
  Core paid{{}, flat::infinity};
  for (const Literal assumption : core) {
    paid.literals.push_back(-assumption);
    paid.weight = std::min(paid.weight, weight_of(-assumption));
  }
  solver_.add(paid.literals);
  bound_ += paid.weight;
  incumbent_.raise_least(bound_);
  for (const Literal literal : paid.literals) charge(literal, paid.weight);
  if (core.size() > 1) waiting_.push_back(std::move(paid));
}

/// Brings in the counters that wait, or else the next lighter literals. False if there is neither.
bool CoreSearch::widen() {
  for (const auto& [literals, weight] : waiting_) {
    Chain& chain = chains_.emplace_back();
    chain.weight = weight;
    add_digit(chains_.size() - 1, {chain.counter.emplace(literals).at_least(solver_, 2), weight});
  }
  if (!std::exchange(waiting_, {}).empty()) return true;
  Integer next = 0;
  for (const Chain& chain : chains_) {
    for (const auto [literal, weight] : chain.digits)
      next = weight < stratum_ ? std::max(next, weight) : next;
  }
  if (next > 0) stratum_ = (next + 1) / 2;
  return next > 0;
}

void CoreSearch::run(Count budget) {
  bool has_all = false;
  for (const Count end = solver_.effort() + budget;
       !incumbent_.is_over() && !solver_.is_stopped() && solver_.effort() < end;) {
    const Count left = solver_.conflicts_for(end - solver_.effort());
    const Answer answer = ask(assumptions(), has_all ? left : conflicts_for_stratum);
    if (answer != Answer::unsatisfiable) {
      has_all = !widen();
      continue;
    }
    Literals core = core_;
    shrink(core);
    if (!core.empty()) pay(core);
    has_all = false;
  }
}

}  // namespace rewrite::targets::sat
