#include "minizinc/check/calls.hpp"

#include <fmt/format.h>

#include "minizinc/check/coercions.hpp"
#include "minizinc/check/enums.hpp"
#include "minizinc/check/expansions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/functions.hpp"
#include "minizinc/check/literals.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/overloads.hpp"
#include "minizinc/check/reports.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/special_forms.hpp"
#include "minizinc/check/totality.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

bool is_binary(const ast::Expression& expression) {
  return expression.kind == ast::Kind::call && expression.operands.size() == 2 &&
         expression.annotations.empty();
}

bool is_fold(const ast::Expression& call) {
  static const std::set<std::string_view> folds{"forall", "exists", "xorall", "iffall",
                                                "count",  "sum",    "product"};
  return call.operands.size() == 1 && call.operands[0].kind == ast::Kind::array_comprehension &&
         folds.contains(call.text);
}

std::vector<Type> types_of(const std::vector<Typed>& arguments) {
  std::vector<Type> types;
  types.reserve(arguments.size());
  for (const Typed& argument : arguments) types.push_back(argument.type);
  return types;
}

}  // namespace

Typed Calls::check(const ast::Expression& expression) {
  // The library makes a JSON section only for a visualisation.
  if (!scopes_.is_in_model() && expression.text != "output_to_json_section") return call_chain(expression);
  if (std::optional<Typed> result = reports_.section(expression)) return std::move(*result);
  if (is_fold(expression)) scopes_.frame().folded = expression.operands.data();
  const size_t conditioned = scopes_.frame().conditioned;
  try {
    return call_chain(expression);
  } catch (const Error&) {
    if (scopes_.frame().conditioned == conditioned) throw;
  }
  // An argument that took conditions in has to be fixed after all.
  const Conditions conditions = expression.text == "assert" ? Conditions::ignored : Conditions::handed_up;
  return totality_.with_conditions(conditions, [&] { return call_chain(expression); });
}

Typed Calls::call_chain(const ast::Expression& expression) {
  // `a + b + …` nests to the left, as deep as it is long.
  std::vector<const ast::Expression*> spine{&expression};
  while (spine.back()->operands.size() == 2 && is_binary(spine.back()->operands[0]))
    spine.push_back(spine.back()->operands.data());
  std::optional<Typed> left;
  for (auto step = spine.rbegin(); step != spine.rend(); ++step) {
    std::vector<Typed> arguments;
    arguments.reserve((*step)->operands.size());
    if (left) arguments.push_back(std::move(*left));
    for (size_t i = arguments.size(); i < (*step)->operands.size(); ++i)
      arguments.push_back(checker_.check((*step)->operands[i]));
    left = call_with(**step, std::move(arguments));
    if (scopes_.frame().is_output) left->type = left->type.par();
    totality_.keep_conditions(*left);
  }
  return std::move(*left);
}

Typed Calls::call_with(const ast::Expression& expression, std::vector<Typed> arguments) {
  if (expression.text == "-" && arguments.size() == 1 && arguments[0].kind == Typed::Kind::constant) {
    const Term value = arguments[0].value;
    if (value.is_integer()) return constant(Term::integer(-value.as_integer()), par_int, expression.at);
    if (value.is(Symbol::real)) return literals_.real(-value.as_real(), expression.at);
  }
  if (std::optional<Typed> result = enums_.constructor_call(expression.text, arguments, expression.at))
    return std::move(*result);
  return call(expression.text, std::move(arguments), expression.at, expression.labels);
}

Typed Calls::call(const std::string& name, std::vector<Typed> arguments, Location at,
                  const std::vector<std::string>& labels) {
  const std::vector<Type> types = types_of(arguments);
  const Resolution* resolution = overloads_.resolve(name, types, labels, at);
  if (resolution == nullptr || resolution->overload->owner == Owner::library) {
    if (std::optional<Typed> result = special_forms_.call(name, arguments, at)) return std::move(*result);
  }
  if (resolution == nullptr) overloads_.reject(name, types, labels, at);
  const bool is_standard = resolution->overload->owner == Owner::library;
  if (is_standard) check_comparable(name, types, at);
  Typed result = functions_.invoke(*resolution, std::move(arguments), at);
  if (!is_standard || !name.ends_with("_dbg") || !result.type.is_formula()) return result;
  // Without debugging, not even the arguments are evaluated.
  return coercions_.choose(expansions_.expand("debug_mode", {}, at), std::move(result),
                           constant(Term::boolean(true), par_bool), at);
}

/// The library's comparisons would take members of two enums as integers, and annotations as terms.
void Calls::check_comparable(const std::string& name, const std::vector<Type>& types, Location at) const {
  if (types.size() != 2 || !scopes_.is_in_model() || !scopes_.frame().bindings.empty()) return;
  static const std::set<std::string_view> ordering{"<",   "<=",  ">",    ">=",  "..",
                                                   "<..", "..<", "<..<", "min", "max"};
  const bool orders = ordering.contains(name);
  if (orders && types[0].base == Base::annotation) throw Error(at, "annotations have no order");
  if ((orders || name == "=" || name == "!=") && enums_clash(types[0], types[1])) {
    Error error(at, fmt::format("`{}` cannot compare `{}` with `{}`", name, to_string(types[0]),
                                to_string(types[1])));
    error.hints.emplace_back("to compare their positions, use `enum2int`");
    throw error;
  }
}

}  // namespace rewrite::minizinc
