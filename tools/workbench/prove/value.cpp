#include "workbench/prove/value.hpp"

#include "flat/sets.hpp"

namespace rewrite::prove {
namespace {

Number number_of(std::int64_t value) {
  return flat::is_finite(value) ? Number{Formula::integer(value)} : value < 0 ? lowest : highest;
}

Set set_from(Term constant) {
  Set all;
  for (const auto [low, high] : flat::Ranges(constant)) {
    const Set part = range(number_of(low), number_of(high));
    all = all ? unite(all, part) : part;
  }
  return all ? all : range({one}, {zero});
}

List list_from(Term constant) {
  List list{{}, dimensions_of(constant.shape())};
  for (const Term element : constant.elements()) list.elements.push_back(Value::of(element));
  return list;
}

Value choose_list(World& world, Formula condition, const Value& then, const Value& otherwise) {
  List list = settled(world, *then.list);
  const List other = settled(world, *otherwise.list);
  list.dimensions = list.shape();
  if (!std::ranges::equal(list.dimensions, other.shape(), {}, &Dimension::length, &Dimension::length))
    return world.decide(condition) ? then : otherwise;
  for (size_t i = 0; i < list.dimensions.size(); ++i)
    list.dimensions[i].first = choose(condition, list.dimensions[i].first, other.shape()[i].first);
  for (size_t i = 0; i < list.elements.size(); ++i)
    list.elements[i] = choose(world, condition, list.elements[i], other.elements[i]);
  return Value(std::move(list), then.kind);
}

}  // namespace

Value::Value(Formula formula) : kind(formula.is_boolean() ? Kind::boolean : Kind::integer), occurs(yes) {
  (formula.is_boolean() ? truth : number.value) = formula;
}

Value::Value(List value, Kind array_or_tuple)
    : kind(array_or_tuple), occurs(yes), list(std::make_shared<const List>(std::move(value))) {}

Value Value::some_text() {
  Value value;
  value.kind = Kind::text;
  value.occurs = yes;
  return value;
}

Value Value::of(Term constant) {
  if (!constant || constant.is_absent()) return {};
  if (constant.is_boolean()) return Value(Formula::truth(constant.is_true()));
  if (constant.is_integer()) return Value(number_of(constant.as_integer()));
  if (constant.is(Symbol::real) || (constant.is(Symbol::set) && flat::is_real_set(constant)))
    throw Unsupported("it has floats");
  if (constant.is(Symbol::set)) return Value(set_from(constant));
  if (constant.is(Symbol::list)) return Value(list_from(constant));
  if (constant.is(Symbol::tuple)) {
    List fields;
    for (const Term field : constant.arguments()) fields.elements.push_back(of(field));
    return Value(std::move(fields), Kind::tuple);
  }
  Value value = some_text();
  value.text = constant;
  return value;
}

std::vector<Dimension> dimensions_of(Term shape) {
  std::vector<Dimension> dimensions;
  for (const Term index_set : shape.is(Symbol::tuple) ? shape.arguments() : Terms(&shape, 1)) {
    const auto [low, high] = flat::Ranges(index_set).hull();
    dimensions.push_back({Formula::integer(low), static_cast<size_t>(high - low + 1)});
  }
  return dimensions;
}

std::vector<Dimension> List::shape() const {
  return dimensions.empty() ? std::vector<Dimension>{{one, elements.size()}} : dimensions;
}

List settled(World& world, const List& list) {
  if (list.guards.empty()) return list;
  List kept;
  for (size_t i = 0; i < list.elements.size(); ++i) {
    if (world.decide(list.guards[i])) kept.elements.push_back(list.elements[i]);
  }
  return kept;
}

Value choose(World& world, Formula condition, const Value& then, const Value& otherwise) {
  using Kind = Value::Kind;
  if (condition.is_constant()) return condition.is_true() ? then : otherwise;
  Value result = then.kind == Kind::absent ? otherwise : then;
  if (then.kind == otherwise.kind) {
    result.truth = choose(condition, then.truth, otherwise.truth);
    result.number = choose(condition, then.number, otherwise.number);
    if (then.set) result.set = choose(condition, then.set, otherwise.set);
    if (then.list) result = choose_list(world, condition, then, otherwise);
    if (then.text != otherwise.text) result.text = {};
  } else if (then.kind != Kind::absent && otherwise.kind != Kind::absent) {
    throw Unsupported("it chooses between values of different kinds");
  }
  result.occurs = choose(condition, then.occurs, otherwise.occurs);
  return result;
}

}  // namespace rewrite::prove
