#include "minizinc/check/special_forms.hpp"

#include <fmt/format.h>

#include "minizinc/check/coercions.hpp"
#include "minizinc/check/erasure.hpp"
#include "minizinc/check/expansions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/literals.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/reports.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/check/takeover.hpp"
#include "minizinc/check/totality.hpp"
#include "minizinc/check/type_insts.hpp"
#include "minizinc/library.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

std::string label_of(const Type& type, size_t index) {
  return type.base == Base::record ? "'" + type.parts->labels[index] + "'" : std::to_string(index + 1);
}

}  // namespace

std::optional<Typed> SpecialForms::call(const std::string& name, std::vector<Typed>& arguments, Location at) {
  const size_t count = arguments.size();
  if (name == "default" && count == 2) return fallback(std::move(arguments[0]), std::move(arguments[1]), at);
  if (name == "assert" && (count == 2 || count == 3)) {
    Typed condition =
        coercions_.coerce_checked(std::move(arguments[0]), par_bool, "the condition of an assertion");
    Typed message =
        coercions_.coerce_checked(std::move(arguments[1]), par_string, "the message of an assertion");
    Typed failure = primitive(
        "abort", {}, at,
        parts_of(expansions_.expand("\"assertion failed: \" ++ a", parts_of(std::move(message)), at),
                 constant(Term::boolean(true), par_bool)));
    return coercions_.choose(std::move(condition),
                             count == 3 ? std::move(arguments[2]) : constant(Term::boolean(true), par_bool),
                             std::move(failure), at);
  }
  if ((name == "trace" || name == "trace_stdout" || name == "trace_logstream") && count == 2) {
    Typed effect = checker_.call(name, parts_of(std::move(arguments[0])), at);
    const Type type = arguments[1].type;
    return Typed{Typed::Kind::require, type, at, parts_of(std::move(effect), std::move(arguments[1]))};
  }
  const bool is_label = name == "redundant_constraint" || name == "implied_constraint" ||
                        name == "symmetry_breaking_constraint";
  if (is_label && count == 1 && arguments[0].type.is_formula()) {
    // A call would evaluate the formula as an argument, away from the root.
    Typed is_ignored = checker_.call(name == "symmetry_breaking_constraint"
                                         ? "mzn_check_ignore_symmetry_breaking_constraints"
                                         : "mzn_check_ignore_redundant_constraints",
                                     {}, at);
    return coercions_.choose(std::move(is_ignored), constant(Term::boolean(true), par_bool),
                             std::move(arguments[0]), at);
  }
  if (name == "in" && count == 2 && enums_clash(arguments[0].type, arguments[1].type)) {
    throw Error(
        at, fmt::format("`{}` cannot hold `{}`", to_string(arguments[1].type), to_string(arguments[0].type)));
  }
  if ((name == "solver_declares" || name == "solver_defines") && count == 1 &&
      scopes_.frame().owner == Owner::rules && arguments[0].value && arguments[0].type == par_string) {
    const auto asks = name == "solver_declares" ? solver_declares : solver_defines;
    return constant(Term::boolean(asks(library_, std::string(arguments[0].value.as_text()))), par_bool, at);
  }
  if (name == "fieldwise" && count == 3 && !scopes_.is_in_model() && arguments[0].value &&
      arguments[0].type == par_string && arguments[1].type.is_structure())
    return fieldwise(std::string(arguments[0].value.as_text()), std::move(arguments[1]),
                     std::move(arguments[2]), at);
  if (name == "outputJSON" && count <= 1 && scopes_.frame().is_output)
    return reports_.json_output(std::move(arguments), at);
  if (name == "outputJSONParameters" && count == 0 && scopes_.frame().sees_model)
    return reports_.json_parameters(at);
  if (name == "file_path" && count == 0)
    return literals_.text(std::filesystem::absolute(at.file->name).parent_path().string() + "/", at);
  if (name == "enum_of" && count == 1) {
    const Type& type = arguments[0].type.is_array() ? arguments[0].type.element() : arguments[0].type;
    if (type.enumeration != nullptr) return erasure_.members(*type.enumeration, at);
    return literals_.range(-flat::infinity, flat::infinity, at);
  }
  if (std::optional<Typed> written = flat_constraint(name, arguments, at)) return written;
  return structure_operation(name, arguments, at);
}

/// A solver's library may state one flat constraint by another. That one is written as it stands: as a
/// formula, it could lead back to the first.
std::optional<Typed> SpecialForms::flat_constraint(const std::string& name, std::vector<Typed>& arguments,
                                                   Location at) {
  Frame& frame = scopes_.frame();
  const auto is_flat = [](const Overload* overload) {
    return overload->owner == Owner::rules && has_annotation(*overload->syntax, "flat");
  };
  if (frame.owner != Owner::solver || solver_declares(library_, name) ||
      std::ranges::none_of(library_.overloads(name), is_flat))
    return {};
  const auto call_as = [&](Owner owner) {
    const Override<Owner> caller(frame.owner, owner);
    return checker_.call(name, arguments, at);
  };
  try {
    return coercions_.choose(primitive("at_root", par_bool, at, {}), call_as(Owner::rules),
                             call_as(Owner::library), at);
  } catch (const Error&) {
    // It is another overload of that name, or the library has none.
    return {};
  }
}

std::optional<Typed> SpecialForms::structure_operation(const std::string& name, std::vector<Typed>& arguments,
                                                       Location at) {
  if (arguments.empty()) return {};
  const Type first = arguments[0].type;
  std::vector<std::string> words;
  if (name == "zip" &&
      std::ranges::all_of(arguments, [](const Typed& argument) { return argument.type.is_array(); })) {
    for (size_t i = 0; i < arguments.size(); ++i) words.push_back(fmt::format("array1d({:c})[i]", 'a' + i));
    return expansions_.expand(fmt::format("arrayXd(a, [({},) | i in 1..length(a)])", fmt::join(words, ", ")),
                              std::move(arguments), at);
  }
  if (name == "unzip" && first.is_array() && first.element().base == Base::tuple) {
    for (size_t i = 0; i < first.element().fields().size(); ++i) words.push_back(fmt::format("a.{}", i + 1));
    return expansions_.expand(fmt::format("({},)", fmt::join(words, ", ")), std::move(arguments), at);
  }
  if (name != "++" || arguments.size() != 2 || !first.is_structure() || !arguments[1].type.is_structure())
    return {};
  const Type second = arguments[1].type;
  concatenate_structures(first, second, at);
  for (const auto& [side, type] : {std::pair{'a', first}, {'b', second}}) {
    for (size_t i = 0; i < type.fields().size(); ++i) {
      const std::string label = label_of(type, i);
      words.push_back(fmt::format("{}{}.{}", type.base == Base::record ? label + ": " : "", side, label));
    }
  }
  return expansions_.expand(fmt::format("({})", fmt::join(words, ", ")), std::move(arguments), at);
}

/// The list of `name(x.1, y.1)`, `name(x.2, y.2)` and so on, for two structures of one type.
Typed SpecialForms::fieldwise(const std::string& name, Typed left, Typed right, Location at) {
  return scopes_.with(std::move(left), [&](const Typed& x) {
    return scopes_.with(std::move(right), [&](const Typed& y) {
      std::vector<Typed> results;
      for (size_t i = 0; i < x.type.fields().size(); ++i) {
        const std::string label =
            x.type.base == Base::record ? x.type.parts->labels[i] : std::to_string(i + 1);
        results.push_back(
            checker_.call(name, parts_of(erasure_.field(x, label, at), erasure_.field(y, label, at)), at));
      }
      return coercions_.list_of(std::move(results), {}, at);
    });
  });
}

Typed SpecialForms::fallback(Typed value, Typed otherwise, Location at) {
  std::optional<Type> type = join(value.type.optional(false), otherwise.type);
  if (!type) {
    throw Error(at, fmt::format("the two sides of `default` have different types: `{}` and `{}`",
                                to_string(value.type), to_string(otherwise.type)));
  }
  const bool takes_conditions_in = !type->has_var() && type->can_vary() && !value.type.is_formula() &&
                                   totality_.takes_conditions_of(value);
  if (value.type.has_var() || takes_conditions_in) type = type->var();
  value = coercions_.coerce(std::move(value), type->optional(true));
  return {Typed::Kind::fallback, *type, at,
          parts_of(std::move(value), coercions_.coerce(std::move(otherwise), *type))};
}

}  // namespace rewrite::minizinc
