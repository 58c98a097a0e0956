#include "flat/domains.hpp"

#include "flat/linear.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::flat {
namespace {

Interval<Integer> sum_bounds(Machine& machine, const Linear<Integer>& sum) {
  // Each product is clamped, so that no sum of them leaves 128 bits.
  __int128_t low = sum.constant();
  __int128_t high = low;
  bool has_low = true;
  bool has_high = true;
  for (size_t i = 0; i < sum.size(); ++i) {
    const Integer factor = sum.coefficient(i);
    auto [least, most] = bounds<Integer>(machine, sum.summand(i));
    if (factor < 0) std::swap(least, most);
    least = saturate(static_cast<__int128_t>(least) * factor);
    most = saturate(static_cast<__int128_t>(most) * factor);
    has_low &= least != -infinity;
    has_high &= most != infinity;
    low += least;
    high += most;
  }
  return {has_low ? std::min(saturate(low), infinity - 1) : -infinity,
          has_high ? std::max(saturate(high), 1 - infinity) : infinity};
}

Interval<double> sum_bounds(Machine& machine, const Linear<double>& sum) {
  Interval<double> total{sum.constant(), sum.constant()};
  for (size_t i = 0; i < sum.size(); ++i) {
    auto [least, most] = bounds<double>(machine, sum.summand(i));
    if (sum.coefficient(i) < 0) std::swap(least, most);
    total.low += sum.coefficient(i) * least;
    total.high += sum.coefficient(i) * most;
  }
  if (std::isnan(total.low)) total.low = -Number<double>::unbounded;
  if (std::isnan(total.high)) total.high = Number<double>::unbounded;
  return total;
}

/// `x + c` and `c - x` keep the holes of `x`.
Term sum_domain(Machine& machine, const Linear<Integer>& sum) {
  if (sum.size() == 1 && std::abs(sum.coefficient(0)) == 1) {
    const auto image = [&](Integer end) {
      end *= sum.coefficient(0);
      return is_finite(end) ? saturate(static_cast<__int128_t>(end) + sum.constant()) : end;
    };
    Intervals<Integer> moved;
    for (const auto [low, high] : Ranges(domain(machine, sum.summand(0)))) {
      moved.push_back({std::min(image(low), image(high)), std::max(image(low), image(high))});
    }
    return make_set(machine, std::move(moved));
  }
  const auto [low, high] = sum_bounds(machine, sum);
  return machine.range(low, high);
}

Term value_domain(Machine& machine, Term value) {
  if (value.is_integer()) return machine.range(value.as_integer(), value.as_integer());
  if (value.is_boolean()) return value.is_true() ? Term::small_range(1, 1) : Term::small_range(0, 0);
  if (value.is(Symbol::real)) return make_range(machine, value.as_real(), value.as_real());
  return value;
}

}  // namespace

Term universe(Machine& machine, Sort sort) {
  if (sort == Sort::boolean) return Term::small_range(0, 1);
  if (sort == Sort::real) return make_range(machine, -Number<double>::unbounded, Number<double>::unbounded);
  return machine.range(-infinity, infinity);
}

Term derived_domain(Machine& machine, Term term) {
  const Theory& theory = Theory::of(machine);
  if (term.is(theory.integers.linear->symbol)) return sum_domain(machine, Linear<Integer>(theory, term));
  if (term.is(theory.reals.linear->symbol)) {
    const auto [low, high] = sum_bounds(machine, Linear<double>(theory, term));
    return make_range(machine, low, high);
  }
  const Sort sort = theory.sort(term);
  if (sort == Sort::boolean || sort == Sort::other) return universe(machine, sort);
  check_stack();
  const RootScope inner(machine, false);
  const size_t first_condition = machine.conditions.size();
  const Term derived = machine.apply(*theory.domain_of[static_cast<size_t>(sort)], {term});
  machine.conditions.resize(first_condition);
  // An empty domain belongs to a term whose own conditions fail; those decide, and not its bounds.
  if (derived.is_undefined() || (derived == empty_set && sort != Sort::set)) return universe(machine, sort);
  return derived;
}

Term domain(Machine& machine, Term term) {
  if (!term.is_open()) return value_domain(machine, term);
  Theory& theory = Theory::of(machine);
  DomainTable& domains = theory.problem.domains;
  if (theory.is_variable(term)) {
    if (!domains.knows(term)) return term[0];
    return domains.is_replaced(term) ? domain(machine, domains.representative(term))
                                     : domains.narrowed_domain(term);
  }
  if (term.has(trait::loose)) return derived_domain(machine, term);
  if (const Term known = domains.derived(term)) return known;
  const Workspace::Mark mark = machine.mark();
  Term values = derived_domain(machine, term);
  if (domains.is_narrowed(term)) {
    // If nothing is left, `refresh_narrowed_domains` finds that the model has no solution.
    values = intersect(machine, values, domains.narrowed_domain(term));
    if (values == empty_set) values = domains.narrowed_domain(term);
  }
  values = machine.share(values);
  machine.release(mark);
  domains.remember_derived(term, values);
  return values;
}

template <typename T>
Interval<T> bounds(Machine& machine, Term number) {
  if (!number.is_open()) return {Number<T>::from(number), Number<T>::from(number)};
  const Theory& theory = Theory::of(machine);
  if (number.has(trait::loose) && theory.is_linear(number))
    return sum_bounds(machine, Linear<T>(theory, number));
  return Ranges<T>(domain(machine, number)).hull();
}

template Interval<Integer> bounds(Machine&, Term);
template Interval<double> bounds(Machine&, Term);

Term fixed_value(Machine& machine, Term term) {
  if (!term.is_open()) return term;
  const Theory& theory = Theory::of(machine);
  if (theory.problem.domains.is_replaced(term))
    return fixed_value(machine, theory.problem.domains.representative(term));
  switch (theory.sort(term)) {
    case Sort::integer: {
      const auto [low, high] = bounds<Integer>(machine, term);
      return low == high && is_finite(low) ? Term::integer(low) : Term();
    }
    case Sort::real: {
      const auto [low, high] = bounds<double>(machine, term);
      return low == high ? machine.real(low) : Term();
    }
    case Sort::set:
      return domain(machine, term) == empty_set ? empty_set : Term();
    default:
      return {};
  }
}

}  // namespace rewrite::flat
