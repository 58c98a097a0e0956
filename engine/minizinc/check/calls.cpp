// Calls, and the few built-ins that a signature cannot describe: those that are lazy, and those that
// work on tuples and records of any width.
#include "minizinc/check/checker.hpp"

namespace rewrite::minizinc {
namespace {

bool is_binary(const ast::Expression& expression) {
  return expression.kind == ast::Kind::call && expression.operands.size() == 2 &&
         expression.annotations.empty();
}

std::vector<Type> types_of(const std::vector<Typed>& arguments) {
  std::vector<Type> types;
  types.reserve(arguments.size());
  for (const Typed& argument : arguments) types.push_back(argument.type);
  return types;
}

std::string label_of(const Type& type, size_t index) {
  return type.base == Base::record ? "'" + type.parts->labels[index] + "'" : std::to_string(index + 1);
}

/// `a name b` for two structures, field by field.
std::string comparison_text(const std::string& name, const Type& type) {
  if (name == "!=") return "not (a = b)";
  if (name == ">" || name == ">=") return name == ">" ? "b < a" : "b <= a";
  std::string text;
  for (size_t i = type.fields().size(); i-- > 0;) {
    const std::string label = label_of(type, i);
    if (text.empty()) {
      text = fmt::format("a.{0} {1} b.{0}", label, name);
    } else if (name == "=") {
      text = fmt::format("a.{0} = b.{0} /\\ {1}", label, text);
    } else {
      text = fmt::format("a.{0} <= b.{0} /\\ (a.{0} < b.{0} \\/ ({1}))", label, text);
    }
  }
  return text;
}

}  // namespace

Typed Checker::call(const Expression& expression) {
  if (!scopes_.is_in_model()) return call_chain(expression);
  if (std::optional<Typed> result = section_report(expression)) return std::move(*result);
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

Typed Checker::call_chain(const Expression& expression) {
  // `a + b + …` nests to the left, as deep as it is long.
  std::vector<const Expression*> spine{&expression};
  while (spine.back()->operands.size() == 2 && is_binary(spine.back()->operands[0]))
    spine.push_back(spine.back()->operands.data());
  std::optional<Typed> left;
  for (auto step = spine.rbegin(); step != spine.rend(); ++step) {
    std::vector<Typed> arguments;
    arguments.reserve((*step)->operands.size());
    if (left) arguments.push_back(std::move(*left));
    for (size_t i = arguments.size(); i < (*step)->operands.size(); ++i)
      arguments.push_back(check((*step)->operands[i]));
    left = call_with(**step, std::move(arguments));
    if (scopes_.frame().is_output) left->type = left->type.par();
    totality_.keep_conditions(*left);
  }
  return std::move(*left);
}

Typed Checker::call_with(const Expression& expression, std::vector<Typed> arguments) {
  if (expression.text == "-" && arguments.size() == 1 && arguments[0].kind == Typed::Kind::constant) {
    const Term value = arguments[0].value;
    if (value.is_integer()) return constant(Term::integer(-value.as_integer()), par_int, expression.at);
    if (value.is(Symbol::real)) return literals_.real(-value.as_real(), expression.at);
  }
  if (std::optional<Typed> result = constructor_call(expression.text, arguments, expression.at))
    return std::move(*result);
  return call_named(expression.text, std::move(arguments), expression.at, expression.labels);
}

Typed Checker::call_named(const std::string& name, std::vector<Typed> arguments, Location at,
                          const std::vector<std::string>& labels) {
  const std::vector<Type> types = types_of(arguments);
  const Resolution* resolution = resolve(name, types, labels, at);
  if (resolution == nullptr || resolution->overload->owner == Owner::library) {
    if (std::optional<Typed> result = special_form(name, arguments, at)) return std::move(*result);
  }
  if (resolution == nullptr) no_overload(name, types, labels, at);
  const bool is_standard = resolution->overload->owner == Owner::library;
  if (is_standard) check_comparable(name, types, at);
  Typed result = invoke(*resolution, std::move(arguments), at);
  if (!is_standard || !name.ends_with("_dbg") || !result.type.is_formula()) return result;
  // Without debugging, not even the arguments are evaluated.
  return choose(expand("debug_mode", {}, at), std::move(result), constant(Term::boolean(true), par_bool), at);
}

/// The library's comparisons would take members of two enums as integers, and annotations as terms.
void Checker::check_comparable(const std::string& name, const std::vector<Type>& types, Location at) const {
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

std::optional<Typed> Checker::special_form(const std::string& name, std::vector<Typed>& arguments,
                                           Location at) {
  const size_t count = arguments.size();
  if (name == "default" && count == 2) return fallback(std::move(arguments[0]), std::move(arguments[1]), at);
  if (name == "assert" && (count == 2 || count == 3)) {
    Typed condition = coerce_checked(std::move(arguments[0]), par_bool, "the condition of an assertion");
    Typed message = coerce_checked(std::move(arguments[1]), par_string, "the message of an assertion");
    Typed failure = primitive(
        "abort", {}, at, parts_of(expand("\"assertion failed: \" ++ a", parts_of(std::move(message)), at)));
    return choose(std::move(condition),
                  count == 3 ? std::move(arguments[2]) : constant(Term::boolean(true), par_bool),
                  std::move(failure), at);
  }
  if ((name == "trace" || name == "trace_stdout" || name == "trace_logstream") && count == 2) {
    Typed effect = call_named(name, parts_of(std::move(arguments[0])), at);
    const Type type = arguments[1].type;
    return Typed{Typed::Kind::require, type, at, parts_of(std::move(effect), std::move(arguments[1]))};
  }
  const bool is_label = name == "redundant_constraint" || name == "implied_constraint" ||
                        name == "symmetry_breaking_constraint";
  if (is_label && count == 1 && arguments[0].type.is_formula()) {
    // A call would evaluate the formula as an argument, away from the root.
    Typed is_ignored =
        call_named(name == "symmetry_breaking_constraint" ? "mzn_check_ignore_symmetry_breaking_constraints"
                                                          : "mzn_check_ignore_redundant_constraints",
                   {}, at);
    return choose(std::move(is_ignored), constant(Term::boolean(true), par_bool), std::move(arguments[0]),
                  at);
  }
  if (name == "in" && count == 2 && enums_clash(arguments[0].type, arguments[1].type)) {
    throw Error(
        at, fmt::format("`{}` cannot hold `{}`", to_string(arguments[1].type), to_string(arguments[0].type)));
  }
  if (name == "solver_declares" && count == 1 && scopes_.frame().owner == Owner::rules &&
      arguments[0].value && arguments[0].type == par_string)
    return constant(Term::boolean(solver_declares(std::string(arguments[0].value.as_text()))), par_bool, at);
  if (name == "outputJSON" && count <= 1 && scopes_.frame().is_output)
    return json_output(std::move(arguments), at);
  if (name == "outputJSONParameters" && count == 0 && scopes_.frame().sees_model) return json_parameters(at);
  if (name == "file_path" && count == 0)
    return literals_.text(std::filesystem::absolute(at.file->name).parent_path().string() + "/", at);
  if (name == "enum_of" && count == 1) {
    const Type& type = arguments[0].type.is_array() ? arguments[0].type.element() : arguments[0].type;
    if (type.enumeration != nullptr) return global_reference(type.enumeration->members, at);
    return literals_.range(-flat::infinity, flat::infinity, at);
  }
  return structure_operation(name, arguments, at);
}

std::optional<Typed> Checker::structure_operation(const std::string& name, std::vector<Typed>& arguments,
                                                  Location at) {
  if (arguments.empty()) return {};
  const Type first = arguments[0].type;
  std::vector<std::string> words;
  if (name == "zip" &&
      std::ranges::all_of(arguments, [](const Typed& argument) { return argument.type.is_array(); })) {
    for (size_t i = 0; i < arguments.size(); ++i) words.push_back(fmt::format("array1d({:c})[i]", 'a' + i));
    return expand(fmt::format("arrayXd(a, [({},) | i in 1..length(a)])", fmt::join(words, ", ")),
                  std::move(arguments), at);
  }
  if (name == "unzip" && first.is_array() && first.element().base == Base::tuple) {
    for (size_t i = 0; i < first.element().fields().size(); ++i) words.push_back(fmt::format("a.{}", i + 1));
    return expand(fmt::format("({},)", fmt::join(words, ", ")), std::move(arguments), at);
  }
  if (arguments.size() != 2 || !first.is_structure() || !arguments[1].type.is_structure()) return {};
  const Type second = arguments[1].type;
  if (name == "++") {
    concatenate_structures(first, second, at);
    for (const auto& [side, type] : {std::pair{'a', first}, {'b', second}}) {
      for (size_t i = 0; i < type.fields().size(); ++i) {
        const std::string label = label_of(type, i);
        words.push_back(fmt::format("{}{}.{}", type.base == Base::record ? label + ": " : "", side, label));
      }
    }
    return expand(fmt::format("({})", fmt::join(words, ", ")), std::move(arguments), at);
  }
  const bool compares =
      name == "=" || name == "!=" || name == "<" || name == "<=" || name == ">" || name == ">=";
  if (!compares || !(first.has_var() || second.has_var()) || !join(first, second) ||
      enums_clash(first, second))
    return {};
  return expand(comparison_text(name, first), std::move(arguments), at);
}

Typed Checker::fallback(Typed value, Typed otherwise, Location at) {
  std::optional<Type> type = join(value.type.optional(false), otherwise.type);
  if (!type) {
    throw Error(at, fmt::format("the two sides of `default` have different types: `{}` and `{}`",
                                to_string(value.type), to_string(otherwise.type)));
  }
  const bool takes_conditions_in = !type->has_var() && type->can_vary() && !value.type.is_formula() &&
                                   totality_.takes_conditions_of(value);
  if (value.type.has_var() || takes_conditions_in) type = type->var();
  value = coerce(std::move(value), type->optional(true));
  return {Typed::Kind::fallback, *type, at, parts_of(std::move(value), coerce(std::move(otherwise), *type))};
}

}  // namespace rewrite::minizinc
