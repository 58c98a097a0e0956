#include "flat/narrowing.hpp"

#include "flat/domains.hpp"

namespace rewrite::flat {
namespace {

bool is_within(Sort sort, Term a, Term b) {
  return sort == Sort::real ? is_subset<double>(a, b) : is_subset(a, b);
}

Term common(Machine& machine, Sort sort, Term a, Term b) {
  const Workspace::Mark mark = machine.mark();
  const Term both =
      machine.share(sort == Sort::real ? intersect<double>(machine, a, b) : intersect(machine, a, b));
  machine.release(mark);
  return both;
}

}  // namespace

Term Narrowing::remainder(Machine& machine, Term term, Term allowed) {
  const Sort sort = Theory::of(machine).sort(term);
  const Term before = domain(machine, term);
  return is_within(sort, before, allowed) ? Term() : common(machine, sort, before, allowed);
}

void Narrowing::fail(std::uint32_t origin) {
  problem_.add(Theory::of(machine_), {Term::boolean(false), origin});
}

void Narrowing::touch(Term term) {
  Account& account = accounts_[term];
  if (!std::exchange(account.is_in_wave, true)) wave_.push_back(term);
  if (!std::exchange(account.is_in_changed, true)) changed_.push_back(term);
  if (problem_.domains.is_changed(term)) return;
  problem_.domains.set_changed(term, true);
  unsettled_.push_back(term);
}

void Narrowing::replace(Term variable, Term other) {
  problem_.domains.replace(variable, machine_.share(other));
  touch(variable);
}

void Narrowing::restrict(Restriction restriction) {
  const Theory& theory = Theory::of(machine_);
  DomainTable& domains = problem_.domains;
  const Term term = domains.find(restriction.term);
  const Sort sort = theory.sort(term);
  const bool is_compound = term.is_open() && !theory.is_variable(term);
  Term after = restriction.allowed;
  if (!is_compound || domains.is_narrowed(term)) {
    const Term before = is_compound ? domains.narrowed_domain(term) : domain(machine_, term);
    if (is_within(sort, before, after)) return;
    after = common(machine_, sort, before, after);
  }
  if (!term.is_open() || (after == empty_set && sort != Sort::set)) return fail(restriction.origin);
  if (is_compound) {
    if (!domains.is_narrowed(term)) problem_.narrowed.push_back({term, restriction.origin});
    if (!is_exhausted(term) && !std::exchange(accounts_[term].awaits_implications, true))
      awaiting_implications_.push_back({term, restriction.origin});
    domains.forget_derived(term);
  }
  domains.narrow(term, after);
  touch(term);
  if (is_compound || sort == Sort::set) return;
  if (sort == Sort::real) {
    if (const auto [low, high] = Ranges<double>(after).hull(); low == high) replace(term, machine_.real(low));
  } else if (const auto [low, high] = Ranges(after).hull(); low == high) {
    replace(term, Term::integer(low));
  }
}

void Narrowing::merge(Term a, Term b, std::uint32_t origin) {
  a = problem_.domains.find(a);
  b = problem_.domains.find(b);
  if (equal(a, b)) return;
  if (!a.is_open() && !b.is_open()) return fail(origin);
  if (!b.is_open() || (a.is_open() && precedes(b, a))) std::swap(a, b);
  const Sort sort = Theory::of(machine_).sort(b);
  if (sort != Sort::boolean) restrict({a, domain(machine_, b), origin});
  replace(b, a);
}

std::vector<Term> Narrowing::end_wave() {
  for (const Term term : wave_) {
    Account& account = accounts_[term];
    account.is_in_wave = false;
    account.waves += account.waves < most_waves ? 1 : 0;
    problem_.domains.find(term);
  }
  return std::exchange(wave_, {});
}

void Narrowing::state_implications() {
  const Theory& theory = Theory::of(machine_);
  const std::vector<Root> terms = std::exchange(awaiting_implications_, {});
  for (const Root root : terms) accounts_[root.term].awaits_implications = false;
  for (const Root root : terms) {
    state(machine_, root, [&] {
      const auto [low, high] = bounds<Integer>(machine_, root.term);
      return machine_.apply(*theory.implied, {root.term, Term::integer(low), Term::integer(high)});
    });
  }
  problem_.absorb(machine_);
}

std::vector<Term> Narrowing::take_changed() {
  for (const Term term : changed_) accounts_[term].is_in_changed = false;
  return std::exchange(changed_, {});
}

void Narrowing::settle() {
  take_changed();
  for (const Term term : std::exchange(unsettled_, {})) problem_.domains.set_changed(term, false);
}

}  // namespace rewrite::flat
