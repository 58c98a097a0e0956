// Bounds and domains, as the domain store has them in this round.
#include <fmt/format.h>

#include "flat/domains.hpp"
#include "minizinc/primitives/options.hpp"
#include "minizinc/primitives/primitives.hpp"
#include "minizinc/primitives/shapes.hpp"
#include "minizinc/primitives/show.hpp"

namespace rewrite::minizinc {
namespace {

using flat::Sort;

Term domain_of(Machine& machine, Term term) {
  return term.is_absent() ? flat::empty_set : flat::domain(machine, content_of(Runtime::of(machine), term));
}

template <typename T, bool upper>
Term bound(Machine& machine, Terms operands) {
  if (operands[0].is_absent()) return machine.undefined("<> has no bounds");
  const auto [low, high] = flat::bounds<T>(machine, content_of(Runtime::of(machine), operands[0]));
  return flat::Number<T>::to(machine, upper ? high : low);
}

template <bool upper>
Term outermost_bound(Machine& machine, Terms operands) {
  Integer outermost = upper ? -flat::infinity : flat::infinity;
  for (const Term element : operands[0].elements()) {
    if (element.is_absent()) continue;
    const auto [low, high] = flat::bounds<Integer>(machine, content_of(Runtime::of(machine), element));
    outermost = upper ? std::max(outermost, high) : std::min(outermost, low);
  }
  return Term::integer(outermost);
}

/// Gathers domains, skipping the long runs of equal ones that declared arrays have. Small members go to a bit
/// set, which needs no sorting.
class DomainUnion {
 public:
  explicit DomainUnion(Machine& machine) : machine_(machine) {}

  void add(Term element) {
    if (element.is_integer()) return add_range({element.as_integer(), element.as_integer()});
    const Term domain = domain_of(machine_, element);
    if (std::exchange(last_, domain) == domain) return;
    for (const flat::Interval<Integer> range : flat::Ranges(domain)) add_range(range);
  }

  Term finish() {
    for (size_t word = 0; word < small_.size(); ++word) {
      const auto first = static_cast<Integer>(word) * word_bits;
      for (std::uint64_t bits = small_[word]; bits != 0;) {
        const int low = std::countr_zero(bits);
        const int end = low + std::countr_one(bits >> low);
        ranges_.push_back({first + low, first + end - 1});
        bits = end == word_bits ? 0 : bits >> end << end;
      }
    }
    return flat::make_set(machine_, std::move(ranges_));
  }

 private:
  static constexpr int word_bits = 64;

  void add_range(flat::Interval<Integer> range) {
    const auto word = static_cast<size_t>(range.low / word_bits);
    if (range.low < 0 || word >= small_.size() || range.high / word_bits != range.low / word_bits)
      return ranges_.push_back(range);
    small_[word] |= (~std::uint64_t{0} >> (word_bits - 1 - (range.high - range.low)))
                    << (range.low % word_bits);
  }

  Machine& machine_;
  std::array<std::uint64_t, 64> small_{};
  flat::Intervals<Integer> ranges_;
  Term last_;
};

Term united_domains(Machine& machine, Terms operands) {
  DomainUnion all(machine);
  for (const Term element : operands[0].elements()) all.add(element);
  return all.finish();
}

Term domain_at(Machine& machine, Terms operands) {
  DomainUnion all(machine);
  const Term positions =
      flat::intersect(machine, operands[1], machine.range(1, std::ssize(operands[0].elements())));
  for_each_member(positions, [&](Integer position) { all.add(operands[0][static_cast<size_t>(position)]); });
  return all.finish();
}

Term has_bounds(Machine& machine, Terms operands) {
  const Term domain = domain_of(machine, operands[0]);
  const auto is_bounded = [](auto hull) { return flat::is_finite(hull.low) && flat::is_finite(hull.high); };
  return Term::boolean(flat::is_real_set(domain) ? is_bounded(flat::Ranges<double>(domain).hull())
                                                 : is_bounded(flat::Ranges(domain).hull()));
}

/// The value of a term of any type, or no term if some part of it is undecided.
Term value_of(Machine& machine, Term term) {
  if (!term.is_open()) return term;
  const Runtime& runtime = Runtime::of(machine);
  if (runtime.sort(term) != Sort::other) return flat::fixed_value(machine, term);
  std::vector<Term> parts;
  for (const Term part : term.arguments()) {
    if (!parts.emplace_back(value_of(machine, part))) return {};
  }
  return is_undecided_option(runtime, term) ? machine.apply(*runtime.optional, parts)
                                            : machine.loose(term.symbol(), parts);
}

Term fix(Machine& machine, Terms operands) {
  if (const Term value = value_of(machine, operands[0])) return value;
  throw Error({}, fmt::format("`fix` needs a fixed value, but `{}` is not fixed",
                              show(Runtime::of(machine), operands[0])));
}

Term splits(Machine& machine, Terms operands) {
  const auto [low, high] = flat::bounds<Integer>(machine, operands[0]);
  return Term::boolean(low <= operands[1].as_integer() && operands[1].as_integer() < high);
}

Term straddles(Machine& machine, Terms operands) {
  const flat::Ranges values(flat::domain(machine, operands[0]));
  return Term::boolean(values.contains(operands[1].as_integer()) && values.hull().low != values.hull().high);
}

constexpr NamedPrimitive reflection_table[] = {
    {"splits", splits},
    {"straddles", straddles},
    {"lower_bound", bound<Integer, false>},
    {"upper_bound", bound<Integer, true>},
    {"real_lower_bound", bound<double, false>},
    {"real_upper_bound", bound<double, true>},
    {"least_lower_bound", outermost_bound<false>},
    {"greatest_upper_bound", outermost_bound<true>},
    {"domain", [](Machine& m, Terms x) { return domain_of(m, x[0]); }},
    {"united_domains", united_domains},
    {"domain_at", domain_at},
    {"has_bounds", has_bounds},
    {"fix", fix},
    {"is_posted",
     [](Machine& m, Terms x) {
       return Term::boolean(x[0].is_true() || Runtime::of(m).problem.is_root(x[0]));
     }},
    {"as_integer",
     [](Machine&, Terms x) { return x[0].is_open() ? x[0] : Term::integer(x[0].is_true() ? 1 : 0); }},
    {"as_float",
     [](Machine& m, Terms x) {
       return x[0].is_open() ? x[0] : m.real(static_cast<double>(x[0].as_integer()));
     }},
    {"term_text", [](Machine& m, Terms x) { return m.text(show(Runtime::of(m), x[0])); }},
    {"is_fixed", [](Machine& m, Terms x) { return Term::boolean(static_cast<bool>(value_of(m, x[0]))); }},
    {"is_value", [](Machine&, Terms x) { return Term::boolean(!x[0].is_open()); }},
    {"is_variable", [](Machine& m, Terms x) { return Term::boolean(Runtime::of(m).is_variable(x[0])); }},
};

}  // namespace

PrimitiveTable reflection_primitives() { return reflection_table; }

}  // namespace rewrite::minizinc
