#include "workbench/prove/claim.hpp"

#include <fmt/format.h>

namespace rewrite::prove {
namespace {

using Kind = Typed::Kind;
using minizinc::Base;
using Side = Evaluator::Side;

constexpr size_t most_paths = 300;

Formula truth_of(const Side& side) { return side.value ? side.defined & side.value->truth : no; }

/// Whether the side can have this value.
Formula can_equal(const Side& side, const Number& value) {
  return side.value ? exists(side.locals, side.defined & equal(side.value->number, value)) : no;
}

bool is_evaluated_on_values(const Typed& typed) {
  return typed.kind == Kind::apply && typed.head->evaluate != nullptr;
}

}  // namespace

size_t Claim::dimension_count() const {
  size_t count = 0;
  for (const minizinc::PatternVariable& variable : rule.checked->variables)
    count += variable.type.is_array() ? variable.type.indices().size() : 0;
  return count;
}

Case::Case(const Claim& claim, const Shape& shape, Pool& pool, Scope scope, std::vector<bool> decisions)
    : claim_(claim), world_(pool, scope, std::move(decisions)), evaluator_(claim.vocabulary, world_) {
  const check::TypedRule& rule = claim.rule;
  bind_operands(shape);
  assume_open(*rule.pattern, true);
  if (is_evaluated_on_values(*rule.pattern) && rule.pattern->type.has_var() &&
      is_open(*rule.pattern).is_false())
    return;
  if (claim.heeds_other_rules) {
    for (const check::TypedRule& other : claim.rules) {
      if (check::is_tried_before(other, rule, rule.text->root_only))
        assume_not_fired(other, *rule.pattern, true);
    }
    if (rule.text->match->built_in && !rule.checked->rule.is_matched_by_client) {
      for (const Typed& part : rule.pattern->parts) assume_normal(part);
    }
  }
  const Formula guard = rule.guard == nullptr ? yes : truth_of(given(*rule.guard));
  if (guard.is_false()) return;
  const Side result = evaluator_.side(*rule.result, operands_);
  fails_ = result.fails;
  differs_ = compare_sides(result);
  // At the root, a result that does not hold leaves no solution in which a duty could matter.
  const bool is_formula = rule.pattern->type.is_formula();
  const Formula counts = !rule.text->root_only ? yes : is_formula ? truth_of(result) : result.defined;
  if (result.duties.has_locals()) throw Unsupported("an operator in it asks something of a local variable");
  if (!result.duties.is_true()) differs_ = differs_ | (exists(result.locals, counts) & !result.duties);
  fires_ = guard & world_.assumptions();
}

Value Case::new_scalar(const minizinc::Type& type) {
  const Role role = type.is_var ? Role::variable : Role::fixed;
  if (type.base == Base::real) throw Unsupported("it has floats");
  if (type.base == Base::integer && !type.is_optional)
    return type.is_set ? Value(evaluator_.sets().arbitrary(role)) : Value(world_.new_input(role));
  if (type.is_formula()) return Value(world_.pool().new_truth(role));
  throw Unsupported(fmt::format("it has a variable of type `{}`", to_string(type)));
}

void Case::bind_operands(const Shape& shape) {
  auto length = shape.begin();
  for (const minizinc::PatternVariable& variable : claim_.rule.checked->variables) {
    if (!variable.type.is_array()) {
      operands_[variable.slot] = new_scalar(variable.type);
      continue;
    }
    List list;
    size_t size = 1;
    for (size_t i = 0; i < variable.type.indices().size(); ++i, ++length) {
      list.dimensions.push_back({*length == 0 ? one : world_.new_input(Role::fixed), *length});
      size *= *length;
    }
    while (list.elements.size() < size) list.elements.push_back(new_scalar(variable.type.element()));
    operands_[variable.slot] = Value(std::move(list));
  }
}

/// Something that the compiler has evaluated before the result, so that it has met no error there.
Side Case::given(const Typed& part, std::optional<Formula> either) {
  Side side = evaluator_.side(part, operands_, either);
  world_.assume(side.duties & !side.fails);
  return side;
}

Value Case::value_of(const Typed& part) {
  const Side side = evaluator_.side(part, operands_);
  if (!side.value || !side.defined.is_true() || !side.locals.empty() || !side.fails.is_false())
    throw Unsupported("a part of its pattern may be undefined");
  return *side.value;
}

Formula Case::is_open(const Typed& part) {
  if (part.kind == Kind::local) return !reflection().is_value(operands_.at(part.slot));
  if (!part.loops.empty() || part.kind == Kind::call || (part.kind == Kind::apply && part.builtin.empty()))
    return yes;
  Formulas ways;
  for (const Typed& each : part.parts) ways.push_back(is_open(each));
  return any_of(ways);
}

/// No rule sees an operation on values, or an access that needs no variable.
void Case::assume_open(const Typed& part, bool is_top) {
  const bool is_as_written = !claim_.rule.checked->rule.is_matched_by_client;
  if (is_evaluated_on_values(part) && part.type.has_var() && (is_top || is_as_written))
    world_.assume(is_open(part));
  if (!is_as_written) return;
  if (is_top && part.kind == Kind::access && part.parts.size() == 2)
    world_.assume(is_open(part.parts[1]) & Formula::truth(!value_of(part.parts[0]).list->elements.empty()));
  for (const Typed& each : part.parts) assume_open(each, false);
}

void Case::assume_not_fired(const check::TypedRule& other, const Typed& term, bool may_ask_bounds) {
  for (const check::Substitution& substitution : check::generalisations(*other.pattern, term)) {
    try {
      const size_t questions = reflection().questions_on_domains();
      Frame frame;
      Formulas fires;
      for (const minizinc::PatternVariable& variable : other.checked->variables) {
        const Typed& part = *substitution.at(variable.slot);
        Value& value = frame[variable.slot] = value_of(part);
        if (variable.type.has_var() || !part.type.has_var()) continue;
        fires.push_back(reflection().is_value(value));
        if (other.guard != nullptr) value = reflection().fixed(value);
      }
      if (other.guard != nullptr) {
        const Side guard = evaluator_.side(*other.guard, frame);
        fires.push_back(truth_of(guard) & !guard.fails);
      }
      if (!may_ask_bounds && reflection().questions_on_domains() != questions) continue;
      world_.assume(!all_of(fires));
      rules_heeded_.insert(other.text->name);
    } catch (const Unsupported&) {
      // Then less is assumed.
    }
  }
}

/// An operand is a normal form, so no rule fires on it. Its domains may have narrowed since that was so.
void Case::assume_normal(const Typed& part) {
  if (is_evaluated_on_values(part) && part.builtin != "not") {
    for (const check::TypedRule& other : claim_.rules) {
      const Rule& rule = other.checked->rule;
      if (other.text->job.empty() && rule.is_matched_by_operator && !rule.root_only &&
          rule.first_stage == flat::Stage::normalise)
        assume_not_fired(other, part, false);
    }
  }
  for (const Typed& each : part.parts) assume_normal(each);
}

/// The result of a rule on a domain must hold the term's value.
Formula Case::misses_value(const Side& result) {
  const Side term = given(claim_.rule.pattern->parts[0]);
  world_.assume(term.defined);
  if (!term.value) return no;
  if (!result.value) return yes;
  Sets& sets = evaluator_.sets();
  const Set& domain = result.value->set;
  return !(result.defined & (term.value->set ? sets.is_subset(term.value->set, domain)
                                             : sets.contains(domain, term.value->number)));
}

/// Below the root, a `position` must be within the array even where it is undefined.
Formula Case::leaves_array(const Side& result) {
  if (claim_.rule.text->root_only || !result.value) return no;
  Number size{one};
  for (const Value& index_set : value_of(claim_.rule.pattern->parts[0]).list->elements)
    size = size * evaluator_.sets().cardinality(index_set.set);
  return !range({one}, size)->contains(result.value->number);
}

Formula Case::compare_values(const Side& pattern, const Side& result) {
  if (pattern.locals.empty() && result.locals.empty()) {
    if (!pattern.value || !result.value) return pattern.defined | result.defined;
    const Value& a = *pattern.value;
    const Value& b = *result.value;
    if (!a.set && (a.kind != Value::Kind::integer || claim_.rule.pattern->type.is_optional))
      throw Unsupported(fmt::format("its pattern has the type `{}`", to_string(claim_.rule.pattern->type)));
    const Formula agree = a.set ? evaluator_.sets().are_equal(a.set, b.set) : equal(a.number, b.number);
    return choose(pattern.defined, !(result.defined & agree), result.defined);
  }
  if (!claim_.rule.pattern->type.is_plain(Base::integer))
    throw Unsupported("it makes a set from local variables");
  const Number value{world_.new_input(Role::variable)};
  return !equal(can_equal(pattern, value), can_equal(result, value));
}

/// Two formulas that agree can replace each other in every context, so there is one question for all.
Formula Case::compare_sides(const Side& result) {
  const Typed& pattern = *claim_.rule.pattern;
  const minizinc::Runtime& runtime = claim_.vocabulary.runtime;
  if (pattern.head != nullptr && std::ranges::count(runtime.domain_of, pattern.head) > 0)
    return misses_value(result);
  if (pattern.head == runtime.defines[static_cast<size_t>(flat::Sort::integer)] && claim_.heeds_other_rules) {
    const Side term = given(pattern.parts[0]);
    const auto [low, high] = reflection().bounds(term.value.value_or(Value(zero)).scalar());
    const auto [name_low, name_high] = reflection().bounds(value_of(pattern.parts[1]).scalar());
    world_.assume(term.defined & equal(low, name_low) & equal(high, name_high));
  }
  const Side strictest = given(pattern, no);
  if (!pattern.type.is_formula())
    return compare_values(strictest, result) | (pattern.head == runtime.position ? leaves_array(result) : no);
  const Formula must_hold = truth_of(strictest);
  if (claim_.rule.text->implies) {
    world_.assume(must_hold);
    return !truth_of(result);
  }
  const bool leaves_choice = claim_.vocabulary.meanings.contains(pattern.head);
  const Formula may_hold = leaves_choice ? truth_of(given(pattern, yes)) : must_hold;
  return (must_hold & !truth_of(result)) | (truth_of(result) & !may_hold);
}

std::vector<std::unique_ptr<Case>> cases_of(const Claim& claim, const Shape& shape, Pool& pool, Scope scope) {
  std::vector<std::unique_ptr<Case>> cases;
  std::vector<bool> decisions;
  for (size_t paths = 0; paths < most_paths; ++paths) {
    auto next = std::make_unique<Case>(claim, shape, pool, scope, decisions);
    const bool has_more = next->world().find_next(decisions);
    // A path that a limit has cut off may lead somewhere under a wider one.
    if (!next->applies().is_false() || !next->stops().is_false() || !next->world().limits().empty())
      cases.push_back(std::move(next));
    if (!has_more) return cases;
  }
  throw Unsupported("it has too many cases");
}

}  // namespace rewrite::prove
