#include "workbench/prove/example.hpp"

#include <fmt/format.h>

namespace rewrite::prove {
namespace {

using namespace std::chrono_literals;
using minizinc::Type;

constexpr std::int64_t largest_input = 1'000'000'000'000;
constexpr auto time_for_a_wish = 1s;

/// Adds wishes to the question, and keeps those that can be met.
class Refinement {
 public:
  Refinement(Case& wrong, Valuation found, const Solver& solver, Clock::time_point deadline)
      : case_(wrong),
        solver_(solver),
        deadline_(deadline),
        question_(wrong.is_wrong()),
        best_(std::move(found)) {}

  const Valuation& best() const { return best_; }

  bool wish(Formula wanted) {
    if (!is_met(wanted)) return false;
    question_ = question_ & wanted;
    return true;
  }

  void wish_each(const Formulas& wishes) {
    if (wish(all_of(wishes))) return;
    for (const Formula each : wishes) wish(each);
  }

  /// The least limit on the size of all inputs that is found, which is not wished for.
  std::int64_t shrink() {
    std::int64_t too_small = -1;
    std::int64_t enough = 3;
    for (; enough < largest_input && !is_met(is_within(enough)); enough *= 8) too_small = enough;
    while (too_small + 1 < enough && enough > 3 && enough < largest_input) {
      const std::int64_t middle = (too_small + enough) / 2;
      (is_met(is_within(middle)) ? enough : too_small) = middle;
    }
    return enough;
  }

  Formula is_within(std::int64_t limit) const {
    Formulas parts;
    for (const Formula input : case_.world().inputs())
      parts.push_back(at_most(magnitude(input), Formula::integer(limit)));
    return all_of(parts);
  }

 private:
  bool is_met(Formula wanted) {
    try {
      if (best_(wanted) != 0) return true;
    } catch (const Unsupported&) {
      // Its numbers are too large to tell.
    }
    Solver::Answer answer =
        solver_.ask(question_ & wanted, std::min(deadline_, Clock::now() + time_for_a_wish));
    if (answer.is_possible()) best_ = std::move(answer.example);
    return answer.is_possible();
  }

  Case& case_;
  const Solver& solver_;
  Clock::time_point deadline_;
  Formula question_;
  Valuation best_;
};

Values scalars_of(const Value& operand) { return operand.list ? operand.list->elements : Values{operand}; }

/// Writes the operands of a case down.
class Writer {
 public:
  /// A variable whose domain nobody asked for gets `-reach..reach`.
  Writer(Reflection& reflection, const Valuation& valuation, std::int64_t reach)
      : reflection_(reflection), valuation_(valuation), reach_(reach) {}

  void add(const minizinc::PatternVariable& variable, const Value& operand) {
    const Type& type = variable.type.is_array() ? variable.type.element() : variable.type;
    const size_t rank = variable.type.is_array() ? variable.type.indices().size() : 0;
    check::Binding binding{{variable.name, type.sort(), type.is_var, false, rank}, {}};
    for (size_t i = 0; i < rank; ++i) {
      const Dimension& dimension = operand.list->dimensions[i];
      binding.index_sets.push_back({valuation_(dimension.first), valuation_(dimension.last())});
    }
    check::Binding values = binding;
    for (const Value& scalar : scalars_of(operand)) {
      const std::string name =
          rank == 0 ? variable.name : fmt::format("{}_{}", variable.name, values.elements.size() + 1);
      values.elements.push_back(value_text(scalar));
      binding.elements.push_back(type.is_var ? term_text(scalar, name) : values.elements.back());
    }
    example.operands.push_back(std::move(binding));
    example.values.push_back(std::move(values));
  }

  Example example;

 private:
  bool holds(Formula formula) const { return valuation_(formula) != 0; }

  std::string set_text(const Set& set) const {
    std::map<std::int64_t, bool> is_member_from;
    for (const Formula edge : set->edges.value())
      is_member_from[valuation_(edge)] = holds(set->contains({edge}));
    std::vector<std::string> ranges;
    bool is_inside = holds(set->contains(lowest));
    std::string start = "-infinity";
    for (const auto& [edge, is_member] : is_member_from) {
      if (is_inside && !is_member) ranges.push_back(fmt::format("{}..{}", start, edge - 1));
      if (!is_inside && is_member) start = fmt::to_string(edge);
      is_inside = is_member;
    }
    if (is_inside) ranges.push_back(start + "..infinity");
    if (ranges.size() <= 1) return ranges.empty() ? "{}" : ranges[0];
    return fmt::format("(({}))", fmt::join(ranges, ") union ("));
  }

  std::string value_text(const Value& scalar) const {
    if (scalar.set) return set_text(scalar.set);
    return scalar.kind == Value::Kind::boolean ? fmt::to_string(holds(scalar.truth))
                                               : fmt::to_string(valuation_(scalar.scalar()));
  }

  std::string declare(const std::string& name, const std::string& type, const Value& scalar) {
    example.variables.push_back(
        {name, "var " + (type == "-infinity..infinity" ? "int" : type), value_text(scalar)});
    return name;
  }

  std::string integer_variable(Formula term, const std::string& name) {
    const Reflection::Answers& known = reflection_.answers(term);
    const Formula reach = Formula::integer(reach_);
    const Set domain = known.domain   ? known.domain
                       : known.bounds ? range(known.bounds->low, known.bounds->high)
                                      : range({-reach}, {reach});
    return declare(name, set_text(domain), Value(term));
  }

  std::string term_text(const Value& scalar, const std::string& name) {
    if (scalar.set) {
      const Set members = reflection_.known_members(scalar.set);
      return declare(name, "set of " + set_text(members ? members : unite(scalar.set, range({zero}, {one}))),
                     scalar);
    }
    const Reflection::Answers& known = reflection_.answers(scalar.as_number().value);
    if (known.is_value && holds(*known.is_value)) return value_text(scalar);
    if (scalar.kind == Value::Kind::boolean) return declare(name, "bool", scalar);
    if (!known.form || holds(equal(known.form->scale, one) & equal(known.form->offset, zero)))
      return integer_variable(scalar.scalar(), name);
    return fmt::format("{} * {} + {}", valuation_(known.form->scale),
                       integer_variable(known.form->core, name + "_core"), valuation_(known.form->offset));
  }

  Reflection& reflection_;
  const Valuation& valuation_;
  std::int64_t reach_;
};

/// A round number beyond the inputs and the constants of the rule.
std::int64_t reach_beyond(std::int64_t size, const RuleText& rule) {
  for (const std::int64_t constant : check::constants_in(rule)) size = std::max(size, constant);
  std::int64_t reach = 10;
  while (reach <= size && reach < largest_input) reach *= 10;
  return reach;
}

void widen(Refinement& refinement, const Reflection::Bounds& bounds, Formula value, Formula reach) {
  for (const bool is_upper : {false, true}) {
    const Number end = is_upper ? bounds.high : -bounds.low;
    const Number own{is_upper ? value : -value};
    for (const Formula wanted : {equal(end, {reach}), equal(end, {zero}), less(own, end)}) {
      if (refinement.wish(wanted & less(bounds.low, bounds.high))) break;
    }
  }
}

}  // namespace

std::string Example::summary() const {
  std::vector<std::string> parts;
  for (const check::Binding& binding : values)
    parts.push_back(binding.parameter.name + " = " + binding.text());
  return fmt::to_string(fmt::join(parts, ", "));
}

Example make_example(const Claim& claim, Case& wrong, Valuation found, const Solver& solver,
                     Clock::time_point deadline) {
  Reflection& reflection = wrong.reflection();
  Refinement refinement(wrong, std::move(found), solver, deadline);
  Formulas plain = reflection.plain_facts();
  Formulas variables;
  for (const auto& [slot, operand] : wrong.operands()) {
    for (size_t i = 0; operand.list && i < operand.list->dimensions.size(); ++i)
      plain.push_back(equal(operand.list->dimensions[i].first, one));
    for (const Value& scalar : scalars_of(operand)) {
      if (scalar.kind == Value::Kind::integer && !scalar.scalar().is_fixed())
        variables.push_back(scalar.scalar());
    }
  }
  refinement.wish_each(plain);
  const std::int64_t reach = reach_beyond(refinement.shrink(), *claim.rule.text);
  refinement.wish(refinement.is_within(reach));
  for (const Formula variable : variables)
    refinement.wish(equal(variable, Formula::integer(refinement.best()(variable))));
  for (const Formula variable : variables) {
    if (const auto& bounds = reflection.answers(variable).bounds)
      widen(refinement, *bounds, variable, Formula::integer(reach));
  }
  Writer writer(reflection, refinement.best(), reach);
  std::vector<minizinc::PatternVariable> in_order = claim.rule.checked->variables;
  std::ranges::sort(in_order, {}, &minizinc::PatternVariable::name);
  for (const minizinc::PatternVariable& variable : in_order)
    writer.add(variable, wrong.operands().at(variable.slot));
  return std::move(writer.example);
}

}  // namespace rewrite::prove
