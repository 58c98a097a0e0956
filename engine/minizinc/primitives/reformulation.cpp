// What the rules that reformulate a model ask about the whole of it, and about a term as a function.
#include "minizinc/primitives/reformulation.hpp"

#include <map>

#include "flat/census.hpp"
#include "flat/domains.hpp"
#include "flat/linear.hpp"
#include "flat/substitution.hpp"
#include "flat/tabulation.hpp"
#include "minizinc/primitives/shapes.hpp"

namespace rewrite::minizinc {
namespace {

using flat::Tabulation;
using Sum = flat::Linear<Integer>;

/// A term with more is not tabulated.
constexpr size_t most_parts = 400;

const flat::Census& census_of(const Machine& machine) {
  const flat::Census* census = Runtime::of(machine).problem.census.get();
  if (census == nullptr)
    throw Error({}, "only a rule for `improved` or for flat constraints can ask this of the whole model");
  return *census;
}

Term place_set(Machine& machine, const std::vector<size_t>& places) {
  flat::Intervals<Integer> members;
  for (const size_t place : places)
    members.push_back({static_cast<Integer>(place) + 1, static_cast<Integer>(place) + 1});
  return flat::make_set(machine, std::move(members));
}

/// The summands that are used nowhere else, and whose coefficient is 1 or -1.
Term defined_places(Machine& machine, Terms operands) {
  const Runtime& runtime = Runtime::of(machine);
  const Term whole = machine.share(operands[0]);
  const Sum sum(runtime, whole);
  std::vector<size_t> places;
  for (size_t i = 0; i < sum.size(); ++i) {
    const Term summand = sum.summand(i);
    if (std::abs(sum.coefficient(i)) == 1 && runtime.is_variable(summand) &&
        census_of(machine).use_count(summand) == 1 && census_of(machine).use_count(whole) <= 1)
      places.push_back(i);
  }
  return place_set(machine, places);
}

Term objective_weight(Machine& machine, Terms operands) {
  const Runtime& runtime = Runtime::of(machine);
  const Term objective = runtime.problem.objective();
  if (!objective || runtime.sort(objective) != flat::Sort::integer) return Term::integer(0);
  const Sum sum(runtime, objective);
  const Term wanted = machine.share(operands[0]);
  size_t first = 0;
  for (size_t last = sum.size(); first < last;) {
    const size_t middle = (first + last) / 2;
    precedes(sum.summand(middle), wanted) ? first = middle + 1 : last = middle;
  }
  return Term::integer(first < sum.size() && sum.summand(first) == wanted ? sum.coefficient(first) : 0);
}

Term exclusive_groups(Machine& machine, Terms operands) {
  const Term whole = machine.share(operands[0]);
  const Sum sum(Runtime::of(machine), whole);
  std::vector<Term> groups;
  if (sum.size() < 3 || census_of(machine).is_source_of_groups(whole)) return machine.list(groups);
  std::vector<Term> summands;
  for (size_t i = 0; i < sum.size(); ++i) summands.push_back(sum.summand(i));
  for (const auto& [places, is_exact] : census_of(machine).exclusive_groups(summands))
    groups.push_back(machine.loose(Symbol::tuple, {place_set(machine, places), Term::boolean(is_exact)}));
  return machine.list(groups);
}

/// No term if it has several, or none.
Term sole_variable_in(const Runtime& runtime, Term term, size_t& parts_left) {
  if (runtime.is_variable(term)) return term;
  if (term.has(trait::opaque) || term.size() >= parts_left) return {};
  parts_left -= term.size() + 1;
  Term found;
  for (const Term operand : term.arguments()) {
    if (!operand.is_open()) continue;
    const Term own = sole_variable_in(runtime, operand, parts_left);
    if (!own || (found && own != found)) return {};
    found = own;
  }
  return found;
}

Term sole_integer_in(const Runtime& runtime, Term term) {
  size_t parts_left = most_parts;
  const Term found = term.is_open() ? sole_variable_in(runtime, term, parts_left) : Term();
  return found && runtime.sort(found) == flat::Sort::integer ? found : Term();
}

Term sole_variable(Machine& machine, Terms operands) {
  const Term found = sole_integer_in(Runtime::of(machine), operands[0]);
  return found ? found : Term::integer(0);
}

Term groups_by_variable(Machine& machine, Terms operands) {
  const Runtime& runtime = Runtime::of(machine);
  const Sum sum(runtime, operands[0]);
  boost::container::small_vector<std::pair<Term, size_t>, 8> owned;
  bool has_compound = false;
  for (size_t i = 0; i < sum.size(); ++i) {
    if (const Term variable = sole_integer_in(runtime, sum.summand(i))) {
      owned.emplace_back(variable, i);
      has_compound |= variable != sum.summand(i);
    }
  }
  std::vector<Term> groups;
  if (!has_compound) return machine.list(groups);
  std::stable_sort(owned.begin(), owned.end(), [](auto a, auto b) { return precedes(a.first, b.first); });
  for (size_t first = 0, last = 0; first < owned.size(); first = last) {
    std::vector<size_t> places;
    for (; last < owned.size() && owned[last].first == owned[first].first; ++last)
      places.push_back(owned[last].second);
    if (places.size() > 1) groups.push_back(place_set(machine, places));
  }
  return machine.list(groups);
}

std::optional<Tabulation> tabulation_of(Machine& machine, Term term, size_t most_variables) {
  return Tabulation::of(Runtime::of(machine), machine.share(term), most_variables, most_parts);
}

/// One operation on variables, or on sums of them. Most terms are, and they need no `Tabulation` to tell.
bool is_plain_operation(const Runtime& runtime, Term term) {
  const auto is_atom = [&](Term part) { return !part.is_open() || runtime.is_variable(part); };
  return term.is_open() && !term.has(trait::opaque) &&
         std::ranges::all_of(term.arguments(), [&](Term operand) {
           return is_atom(operand) ||
                  (runtime.is_linear(operand) && std::ranges::all_of(operand.arguments(), is_atom));
         });
}

Term operation_count(Machine& machine, Terms operands) {
  if (is_plain_operation(Runtime::of(machine), operands[0])) return Term::integer(1);
  const std::optional<Tabulation> function =
      tabulation_of(machine, operands[0], static_cast<size_t>(operands[1].as_integer()));
  return Term::integer(function ? static_cast<Integer>(function->operation_count()) : 0);
}

Term as_number(Machine& machine, Term scalar) {
  const Runtime& runtime = Runtime::of(machine);
  return runtime.sort(scalar) == flat::Sort::boolean ? machine.apply(*runtime.to_integer, {scalar}) : scalar;
}

Term variables_of(Machine& machine, Terms operands) {
  std::vector<Term> numbers;
  if (const std::optional<Tabulation> function = tabulation_of(machine, operands[0], most_parts)) {
    for (const Term variable : function->variables()) numbers.push_back(as_number(machine, variable));
  }
  return machine.list(numbers);
}

/// Evaluating a term on each value is no step of the model's flattening. A traced run has one thread.
class Untraced {
 public:
  explicit Untraced(Program& program) : program_(program), tracer_(program.tracer) {
    if (tracer_ != nullptr) program.tracer = nullptr;
  }
  Untraced(const Untraced&) = delete;
  Untraced& operator=(const Untraced&) = delete;
  ~Untraced() {
    if (tracer_ != nullptr) program_.tracer = tracer_;
  }

 private:
  Program& program_;
  Tracer* tracer_;
};

/// A value outside the domain, or one on which another constraint fails, gets the result of a neighbour.
Term values_over_range(Machine& machine, Terms operands) {
  const std::optional<Tabulation> function = tabulation_of(machine, operands[0], 1);
  if (!function) return machine.list({});
  const Untraced untraced(machine.program());
  const flat::Ranges values(flat::domain(machine, function->variables()[0]));
  const auto [low, high] = values.hull();
  check_array_size(machine, flat::saturate(static_cast<__int128_t>(high) - low + 1));
  std::vector<Term> results;
  size_t unknown = 0;
  for (Integer value = low; value <= high; ++value) {
    const Term given = Term::integer(value);
    const Term result = values.contains(value) ? function->value_at(machine, {&given, 1}) : Term::undefined();
    if (!result) return machine.list({});
    ++unknown;
    if (!result.is_undefined()) results.insert(results.end(), std::exchange(unknown, 0), result);
  }
  if (!results.empty()) results.insert(results.end(), unknown, Term(results.back()));
  return machine.list(results);
}

/// The rows one after another, in order. Empty if there are none, or the rules come to no value.
Term satisfying_rows(Machine& machine, Terms operands) {
  const std::optional<Tabulation> function = tabulation_of(machine, operands[0], most_parts);
  if (!function) return machine.list({});
  const Untraced untraced(machine.program());
  std::vector<std::vector<Integer>> domains;
  for (const Term variable : function->variables()) {
    check_domain_size(machine, flat::domain(machine, variable));
    domains.emplace_back();
    for_each_member(flat::domain(machine, variable), [&](Integer value) { domains.back().push_back(value); });
  }
  std::vector<size_t> choice(domains.size());
  std::vector<Term> values(domains.size());
  std::vector<Term> rows;
  for (size_t turned = 1; turned > 0;) {
    for (size_t i = 0; i < values.size(); ++i) {
      const bool is_boolean = Runtime::of(machine).sort(function->variables()[i]) == flat::Sort::boolean;
      values[i] =
          is_boolean ? Term::boolean(domains[i][choice[i]] != 0) : Term::integer(domains[i][choice[i]]);
    }
    const Term result = function->value_at(machine, values);
    if (!result) return machine.list({});
    for (size_t i = 0; i < values.size() && result.is_true(); ++i)
      rows.push_back(Term::integer(domains[i][choice[i]]));
    check_array_size(machine, std::ssize(rows));
    for (turned = choice.size(); turned > 0 && ++choice[turned - 1] == domains[turned - 1].size(); --turned)
      choice[turned - 1] = 0;
  }
  return machine.list(rows);
}

/// The first that is found, without looking into arrays.
Term selector_in(const Machine& machine, Term term, size_t& parts_left) {
  constexpr int most_uses = 3;
  if (!term.is_open() || term.has(trait::opaque) || term.is(Symbol::list) || term.size() >= parts_left)
    return {};
  parts_left -= term.size() + 1;
  const Runtime& runtime = Runtime::of(machine);
  if (term.size() == 2 && term[0].is_open() && term[0].is(Symbol::list) &&
      (term.is(runtime.role("int_element")->symbol) || term.is(runtime.role("bool_element")->symbol))) {
    const Term selector = sole_integer_in(runtime, term[1]);
    if (selector && census_of(machine).use_count(term) <= most_uses) return selector;
  }
  for (const Term operand : term.arguments()) {
    if (const Term selector = selector_in(machine, operand, parts_left)) return selector;
  }
  return {};
}

Term selector_of(Machine& machine, Terms operands) {
  size_t parts_left = 64;
  const Term selector = selector_in(machine, machine.share(operands[0]), parts_left);
  return selector ? selector : Term::integer(0);
}

Term with_value(Machine& machine, Terms operands) {
  const Untraced untraced(machine.program());
  const Term whole = machine.share(operands[0]);
  const Term result =
      flat::substituted(machine, whole, machine.share(operands[1]), operands[2], 10 * most_parts);
  return result ? result : whole;
}

Term common_groups(Machine& machine, Terms operands) {
  std::vector<Term> groups;
  for (const std::vector<size_t>& places :
       census_of(machine).common_parts().groups(machine.share(operands[0])))
    groups.push_back(place_set(machine, places));
  return machine.list(groups);
}

template <int (flat::Census::*Count)(Term) const>
Term use_count(Machine& machine, Terms operands) {
  const Term term = machine.share(operands[0]);
  return Term::integer(term.is_open() ? (census_of(machine).*Count)(term) : 0);
}

Term rows_within(Machine& machine, Terms operands) {
  std::vector<flat::Ranges<Integer>> domains;
  for (const Term column : operands[0].elements()) domains.emplace_back(flat::domain(machine, column));
  const Terms cells = operands[1].elements();
  std::vector<Term> kept;
  for (size_t first = 0; !domains.empty() && first + domains.size() <= cells.size();
       first += domains.size()) {
    size_t column = 0;
    while (column < domains.size() && domains[column].contains(cells[first + column].as_integer())) ++column;
    if (column == domains.size()) std::ranges::copy(cells.subspan(first, column), std::back_inserter(kept));
  }
  return machine.list(kept);
}

Term column_values(Machine& machine, Terms operands) {
  const Terms cells = operands[0].elements();
  std::vector<flat::Intervals<Integer>> columns(
      static_cast<size_t>(std::max<Integer>(0, operands[1].as_integer())));
  for (size_t place = 0; place < cells.size() && !columns.empty(); ++place) {
    flat::Intervals<Integer>& column = columns[place % columns.size()];
    const Integer value = cells[place].as_integer();
    if (column.empty() || column.back().low != value) column.push_back({value, value});
  }
  std::vector<Term> sets;
  sets.reserve(columns.size());
  for (flat::Intervals<Integer>& column : columns) sets.push_back(flat::make_set(machine, std::move(column)));
  return machine.list(sets);
}

Term in_term_order(Machine& machine, Terms operands) {
  const Terms elements = machine.share(operands[0]).elements();
  std::vector<Term> sorted(elements.begin(), elements.end());
  std::ranges::sort(sorted, precedes);
  return machine.list(sorted);
}

constexpr NamedPrimitive reformulation_table[] = {
    {"in_term_order", in_term_order},
    {"objective_sign",
     [](Machine& m, Terms) { return Term::integer(Runtime::of(m).problem.objective_sign); }},
    {"objective_weight", objective_weight},
    {"term_count",
     [](Machine& m, Terms) { return Term::integer(static_cast<Integer>(census_of(m).term_count())); }},
    {"summand_total",
     [](Machine& m, Terms) { return Term::integer(static_cast<Integer>(census_of(m).summand_total())); }},
    {"defined_places", defined_places},
    {"exclusive_groups", exclusive_groups},
    {"common_groups", common_groups},
    {"use_count", use_count<&flat::Census::use_count>},
    {"use_count_outside_sums", use_count<&flat::Census::use_count_outside_sums>},
    {"selector_of", selector_of},
    {"with_value", with_value},
    {"rows_within", rows_within},
    {"column_values", column_values},
    {"sole_variable", sole_variable},
    {"groups_by_variable", groups_by_variable},
    {"operation_count", operation_count},
    {"variables_of", variables_of},
    {"values_over_range", values_over_range},
    {"satisfying_rows", satisfying_rows},
};

}  // namespace

PrimitiveTable reformulation_primitives() { return reformulation_table; }

}  // namespace rewrite::minizinc
