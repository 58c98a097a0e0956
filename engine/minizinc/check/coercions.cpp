// Makes coercions explicit. Those that change no value at run time (par to var, enum to int) leave no trace.
#include "minizinc/check/checker.hpp"

namespace rewrite::minizinc {
namespace {

bool changes_value(const Type& from, const Type& to) {
  if (from.is_set && to.is_array()) return true;
  if (from.base == Base::bottom) return from.is_var;
  if (!from.parts) return from.base != to.base && !(from.is_set && to.base == Base::integer);
  return !std::ranges::equal(from.fields(), to.fields(), std::not_fn(changes_value));
}

}  // namespace

Typed Checker::coerce_checked(Typed value, const Type& type, std::string_view what) {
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

Typed Checker::coerce(Typed value, const Type& type) {
  const Type from = value.type;
  const Location at = value.at;
  if (!changes_value(from, type)) return value;
  const Type result = from.has_var() ? type : type.par();
  agenda_.wake(result);
  if (from.is_set && type.is_array()) {
    Typed members = from.base == Base::boolean ? expand("[i | i in a]", parts_of(std::move(value)), at)
                                               : primitive("set2array", Type::array_of(from.set(false)), at,
                                                           parts_of(std::move(value)));
    return coerce(std::move(members), type);
  }
  if (from.base == Base::bottom) {
    return value.builtin == "declare_local" ? fresh(describe_unconstrained(type.var()), type.var(), "_", at)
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
    return map_elements(std::move(value),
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
      return choose(expand("occurs(a)", parts_of(whole), at), std::move(rebuilt),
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

}  // namespace rewrite::minizinc
