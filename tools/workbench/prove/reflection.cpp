#include "workbench/prove/reflection.hpp"

#include <algorithm>

namespace rewrite::prove {
namespace {

using Kind = Value::Kind;

/// A choice that the compiler makes, so that the term is one of its branches. Else null.
const Node* fixed_choice(Formula term) {
  const Node* node = term.node();
  return node->operation == Operation::choice && node->parts[0].is_fixed() ? node : nullptr;
}

/// `factor * atom + rest`, where only the atom is not fixed.
struct Affine {
  Formula factor;
  Formula atom;
  Formula rest;
};

std::optional<Affine> as_affine(Formula term) {
  const Node& node = *term.node();
  if (node.operation != Operation::sum || std::ranges::count(node.parts, false, &Formula::is_fixed) != 1)
    return {};
  const auto atom = std::ranges::find(node.parts, false, &Formula::is_fixed);
  const Formula factor = Formula::integer(node.factors[static_cast<size_t>(atom - node.parts.begin()) + 1]);
  return Affine{factor, *atom, term - factor * *atom};
}

bool is_truth_value(const Node& node) {
  return node.operation == Operation::choice && node.parts[1] == one && node.parts[2] == zero;
}

Reflection::Bounds product_of(const Reflection::Bounds& a, const Reflection::Bounds& b) {
  Reflection::Bounds hull{highest, lowest};
  for (const Number& corner : {a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high})
    hull = {lesser(hull.low, corner), larger(hull.high, corner)};
  return hull;
}

}  // namespace

Formula Reflection::new_truth(bool is_plainly) {
  const Formula truth = world_.pool().new_truth(Role::fixed);
  plain_facts_.push_back(is_plainly ? truth : !truth);
  return truth;
}

Formula Reflection::is_value(Formula term) {
  if (term.is_fixed()) return yes;
  if (const Node* choice = fixed_choice(term))
    return choose(choice->parts[0], is_value(choice->parts[1]), is_value(choice->parts[2]));
  if (const std::optional<Affine> affine = as_affine(term)) return is_value(affine->atom);
  std::optional<Formula>& known = answers_[term].is_value;
  if (!known)
    known =
        term.has_locals() ? new_truth(false) & equal(bounds(term).low, bounds(term).high) : new_truth(false);
  return *known;
}

Reflection::Bounds Reflection::bounds(Formula term) {
  ++questions_on_domains_;
  if (term.is_fixed()) return {{term}, {term}};
  if (const Node* choice = fixed_choice(term)) {
    const Bounds then = bounds(choice->parts[1]);
    const Bounds otherwise = bounds(choice->parts[2]);
    return {choose(choice->parts[0], then.low, otherwise.low),
            choose(choice->parts[0], then.high, otherwise.high)};
  }
  std::optional<Bounds>& known = answers_[term].bounds;
  if (!known) known = new_bounds(term);
  return *known;
}

Reflection::Bounds Reflection::new_bounds(Formula term) {
  if (term.has_locals()) throw Unsupported("it asks about a term that has a local variable");
  const bool is_boolean = is_truth_value(*term.node());
  const Bounds fresh{{world_.new_input(Role::fixed), is_boolean ? no : new_truth(false)},
                     {world_.new_input(Role::fixed), no, is_boolean ? no : new_truth(false)}};
  world_.assume(at_most(fresh.low, {term}) & at_most({term}, fresh.high));
  world_.assume(implies(is_value(term), equal(fresh.low, fresh.high)));
  if (is_boolean) world_.assume(at_most(zero, fresh.low.value) & at_most(fresh.high.value, one));
  if (const std::optional<Bounds> derived = derived_bounds(*term.node()))
    plain_facts_.push_back(equal(fresh.low, derived->low) & equal(fresh.high, derived->high));
  return fresh;
}

/// What the compiler is likely to derive. It only steers the search for a counterexample.
std::optional<Reflection::Bounds> Reflection::derived_bounds(const Node& node) {
  if (node.operation == Operation::product) return product_of(bounds(node.parts[0]), bounds(node.parts[1]));
  if (is_truth_value(node)) return Bounds{{zero}, {one}};
  if (node.operation != Operation::sum) return {};
  const Number constant{Formula::integer(node.factors[0])};
  Bounds total{constant, constant};
  for (size_t i = 0; i < node.parts.size(); ++i) {
    const Number factor{Formula::integer(node.factors[i + 1])};
    auto [low, high] = bounds(node.parts[i]);
    if (node.factors[i + 1] < 0) std::swap(low, high);
    total = {total.low + factor * low, total.high + factor * high};
  }
  return total;
}

Set Reflection::domain(Formula term) {
  const auto [low, high] = bounds(term);
  if (term.is_fixed()) return range(low, high);
  if (const Node* choice = fixed_choice(term))
    return choose(choice->parts[0], domain(choice->parts[1]), domain(choice->parts[2]));
  Set& known = answers_[term].domain;
  if (known) return known;
  if (is_truth_value(*term.node())) return known = range(low, high);
  const Set holes = sets_.arbitrary(Role::fixed, 1);
  world_.assume(
      !any_of({sets_.contains(holes, low), sets_.contains(holes, high), sets_.contains(holes, {term})}));
  if (holes->edges) plain_facts_.push_back(!sets_.has_members(holes));
  return known = subtract(range(low, high), holes);
}

void Reflection::declare_local(Formula term, const Set& domain) {
  Answers& known = answers_[term];
  known.domain = domain;
  known.bounds = {sets_.least(domain).number, sets_.greatest(domain).number};
  known.is_value = equal(known.bounds->low, known.bounds->high);
}

Reflection::Form Reflection::form(Formula term) {
  if (term.is_fixed()) return {term, zero, zero, zero};
  if (const std::optional<Affine> affine = as_affine(term)) {
    const Form inner = form(affine->atom);
    return {affine->factor * inner.offset + affine->rest, affine->factor * inner.scale, inner.core,
            inner.summand_count};
  }
  std::optional<Form>& known = answers_[term].form;
  if (known) return *known;
  const Form fresh{world_.new_input(Role::fixed), world_.new_input(Role::fixed),
                   world_.new_input(Role::variable), world_.new_input(Role::fixed)};
  const Formula is_constant = is_value(term);
  world_.assume(all_of({equal(term, fresh.offset + fresh.scale * fresh.core),
                        equal(is_constant, equal(fresh.scale, zero)), at_most(zero, fresh.summand_count),
                        equal(is_constant, equal(fresh.summand_count, zero)),
                        implies(is_constant, equal(fresh.core, zero))}));
  plain_facts_.insert(plain_facts_.end(),
                      {equal(fresh.offset, zero), equal(fresh.scale, one), equal(fresh.summand_count, one)});
  answers_[fresh.core].is_value = is_constant;
  answers_[fresh.core].form = {zero, as_integer(!is_constant), fresh.core, fresh.summand_count};
  return *(known = fresh);
}

std::vector<Reflection::Summand> Reflection::summands(Formula term) {
  if (term.is_fixed()) return {};
  if (const std::optional<Affine> affine = as_affine(term)) {
    std::vector<Summand> parts = summands(affine->atom);
    for (Summand& part : parts) part.coefficient = affine->factor * part.coefficient;
    return parts;
  }
  if (const auto& known = answers_[term].summands) return *known;
  const Form whole = form(term);
  const auto longest = static_cast<std::int64_t>(world_.scope().length);
  world_.limit(at_most(whole.summand_count, Formula::integer(longest)), "summands");
  std::vector<Summand> parts;
  Formula total = whole.offset;
  while (std::ssize(parts) < longest &&
         world_.decide(less(Formula::integer(std::ssize(parts)), whole.summand_count))) {
    const Summand part =
        parts.emplace_back(Summand{world_.new_input(Role::fixed), world_.new_input(Role::variable)});
    world_.assume(!equal(part.coefficient, zero));
    answers_[part.term].is_value = no;
    answers_[part.term].form = {zero, one, part.term, one};
    total = total + part.coefficient * part.term;
  }
  world_.assume(equal(term, total));
  if (parts.size() == 1)
    world_.assume(equal(parts[0].coefficient, whole.scale) & equal(parts[0].term, whole.core));
  answers_[term].summands = parts;
  return parts;
}

Formula Reflection::is_value(const Value& value) {
  if (!value.occurs.is_fixed()) throw Unsupported("it asks about an optional variable");
  if (value.kind == Kind::boolean || value.kind == Kind::integer)
    return implies(value.occurs, is_value(value.as_number().value));
  if (value.set && !value.set->is_fixed) {
    if (!fixed_sets_.contains(value.set)) {
      const Formula is_constant = fixed_sets_[value.set] = new_truth(false);
      world_.assume(implies(is_constant, sets_.is_subset(possible_members(value.set), value.set)));
    }
    return fixed_sets_[value.set];
  }
  Formulas parts;
  for (size_t i = 0; value.list && i < value.list->elements.size(); ++i)
    parts.push_back(implies(value.list->guard(i), is_value(value.list->elements[i])));
  return all_of(parts);
}

Formula Reflection::is_fixed(const Value& value) {
  if (value.kind == Kind::integer && value.occurs.is_true()) {
    const auto [low, high] = bounds(value.number.value);
    return equal(low, high);
  }
  ++questions_on_domains_;
  if (value.set) return is_value(value) | !sets_.has_members(possible_members(value.set));
  if (!value.list) return is_value(value);
  Formulas parts;
  for (size_t i = 0; i < value.list->elements.size(); ++i)
    parts.push_back(implies(value.list->guard(i), is_fixed(value.list->elements[i])));
  return all_of(parts);
}

Value Reflection::fixed(const Value& value) {
  Value result = value;
  if (value.kind == Kind::integer) result.number.value = bounds(value.number.value).low.value;
  if (value.kind == Kind::boolean && !value.truth.is_fixed())
    result.truth = equal(bounds(as_integer(value.truth)).low.value, one);
  if (value.set) result.set = possible_members(value.set);
  if (!value.list) return result;
  List list = *value.list;
  for (Value& element : list.elements) element = fixed(element);
  return Value(std::move(list), value.kind);
}

Formula Reflection::is_same(const Value& a, const Value& b) {
  if (a.kind != b.kind || a.list || a.kind == Kind::text || !a.occurs.is_true() || !b.occurs.is_true())
    throw Unsupported("it asks whether two structures are the same term");
  if (a.set) {
    if (a.set == b.set) return yes;
    const auto [entry, is_new] = same_sets_.try_emplace(std::minmax(a.set, b.set));
    if (is_new) world_.assume(implies(entry->second = new_truth(false), sets_.are_equal(a.set, b.set)));
    return entry->second;
  }
  if (a.scalar() == b.scalar()) return yes;
  const auto [entry, is_new] = same_terms_.try_emplace(std::minmax(a.scalar(), b.scalar()));
  if (is_new) world_.assume(implies(entry->second = new_truth(false), equal(a.scalar(), b.scalar())));
  return entry->second;
}

Set Reflection::possible_members(const Set& set) {
  ++questions_on_domains_;
  if (set->is_fixed) return set;
  Set& known = possible_members_[set];
  if (!known) world_.assume(sets_.is_subset(set, known = sets_.arbitrary(Role::fixed)));
  return known;
}

Formula Reflection::is_negation(Formula formula) {
  if (formula.is_fixed()) return no;
  const auto [entry, is_new] = negations_.try_emplace(formula);
  if (is_new) entry->second = new_truth(false);
  return entry->second;
}

}  // namespace rewrite::prove
