#include "minizinc/check/coercions.hpp"

#include <fmt/format.h>

#include "minizinc/check/agenda.hpp"
#include "minizinc/check/erasure.hpp"
#include "minizinc/check/expansions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/literals.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/scopes.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

bool changes_value(const Type& from, const Type& to) {
  if (from.is_set && to.is_array()) return true;
  if (from.base == Base::bottom) return from.is_var;
  if (!from.parts) return from.base != to.base && !(from.is_set && to.base == Base::integer);
  return !std::ranges::equal(from.fields(), to.fields(), std::not_fn(changes_value));
}

/// An array literal takes the enum indices of its declaration, and another declared array does not.
void check_index_types(const Typed& value, const Type& type, const std::string& name) {
  if (value.kind != Typed::Kind::global || !value.type.is_array() || !type.is_array()) return;
  for (size_t i = 0; i < std::min(type.indices().size(), value.type.indices().size()); ++i) {
    if (type.indices()[i] == nullptr || value.type.indices()[i] != nullptr) continue;
    Error error(value.at, fmt::format("the value of `{}` must be `{}`, not `{}`", name, to_string(type),
                                      to_string(value.type)));
    error.hints.push_back(fmt::format("give it those index sets with `array{}d`", type.indices().size()));
    throw error;
  }
}

}  // namespace

Typed Coercions::coerce(Typed value, const Type& type) {
  const Type from = value.type;
  const Location at = value.at;
  if (!changes_value(from, type)) return value;
  const Type result = from.has_var() ? type : type.par();
  agenda_.wake(result);
  if (from.is_set && type.is_array()) {
    Typed members =
        from.base == Base::boolean
            ? expansions_.expand("[i | i in a]", parts_of(std::move(value)), at)
            : primitive("set2array", Type::array_of(from.set(false)), at, parts_of(std::move(value)));
    return coerce(std::move(members), type);
  }
  if (from.base == Base::bottom) {
    return value.builtin == "declare_local"
               ? erasure_.fresh(erasure_.describe_unconstrained(type.var()), type.var(), "_", at)
               : value;
  }
  if (value.kind == Typed::Kind::list || value.builtin == "tuple" ||
      value.kind == Typed::Kind::comprehension) {
    for (size_t i = 0; i < value.parts.size(); ++i) {
      value.parts[i] = coerce(std::move(value.parts[i]), type.fields()[type.is_array() ? 0 : i]);
    }
    value.type = result;
    return value;
  }
  if (from.is_array() && (from.element().parts || type.element().parts)) {
    return erasure_.map_elements(std::move(value),
                                 [&](Typed element) { return coerce(std::move(element), type.element()); });
  }
  if (from.is_structure()) {
    return scopes_.with(std::move(value), [&](const Typed& whole) {
      std::vector<Typed> fields;
      for (size_t i = 0; i < from.fields().size(); ++i) {
        Typed part = primitive("field", from.fields()[i], at,
                               parts_of(whole, integer_constant(static_cast<std::int64_t>(i))));
        fields.push_back(coerce(std::move(part), type.fields()[i]));
      }
      Typed rebuilt = primitive("tuple", result, at, std::move(fields));
      if (!from.is_optional) return rebuilt;
      return choose(expansions_.expand("occurs(a)", parts_of(whole), at), std::move(rebuilt),
                    constant(Term::absent(), Type().optional()), at);
    });
  }
  const Type& leaf = type.is_array() ? type.element() : type;
  if ((from.is_array() ? from.element() : from).base == Base::bottom) return value;
  if (value.kind == Typed::Kind::constant && value.value.is_integer() &&
      flat::is_finite(value.value.as_integer())) {
    return literals_.real(static_cast<double>(value.value.as_integer()), at);
  }
  Type precise = from.has_var() || from.is_array() ? result : result.optional(from.is_optional);
  return primitive(leaf.base == Base::real ? "to_real" : "to_integer", std::move(precise), at,
                   parts_of(std::move(value)));
}

Typed Coercions::coerce_checked(Typed value, const Type& type, std::string_view what) {
  if (coercion_cost(value.type, type)) return coerce(std::move(value), type);
  Error error(value.at,
              fmt::format("{} must be `{}`, not `{}`", what, to_string(type), to_string(value.type)));
  if (coercion_cost(value.type.par(), type))
    error.hints.emplace_back("it depends on a variable, and a fixed value is needed here");
  if (value.type.is_optional && coercion_cost(value.type.optional(false), type)) {
    error.hints.emplace_back("it may be absent: give it a value for that case with `default`");
  }
  throw error;
}

Typed Coercions::coerce_declared(Typed value, const Type& type, const std::string& name) {
  check_index_types(value, type, name);
  return coerce_checked(std::move(value), type, fmt::format("the value of `{}`", name));
}

Typed Coercions::check_as(const ast::Expression& expression, const Type& type, std::string_view what) {
  return coerce_checked(checker_.check(expression), type, what);
}

Typed Coercions::choose(Typed condition, Typed then, Typed otherwise, Location at) {
  std::optional<Type> type = join(then.type, otherwise.type);
  if (!type) {
    throw Error(at, fmt::format("the branches have different types: `{}` and `{}`", to_string(then.type),
                                to_string(otherwise.type)));
  }
  if (condition.type.is_var) {
    if (!(type->is_array() ? type->element() : *type).can_vary()) {
      throw Error(at, fmt::format("a condition that is a variable cannot choose between values of type `{}`",
                                  to_string(*type)));
    }
    type = type->var();
  }
  return {
      Typed::Kind::conditional, *type, at,
      parts_of(std::move(condition), coerce(std::move(then), *type), coerce(std::move(otherwise), *type))};
}

Typed Coercions::list_of(std::vector<Typed> elements, Term shape, Location at) {
  if (!shape) shape = literals_.shape({std::ssize(elements)});
  Type element;
  for (const Typed& next : elements) {
    const std::optional<Type> common = join(element, next.type);
    if (!common) {
      throw Error(next.at ? next.at : at, fmt::format("this element is `{}`, but those before it are `{}`",
                                                      to_string(next.type), to_string(element)));
    }
    element = *common;
  }
  const std::function<bool(const Type&)> is_impossible = [&](const Type& type) {
    if (type.is_optional && (type.parts ? type.has_var() : type.is_set && type.is_var)) return true;
    return type.parts && std::ranges::any_of(type.fields(), is_impossible);
  };
  if (is_impossible(element))
    throw Error(at, fmt::format("the elements would be `{}`, which is not a valid type", to_string(element)));
  for (Typed& next : elements) next = coerce(std::move(next), element);
  const Type type =
      Type::array_of(element, std::vector<const Enumeration*>(shape.is(Symbol::tuple) ? shape.size() : 1));
  return literals_.list(std::move(elements), shape, type, at);
}

Typed Coercions::literal_list(const std::vector<ast::Expression>& elements, Location at) {
  std::vector<Typed> parts;
  parts.reserve(elements.size());
  for (const ast::Expression& element : elements) parts.push_back(checker_.check(element));
  return list_of(std::move(parts), {}, at);
}

}  // namespace rewrite::minizinc
