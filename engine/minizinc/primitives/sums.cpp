// Building linear sums, and taking them apart.
#include <unordered_map>

#include "flat/domains.hpp"
#include "flat/linear.hpp"
#include "minizinc/primitives/primitives.hpp"

namespace rewrite::minizinc {
namespace {

using flat::Integer;
using flat::Number;

template <typename T>
flat::Linear<T> read(const Machine& machine, Terms operands) {
  return {flat::Theory::of(machine), operands[0]};
}

/// The sum of the operands, the last of them with `last_sign`.
template <typename T, int last_sign>
Term combine(Machine& machine, Terms operands) {
  flat::Collector<T> sum(machine);
  constexpr std::array signs{1, last_sign};
  for (size_t i = 0; i < operands.size(); ++i) sum.add(operands[i], signs[i + 1 == operands.size()]);
  return sum.finish();
}

template <typename T>
Term sum(Machine& machine, Terms operands) {
  return combine<T, 1>(machine, operands[0].elements());
}

template <typename T>
Term scaled(Machine& machine, Terms operands) {
  flat::Collector<T> sum(machine);
  sum.add(operands[1], Number<T>::from(operands[0]));
  return sum.finish();
}

template <typename T>
Term is_core(Machine& machine, Terms operands) {
  const flat::Linear<T> sum = read<T>(machine, operands);
  return Term::boolean(sum.constant() == 0 && sum.scale() == 1);
}

template <typename T>
Term is_difference(Machine& machine, Terms operands) {
  const flat::Linear<T> sum = read<T>(machine, operands);
  return Term::boolean(sum.size() == 2 && sum.constant() == 0 && sum.coefficient(0) == 1 &&
                       sum.coefficient(1) == -1);
}

template <typename T>
Term offset(Machine& machine, Terms operands) {
  return Number<T>::to(machine, read<T>(machine, operands).constant());
}

template <typename T>
Term scale(Machine& machine, Terms operands) {
  return Number<T>::to(machine, read<T>(machine, operands).scale());
}

template <typename T>
Term core(Machine& machine, Terms operands) {
  return read<T>(machine, operands).core(machine);
}

template <typename T>
Term summand_count(Machine& machine, Terms operands) {
  return Term::integer(static_cast<Integer>(read<T>(machine, operands).size()));
}

Term summand(Machine& machine, Terms operands) {
  const flat::Linear<Integer> sum = read<Integer>(machine, operands);
  const auto index = static_cast<size_t>(operands[1].as_integer() - 1);
  return index < sum.size() ? sum.summand(index) : machine.undefined("there is no summand {}", operands[1]);
}

template <typename T, bool coefficients>
Term column(Machine& machine, Terms operands) {
  const flat::Linear<T> sum = read<T>(machine, operands);
  const std::span<Term> room = machine.start(Symbol::list, sum.size() + 1);
  room[0] = machine.range(1, static_cast<Integer>(sum.size()));
  for (size_t i = 0; i < sum.size(); ++i) {
    room[i + 1] = coefficients ? Number<T>::to(machine, sum.coefficient(i)) : sum.summand(i);
  }
  return machine.finish(room);
}

Term terms_beyond(Machine& machine, Terms operands) {
  const Terms factors = operands[0].elements();
  const Terms summands = operands[1].elements();
  const Integer first = flat::Ranges(operands[1].shape()).hull().low;
  flat::Intervals<Integer> places;
  for (size_t i = 0; i < std::min(factors.size(), summands.size()); ++i) {
    const auto [low, high] = flat::bounds<Integer>(machine, summands[i]);
    Integer reach = 1;
    for (const Integer end : {low, high})
      reach = flat::is_finite(end) ? std::max(reach, std::abs(end)) : reach;
    const Integer place = first + static_cast<Integer>(i);
    if (__int128_t{reach} * std::abs(factors[i].as_integer()) > operands[2].as_integer())
      places.push_back({place, place});
  }
  return flat::make_set(machine, std::move(places));
}

/// The list of the root equations of floats that have `summand` in their sum. The first call of a round finds
/// them for all summands; threads that race to do so store the same lists.
Term equations_with(Machine& machine, Term summand) {
  Runtime& runtime = Runtime::of(machine);
  const auto memo_of = [&](Term key) -> Stamped& {
    return runtime.memos[machine.intern(runtime.firing, {machine.text("equations"), key})];
  };
  if (memo_of(Term::absent()).get(runtime.round) == 0) {
    std::unordered_map<Term, std::vector<Term>, TermHash> found;
    for (const flat::Root root : runtime.problem.roots) {
      if (!root.term.is(runtime.reals.equal->symbol) || root.term[1].is_open()) continue;
      const flat::Linear<double> sum(runtime, root.term[0]);
      for (size_t i = 0; i < sum.size(); ++i) found[sum.summand(i)].push_back(root.term);
    }
    for (const auto& [key, equations] : found)
      memo_of(key).set(runtime.round, machine.share(machine.list(equations)).bits());
    memo_of(Term::absent()).set(runtime.round, 1);
  }
  const std::uint64_t known = memo_of(summand).get(runtime.round);
  return known == 0 ? machine.list({}) : Term::from_bits(known);
}

Term equal_to(Machine& machine, Terms operands) {
  const Term subject = machine.share(operands[0]);
  std::vector<Term> forms;
  if (machine.program().stage != flat::Stage::emit) return machine.list(forms);
  for (const Term equation : equations_with(machine, subject).elements()) {
    const flat::Linear<double> sum(flat::Theory::of(machine), equation[0]);
    size_t own = 0;
    while (sum.summand(own) != subject) ++own;
    flat::Collector<double> form(machine);
    form.add(equation[1], 1 / sum.coefficient(own));
    form.add(machine.real(sum.constant()), -1 / sum.coefficient(own));
    for (size_t i = 0; i < sum.size(); ++i) {
      if (i != own) form.add(sum.summand(i), -sum.coefficient(i) / sum.coefficient(own));
    }
    forms.push_back(form.finish());
  }
  return machine.list(forms);
}

constexpr NamedPrimitive sums_table[] = {
    {"terms_beyond", terms_beyond},
    {"equal_to", equal_to},
    {"is_sum", [](Machine& m, Terms x) { return Term::boolean(flat::Theory::of(m).is_linear(x[0])); }},
    {"add", combine<Integer, 1>},
    {"subtract", combine<Integer, -1>},
    {"negate", combine<Integer, -1>},
    {"sum", sum<Integer>},
    {"scaled", scaled<Integer>},
    {"is_core", is_core<Integer>},
    {"is_difference", is_difference<Integer>},
    {"offset", offset<Integer>},
    {"scale", scale<Integer>},
    {"core", core<Integer>},
    {"summand_count", summand_count<Integer>},
    {"summand", summand},
    {"coefficients", column<Integer, true>},
    {"summands", column<Integer, false>},
    {"real_add", combine<double, 1>},
    {"real_subtract", combine<double, -1>},
    {"real_negate", combine<double, -1>},
    {"real_sum", sum<double>},
    {"real_scaled", scaled<double>},
    {"real_is_core", is_core<double>},
    {"real_is_difference", is_difference<double>},
    {"real_offset", offset<double>},
    {"real_scale", scale<double>},
    {"real_core", core<double>},
    {"real_summand_count", summand_count<double>},
    {"real_coefficients", column<double, true>},
    {"real_summands", column<double, false>},
};

}  // namespace

PrimitiveTable sum_primitives() { return sums_table; }

}  // namespace rewrite::minizinc
