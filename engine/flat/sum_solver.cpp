// Solves `shape = term` for sums. The parts of the shape take their share of the term one after another:
// first those whose value is known, then operators, then arrays. The variables divide what is left by its
// signs, so `x + a - y` against `s - t + 3` gives `x` the positive summands, `y` the negative ones and `a`
// the constant.
#include "flat/linear.hpp"
#include "flat/unifier.hpp"

namespace rewrite::flat {

template <typename T>
class Unifier::SumSolver {
 public:
  SumSolver(Unifier& unifier, const Shape& shape, Continuation next)
      : unifier_(unifier), machine_(unifier.machine_), frame_(unifier.frame_), shape_(shape), next_(next) {}

  /// `plus - minus`, where either may be no term. `scale` undoes the division of a comparison.
  bool solve(Term plus, Term minus, T scale) {
    if (shape_.parts.size() >= most_parts) return false;
    Rest rest{-Number<T>::from(shape_.value)};
    for (const auto& [term, sign] : {std::pair(plus, scale), std::pair(minus, -scale)}) {
      if (!term) continue;
      const Linear<T> sum(unifier_.theory_, term);
      if (!accumulate(rest.constant, sign, sum.constant())) return false;
      for (size_t i = 0; i < sum.size(); ++i) {
        if (!accumulate(rest.addends.emplace_back(Addend{sum.summand(i), 0}).coefficient, sign,
                        sum.coefficient(i)))
          return false;
      }
    }
    return solve(rest);
  }

 private:
  static constexpr size_t most_parts = 64;

  struct Addend {
    Term summand;
    T coefficient;
  };
  using Addends = boost::container::small_vector<Addend, 4>;

  /// What the parts of the shape that are not done must add up to.
  struct Rest {
    T constant = 0;
    Addends addends{};
    /// A bit for each part.
    std::uint64_t done = 0;
  };

  /// False if `total + a * b` is too large, which is no fault of the model.
  static bool accumulate(T& total, T a, T b) {
    if constexpr (std::is_integral_v<T>) {
      total = saturate(__int128_t{a} * b + total);
    } else {
      total += a * b;
    }
    return is_finite(total);
  }

  static bool divides(T divisor, T number) {
    if constexpr (std::is_integral_v<T>) return number % divisor == 0;
    return true;
  }

  static T coefficient_of(const Shape& part) { return Number<T>::from(part.coefficient); }

  template <typename Test>
  std::optional<size_t> first_open(const Rest& rest, Test test) const {
    for (size_t i = 0; i < shape_.parts.size(); ++i) {
      if ((rest.done >> i & 1) == 0 && test(shape_.parts[i])) return i;
    }
    return {};
  }

  bool is_known(const Shape& part) const {
    return part.is_hole() && !part.is_repeated() && frame_[part.hole.slot] &&
           (!part.factor || frame_[part.factor->slot]);
  }

  /// False if the rest does not hold those summands.
  bool subtract(Rest& rest, T factor, Term value) const {
    const Linear<T> sum(unifier_.theory_, value);
    for (size_t i = 0; i < sum.size(); ++i) {
      const auto own = std::ranges::find(rest.addends, sum.summand(i), &Addend::summand);
      if (own == rest.addends.end()) return false;
      const T before = own->coefficient;
      if (!accumulate(own->coefficient, -factor, sum.coefficient(i))) return false;
      if (own->coefficient == 0) {
        rest.addends.erase(own);
      } else if ((own->coefficient > 0) != (before > 0) || std::abs(own->coefficient) > std::abs(before)) {
        return false;
      }
    }
    return accumulate(rest.constant, -factor, sum.constant());
  }

  bool solve(Rest& rest) {
    if (!unifier_.take_step()) return false;
    while (const auto known = first_open(rest, [&](const Shape& part) { return is_known(part); })) {
      const Shape& part = shape_.parts[*known];
      T factor = 0;
      if (!accumulate(factor, coefficient_of(part),
                      part.factor ? Number<T>::from(frame_[part.factor->slot]) : 1) ||
          !subtract(rest, factor, frame_[part.hole.slot]))
        return false;
      rest.done |= std::uint64_t{1} << *known;
    }
    const auto is_operator = [](const Shape& part) {
      return !part.is_hole() || part.factor || part.is_repeated();
    };
    if (const auto index = first_open(rest, is_operator)) {
      rest.done |= std::uint64_t{1} << *index;
      const Shape& part = shape_.parts[*index];
      return part.is_repeated() ? solve_repeated(part, rest) : solve_operator(part, rest);
    }
    if (const auto index = first_open(rest, [](const Shape& part) { return !part.hole.is_fixed; })) {
      rest.done |= std::uint64_t{1} << *index;
      return solve_variable(shape_.parts[*index], rest);
    }
    if (!rest.addends.empty()) return false;
    const auto index = first_open(rest, [](const Shape&) { return true; });
    if (!index) return rest.constant == 0 && next_();
    rest.done |= std::uint64_t{1} << *index;
    return give(shape_.parts[*index], {}, rest.constant, {0, {}, rest.done});
  }

  /// Matches a part with one addend. `next` gets the constant that the part takes besides.
  template <typename Next>
  bool match_addend(const Shape& part, Addend addend, Next next) {
    const auto as = [&](T coefficient, Term summand, T constant) {
      const auto match = [&] { return unifier_.match(part, summand, [&] { return next(constant); }); };
      if (!part.factor) return coefficient == coefficient_of(part) && match();
      return divides(coefficient_of(part), coefficient) &&
             unifier_.bind(*part.factor, Number<T>::to(machine_, coefficient / coefficient_of(part)), match);
    };
    if (as(addend.coefficient, addend.summand, 0)) return true;
    // `bool2int(not a)` has become `1 - bool2int(a)`.
    const Symbol to_integer = unifier_.to_integer_.symbol;
    return part.kind == Shape::Kind::application && part.head == to_integer &&
           addend.summand.is(to_integer) &&
           as(-addend.coefficient, machine_.loose(to_integer, {unifier_.negated(addend.summand[0])}),
              -addend.coefficient);
  }

  bool solve_operator(const Shape& part, const Rest& rest) {
    for (size_t i = 0; i < rest.addends.size() && unifier_.take_step(); ++i) {
      const auto go_on = [&](T constant) {
        Rest after = rest;
        after.addends.erase(after.addends.begin() + static_cast<std::ptrdiff_t>(i));
        return accumulate(after.constant, -1, constant) && solve(after);
      };
      if (match_addend(part, rest.addends[i], go_on)) return true;
    }
    return false;
  }

  /// An array of any terms leaves the addends of the other sign to a variable that wants them.
  bool solve_repeated(const Shape& part, const Rest& rest) {
    const T own = coefficient_of(part);
    const bool is_any = part.is_hole() && !part.factor;
    const auto is_variable = [&](const Shape& other) { return !other.hole.is_fixed; };
    const bool is_alone = !first_open(rest, is_variable);
    Elements elements(unifier_, part);
    Rest after{rest.constant, {}, rest.done};
    for (const Addend addend : rest.addends) {
      const auto take = [&](T constant) { return accumulate(after.constant, -1, constant); };
      const bool is_offered = !part.is_hole() || is_alone || (addend.coefficient > 0) == (own > 0);
      const bool is_taken = is_offered && (is_any ? divides(own, addend.coefficient) &&
                                                        unifier_.bind(part.hole, term_for({addend}, 0, own),
                                                                      [] { return true; })
                                                  : match_addend(part, addend, take));
      is_taken ? elements.take() : after.addends.push_back(addend);
    }
    return elements.size() >= 2 && elements.finish([&] { return solve(after); });
  }

  Term term_for(const Addends& addends, T constant, T divisor) const {
    if (addends.size() == 1 && constant == 0 && addends[0].coefficient == divisor) return addends[0].summand;
    Collector<T> sum(machine_);
    sum.add(Number<T>::to(machine_, constant / divisor));
    for (const Addend addend : addends) sum.add(addend.summand, addend.coefficient / divisor);
    return sum.finish();
  }

  /// Binds a variable so that its part is `addends + constant`.
  bool give(const Shape& part, const Addends& addends, T constant, Rest after) {
    const T own = coefficient_of(part);
    if (!divides(own, constant) ||
        !std::ranges::all_of(addends, [&](Addend addend) { return divides(own, addend.coefficient); }))
      return false;
    const auto is_negated = [&](Addend addend) { return (addend.coefficient > 0) != (own > 0); };
    if (!unifier_.may_negate && !addends.empty() && std::ranges::all_of(addends, is_negated)) {
      unifier_.has_refused_negation = true;
      return false;
    }
    return unifier_.bind(part.hole, term_for(addends, constant, own), [&] { return solve(after); });
  }

  bool solve_variable(const Shape& part, const Rest& rest) {
    const bool is_positive = coefficient_of(part) > 0;
    const auto is_rival = [&](const Shape& other) {
      return !other.hole.is_fixed && (coefficient_of(other) > 0) == is_positive;
    };
    const bool has_parameter =
        first_open(rest, [](const Shape& other) { return other.hole.is_fixed; }).has_value();
    // Only a variable that is a whole side of a comparison stands for a mere constant.
    const bool may_be_constant = !has_parameter && std::ranges::count_if(shape_.parts, is_rival) == 1;
    if (!first_open(rest, [](const Shape& other) { return !other.hole.is_fixed; })) {
      const T constant = has_parameter ? 0 : rest.constant;
      return (may_be_constant || !rest.addends.empty()) &&
             give(part, rest.addends, constant, {rest.constant - constant, {}, rest.done});
    }
    const auto offer = [&](auto is_chosen) {
      Addends chosen;
      Rest after{rest.constant, {}, rest.done};
      for (size_t i = 0; i < rest.addends.size(); ++i)
        (is_chosen(i) ? chosen : after.addends).push_back(rest.addends[i]);
      if (chosen.empty() && !may_be_constant) return false;
      if (!chosen.empty() && give(part, chosen, 0, after)) return true;
      after.constant = 0;
      return !has_parameter && (chosen.empty() || rest.constant != 0) &&
             give(part, chosen, rest.constant, after);
    };
    const auto has_own_sign = [&](size_t i) { return (rest.addends[i].coefficient > 0) == is_positive; };
    if (!first_open(rest, is_rival)) return offer(has_own_sign);
    for (const bool is_natural : {true, false}) {
      for (size_t one = 0; one < rest.addends.size() && unifier_.take_step(); ++one) {
        if (has_own_sign(one) == is_natural && offer([&](size_t i) { return i == one; })) return true;
      }
    }
    return false;
  }

  Unifier& unifier_;
  Machine& machine_;
  const Term* frame_;
  const Shape& shape_;
  Continuation next_;
};

bool Unifier::match_sum(const Shape& sum, Term plus, Term minus, Continuation next) {
  const bool is_on_integers = sum.value.is_integer();
  if (theory_.sort(plus ? plus : minus) != (is_on_integers ? Sort::integer : Sort::real)) return false;
  if (!is_on_integers) return SumSolver<double>(*this, sum, next).solve(plus, minus, 1);
  SumSolver<Integer> solver(*this, sum, next);
  if (solver.solve(plus, minus, 1)) return true;
  // A comparison has been divided by the factor that its variables share.
  Integer shared = 0;
  for (const Shape& part : sum.parts) {
    if (plus && minus && !(part.is_hole() && part.hole.is_fixed))
      shared = std::gcd(shared, part.coefficient.as_integer());
  }
  return shared > 1 && solver.solve(plus, minus, shared);
}

}  // namespace rewrite::flat
