// Local variables, and the domains and index sets that declarations state.
#include "minizinc/primitives/description.hpp"
#include "workbench/prove/evaluator.hpp"

namespace rewrite::prove {
namespace {

using flat::Sort;
using minizinc::Form;

/// The places in the description of a scalar.
enum Field : std::uint8_t { sort = 1, is_var, is_optional, domain, cardinality };

Form form_of(const Values& description) { return static_cast<Form>(description[0].scalar().constant()); }

const Value& element_description(const Values& description, size_t position) {
  const Value& each = description[2];
  return each.kind == Value::Kind::array ? each.list->elements.at(position) : each;
}

}  // namespace

Value Evaluator::declare_scalar(const Values& description) {
  const auto kind = static_cast<Sort>(description[sort].scalar().constant());
  if (kind != Sort::boolean && kind != Sort::integer)
    throw Unsupported(kind == Sort::real ? "it has floats" : "it declares a set variable");
  if (description[is_optional].truth.is_true()) throw Unsupported("it declares an optional variable");
  Pool& pool = world_.pool();
  const Formula local = kind == Sort::boolean ? pool.new_truth(Role::local) : pool.new_integer(Role::local);
  const Number number = Value(local).as_number();
  const Set whole = kind == Sort::boolean ? range({zero}, {one}) : range(lowest, highest);
  const Set values = description[domain].set ? description[domain].set : whole;
  locals_.push_back(local);
  reflection_.declare_local(number.value, values);
  if (values != whole) require(values->contains(number));
  return Value(local);
}

Value Evaluator::declare(const Value& description) {
  const Values& parts = description.list->elements;
  if (form_of(parts) == Form::scalar) return declare_scalar(parts);
  List list;
  if (form_of(parts) == Form::structure) {
    for (size_t i = 1; i < parts.size(); ++i) list.elements.push_back(declare(parts[i]));
    return Value(std::move(list), Value::Kind::tuple);
  }
  size_t size = 1;
  for (const Value& index_set : parts[1].list->elements) {
    if (!index_set.set) fail_if(yes);
    size *= list.dimensions.emplace_back(dimension_for(index_set.set)).length;
  }
  for (size_t i = 0; i < size; ++i) list.elements.push_back(declare(element_description(parts, i)));
  return Value(std::move(list));
}

Dimension Evaluator::dimension_for(const Set& index_set) {
  fail_if(sets_.has_members(index_set) & !sets_.is_range(index_set));
  const List members = members_of(index_set);
  size_t length = 0;
  while (length < members.elements.size() && world_.decide(members.guard(length))) ++length;
  return {length == 0 ? one : members.elements[0].number.value, length};
}

void Evaluator::conform(const Value& description, const Value& value) {
  const Values& parts = description.list->elements;
  if (value.kind == Value::Kind::absent) return;
  if (form_of(parts) == Form::scalar) {
    if (parts[cardinality].kind != Value::Kind::absent) throw Unsupported("it declares a cardinality");
    if (const Set& values = parts[domain].set) {
      require(implies(value.occurs, value.set ? sets_.is_subset(value.set, values)
                                              : sets_.contains(values, value.as_number())));
    }
    return;
  }
  const List list = settled(world_, *value.list);
  for (size_t i = 0; form_of(parts) == Form::array && i < list.shape().size(); ++i) {
    const Set& declared = parts[1].list->elements[i].set;
    if (!declared) continue;
    if (!declared->contains(highest).is_false())
      throw Unsupported("it declares an index set that has no end");
    if (!list.elements.empty() || list.shape().size() == 1)
      fail_if(!sets_.are_equal(declared, list.shape()[i].indices()));
  }
  for (size_t i = 0; i < list.elements.size(); ++i)
    conform(form_of(parts) == Form::array ? element_description(parts, i) : parts[i + 1], list.elements[i]);
}

}  // namespace rewrite::prove
