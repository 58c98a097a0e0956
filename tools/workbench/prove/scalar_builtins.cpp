// Arithmetic, comparisons, connectives and options.
#include <fmt/format.h>

#include "workbench/prove/builtins.hpp"

namespace rewrite::prove {
namespace {

using Kind = Value::Kind;

Value as_integers(const Value& value) {
  Value result = value;
  if (value.kind == Kind::boolean) {
    result = Value(value.as_number());
    result.occurs = value.occurs;
  }
  if (!value.list) return result;
  List list = *value.list;
  for (Value& element : list.elements) element = as_integers(element);
  return Value(std::move(list));
}

}  // namespace

Value Evaluator::Builtins::value() {
  for (const Table* table : {&on_scalars(), &on_arrays(), &on_sets(), &on_terms()}) {
    if (const auto found = table->find(typed_.builtin); found != table->end()) return found->second(*this);
  }
  const bool has_floats = typed_.builtin.starts_with("real_") || typed_.builtin == "to_real";
  throw Unsupported(has_floats ? "it has floats"
                               : fmt::format("the primitive `{}` has no stated meaning", typed_.builtin));
}

Formula Evaluator::Builtins::finite(size_t index) const {
  if (!number(index).is_finite().is_true())
    throw Unsupported(fmt::format("`{}` is given a bound that may be infinite", typed_.builtin));
  return number(index).value;
}

/// The compiler's sum of a variable and infinity is the constant infinity.
Number Evaluator::Builtins::add(const Number& a, const Number& b) {
  evaluator_.fail_if((a.is_lowest & b.is_highest) | (a.is_highest & b.is_lowest));
  return a + b;
}

/// An infinite dividend stays infinite. An infinite divisor is larger than any finite number.
Number Evaluator::Builtins::divide(Rounding rounding) {
  const Number a = number(0);
  const Number b = number(1);
  evaluator_.require(!b.is_zero());
  const auto [whole, rest] = world_.divide(a.value, b.value);
  const Formula is_inexact = !equal(choose(b.is_finite(), rest, a.value), zero);
  const Formula is_negative = !equal(a.is_negative(), b.is_negative());
  Formula result = choose(b.is_finite(), whole, zero);
  if (rounding == Rounding::down) result = result - as_integer(is_inexact & is_negative);
  if (rounding == Rounding::up) result = result + as_integer(is_inexact & !is_negative);
  return {result, is_negative & !a.is_finite(), !(is_negative | a.is_finite())};
}

Number Evaluator::Builtins::remainder() {
  const Number a = number(0);
  const Number b = number(1);
  evaluator_.require(!b.is_zero());
  const Formula rest = choose(b.is_finite(), world_.divide(a.value, b.value).remainder, a.value);
  return {a.is_finite().is_true() ? rest
                                  : choose(a.is_finite(), rest, world_.pool().new_integer(Role::fixed))};
}

/// A negative power is `1 div pow(x, -y)`, and a saturated one is 1.
Number Evaluator::Builtins::power() {
  constexpr std::int64_t largest_exponent = 64;
  const Number base = number(0);
  const Number exponent = number(1);
  const bool is_known = exponent.is_finite().is_true() && exponent.value.is_constant();
  const std::int64_t most =
      is_known ? exponent.value.constant() : static_cast<std::int64_t>(world_.scope().length);
  if (most > largest_exponent) throw Unsupported("an exponent in it is too large");
  Number result{one};
  if (typed_.builtin == "power") {
    evaluator_.require(!(base.is_zero() & exponent.is_negative()));
    const Formula is_odd = !equal(world_.divide(exponent.value, Formula::integer(2)).remainder, zero);
    const Formula is_unit = equal(base, {one}) | equal(base, {-one});
    result.value =
        choose(exponent.is_negative(), choose(is_unit, choose(is_odd, base.value, one), zero), one);
  }
  evaluator_.limit(at_most(exponent, {Formula::integer(most)}), "factors in a power");
  Number repeated{one};
  for (std::int64_t count = 1; count <= most; ++count) {
    repeated = repeated * base;
    result = choose(equal(exponent, {Formula::integer(count)}), repeated, result);
  }
  return result;
}

Formula Evaluator::Builtins::are_equal(const Value& a, const Value& b) {
  if (a.kind == Kind::absent || b.kind == Kind::absent) return equal(a.occurs, b.occurs);
  Formulas parts;
  if (a.kind == Kind::text) {
    if (!a.text || !b.text) throw Unsupported("it compares strings");
    parts.push_back(Formula::truth(rewrite::equal(a.text, b.text)));
  } else if (a.set) {
    parts.push_back(sets_.are_equal(a.set, b.set));
  } else if (a.list) {
    const List left = settled(world_, *a.list);
    const List right = settled(world_, *b.list);
    if (left.elements.size() != right.elements.size()) return !(a.occurs | b.occurs);
    for (size_t i = 0; !left.elements.empty() && i < left.shape().size(); ++i)
      parts.push_back(sets_.are_equal(left.shape()[i].indices(), right.shape().at(i).indices()));
    for (size_t i = 0; i < left.elements.size(); ++i)
      parts.push_back(are_equal(left.elements[i], right.elements[i]));
  } else {
    parts.push_back(a.kind == Kind::boolean ? equal(a.truth, b.truth) : equal(a.number, b.number));
  }
  return equal(a.occurs, b.occurs) & implies(a.occurs, all_of(parts));
}

Formula Evaluator::Builtins::is_at_most(const Value& a, const Value& b) {
  if (a.kind == Kind::boolean || a.kind == Kind::integer) return at_most(a.as_number(), b.as_number());
  if (!a.list) throw Unsupported("it compares sets or strings by their order");
  const Values left = settled(world_, *a.list).elements;
  const Values right = settled(world_, *b.list).elements;
  Formula rest = Formula::truth(left.size() <= right.size());
  for (size_t i = std::min(left.size(), right.size()); i-- > 0;)
    rest = choose(are_equal(left[i], right[i]), rest, is_at_most(left[i], right[i]));
  return rest;
}

/// `is_same` has the same primitive as `=`, and a fixed result.
Formula Evaluator::Builtins::equality() {
  const bool compares_terms =
      !typed_.type.is_var && (typed_.parts[0].type.has_var() || typed_.parts[1].type.has_var());
  return compares_terms ? reflection_.is_same(operands_[0], operands_[1])
                        : are_equal(operands_[0], operands_[1]);
}

const Evaluator::Builtins::Table& Evaluator::Builtins::on_scalars() {
  const auto multiply = [](Builtins& b) {
    // Infinity times a variable is an error.
    const Formula is_infinite = !(b.number(0).is_finite() & b.number(1).is_finite());
    if (b.typed_.type.is_var && !is_infinite.is_false())
      b.evaluator_.fail_if(is_infinite & !b.reflection_.is_value(Value(List{b.operands_})));
    return Value(b.number(0) * b.number(1));
  };
  static const Table table{
      {"not", [](Builtins& b) { return Value(!b.truth(0)); }},
      {"negated", [](Builtins& b) { return Value(!b.truth(0)); }},
      {"to_integer", [](Builtins& b) { return as_integers(b.operands_[0]); }},
      {"as_integer", [](Builtins& b) { return as_integers(b.operands_[0]); }},
      {"add", [](Builtins& b) { return Value(b.add(b.number(0), b.number(1))); }},
      {"subtract", [](Builtins& b) { return Value(b.add(b.number(0), -b.number(1))); }},
      {"negate", [](Builtins& b) { return Value(-b.number(0)); }},
      {"multiply", multiply},
      {"scaled", multiply},
      {"saturated_times", multiply},
      {"div", [](Builtins& b) { return Value(b.divide(Rounding::to_zero)); }},
      {"floor_div", [](Builtins& b) { return Value(b.divide(Rounding::down)); }},
      {"ceil_div", [](Builtins& b) { return Value(b.divide(Rounding::up)); }},
      {"mod", [](Builtins& b) { return Value(b.remainder()); }},
      {"power", [](Builtins& b) { return Value(b.power()); }},
      {"saturated_power", [](Builtins& b) { return Value(b.power()); }},
      {"abs",
       [](Builtins& b) { return Value(choose(b.number(0).is_negative(), -b.number(0), b.number(0))); }},
      {"is_finite", [](Builtins& b) { return Value(b.number(0).is_finite()); }},
      {"equal", [](Builtins& b) { return Value(b.equality()); }},
      {"not_equal", [](Builtins& b) { return Value(!b.equality()); }},
      {"at_most", [](Builtins& b) { return Value(b.is_at_most(b.operands_[0], b.operands_[1])); }},
      {"at_least", [](Builtins& b) { return Value(b.is_at_most(b.operands_[1], b.operands_[0])); }},
      {"less", [](Builtins& b) { return Value(!b.is_at_most(b.operands_[1], b.operands_[0])); }},
      {"greater", [](Builtins& b) { return Value(!b.is_at_most(b.operands_[0], b.operands_[1])); }},
      {"lesser",
       [](Builtins& b) {
         return choose(b.world_, b.is_at_most(b.operands_[0], b.operands_[1]), b.operands_[0],
                       b.operands_[1]);
       }},
      {"larger",
       [](Builtins& b) {
         return choose(b.world_, b.is_at_most(b.operands_[0], b.operands_[1]), b.operands_[1],
                       b.operands_[0]);
       }},
      {"second", [](Builtins& b) { return b.operands_[1]; }},
      {"interned", [](Builtins& b) { return b.operands_[0]; }},
      {"occurs", [](Builtins& b) { return Value(b.operands_[0].occurs); }},
      {"deopt",
       [](Builtins& b) {
         Value content = b.operands_[0];
         if (content.occurs.is_fixed()) b.evaluator_.require(content.occurs);
         if (!content.occurs.is_fixed() && content.kind == Kind::integer)
           content.number.value = choose(content.occurs, content.scalar(), b.world_.stand_in(content.occurs));
         content.occurs = yes;
         return content;
       }},
  };
  return table;
}

}  // namespace rewrite::prove
