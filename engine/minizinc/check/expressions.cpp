// Literals, names, conditionals, `let`, tuples and records.
#include <numeric>

#include "minizinc/check/checker.hpp"
#include "rewrite/spelling.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::minizinc {
namespace {

bool mentions_variables(const Typed& typed) {
  return typed.type.has_var() || std::ranges::any_of(typed.parts, mentions_variables);
}

bool may_abort(const Typed& typed) {
  check_stack();
  return typed.builtin == "abort" || std::ranges::any_of(typed.parts, may_abort);
}

/// Whether a variable condition could choose this branch of an `if`. It would evaluate the others too.
bool is_choosable(const Typed& branch) { return branch.type.can_vary() && !may_abort(branch); }

}  // namespace

using ast::Kind;

Typed Checker::check(const Expression& expression) {
  check_stack();
  Typed typed = check_bare(expression);
  if (!expression.annotations.empty()) typed = annotate(std::move(typed), expression.annotations);
  if (scopes_.frame().is_output) typed.type = typed.type.par();
  totality_.keep_conditions(typed);
  agenda_.wake(typed.type);
  return typed;
}

Typed Checker::check_as(const Expression& expression, const Type& type, std::string_view what) {
  return coerce_checked(check(expression), type, what);
}

Typed Checker::check_bare(const Expression& expression) {
  const Location at = expression.at;
  switch (expression.kind) {
    case Kind::integer:
      return Literals::integer(expression.integer, at);
    case Kind::real:
      return literals_.real(expression.real, at);
    case Kind::boolean:
      return constant(Term::boolean(expression.integer != 0), par_bool, at);
    case Kind::string:
      return literals_.text(expression.text, at);
    case Kind::infinity:
      return constant(Term::integer(Term::infinity), par_int, at);
    case Kind::absent:
      return constant(Term::absent(), Type().optional(), at);
    case Kind::anonymous:
      return fresh(describe_unconstrained(par_int.var()), Type().var(), "_", at);
    case Kind::identifier:
      return identifier(expression);
    case Kind::call:
      return call(expression);
    case Kind::set:
      return to_set(literal_list(expression.operands, at), at);
    case Kind::integer_set:
      return literals_.integer_set(expression);
    case Kind::array:
      return literal_list(expression.operands, at);
    case Kind::integers:
      return literals_.integers(expression);
    case Kind::matrix:
      return matrix(expression);
    case Kind::indexed_array:
      return indexed(literal_list(expression.keys, at), literal_list(expression.operands, at), at);
    case Kind::array_comprehension:
      return comprehension(expression);
    case Kind::set_comprehension:
      return to_set(comprehension(expression), at);
    case Kind::tuple:
    case Kind::record:
      return structure(expression);
    case Kind::access:
      return access(expression);
    case Kind::field:
      return field(check(expression.operands[0]), expression.text, at);
    case Kind::conditional:
      return conditional(expression);
    case Kind::let:
      return let(expression);
  }
  return {};
}

Typed Checker::annotate(Typed typed, const std::vector<Expression>& annotations) {
  check_annotations(annotations);
  const Location at = typed.at;
  if (typed.kind == Typed::Kind::call && typed.instance->captures_annotations) {
    typed.parts.back() =
        coerce_checked(literal_list(annotations, at), Type::array_of(annotation_type), "the annotations");
  }
  const bool asks_for_domains = find_annotation(annotations, "domain") != nullptr ||
                                find_annotation(annotations, "domain_propagation") != nullptr;
  const bool is_relation =
      typed.builtin == "equal" || (typed.kind == Typed::Kind::call && typed.instance->is_built_in);
  if (!asks_for_domains || !is_relation || typed.type != var_bool) return typed;
  return expand("domain_consistent(a)", parts_of(std::move(typed)), at);
}

/// Other annotations on expressions are hints, which are checked for misspelt names and then dropped.
void Checker::check_annotations(const std::vector<Expression>& annotations) {
  for (const Expression& annotation : annotations) {
    const bool is_named = annotation.kind == Kind::call || annotation.kind == Kind::identifier;
    const auto takes_subject = [](const Overload* overload) {
      return std::ranges::any_of(overload->syntax->parameters, [](const ast::Declaration& parameter) {
        return find_annotation(parameter.annotations, "annotated_expression") != nullptr;
      });
    };
    if (is_named && std::ranges::any_of(library_.overloads(annotation.text), takes_subject)) continue;
    Typed typed = check(annotation);
    if (typed.type != par_string) coerce_checked(std::move(typed), annotation_type, "an annotation");
  }
}

Typed Checker::identifier(const Expression& expression) {
  const std::string& name = expression.text;
  if (const Frame::Local* local = scopes_.find(name)) {
    if (local->is_unbound) throw Error(expression.at, fmt::format("the pattern does not bind `{}`", name));
    return slot_reference(local->slot, local->type, expression.at);
  }
  if (const auto found = names_.find(name);
      found != names_.end() && (scopes_.frame().sees_model || found->second.at.file->built_in)) {
    if (found->second.kind == Name::Kind::global) return global_reference(found->second.index, expression.at);
    if (found->second.kind == Name::Kind::member) return member(found->second, expression.at);
    const ast::TypeInst& alias = library_.items.aliases[found->second.index].type;
    if (alias.base == ast::Base::domain && !alias.is_set) return check(*alias.domain);
    throw Error(expression.at, fmt::format("`{}` is a type, not a value", name));
  }
  if (const Resolution* atom = resolve(name, {}, {}, expression.at, true))
    return invoke(*atom, {}, expression.at);
  Error error(expression.at, fmt::format("`{}` is not declared", name));
  std::vector<std::string_view> known;
  for (const Frame::Local& other : scopes_.frame().locals) known.emplace_back(other.name);
  for (const auto& [other, meaning] : names_) known.emplace_back(other);
  suggest(error, name, known);
  if (error.hints.empty()) suggest(error, name, library_.function_names());
  throw error;
}

Typed Checker::conditional(const Expression& expression) {
  const std::vector<Expression>& operands = expression.operands;
  const auto condition = [&](size_t i) { return check_as(operands[i], var_bool, "a condition"); };
  const auto as_fixed = [&](size_t i) {
    return totality_.fixed_if_possible(Conditions::ignored, [&] { return condition(i); });
  };
  const auto is_condition = [&](size_t i) { return i % 2 == 0 && i + 1 < operands.size(); };
  const size_t conditioned = scopes_.frame().conditioned;
  std::vector<Typed> parts;
  for (size_t i = 0; i < operands.size(); ++i) {
    parts.push_back(!is_condition(i)                                     ? check(operands[i])
                    : scopes_.frame().conditions == Conditions::taken_in ? condition(i)
                                                                         : as_fixed(i));
  }
  bool must_be_fixed = false;
  for (size_t i = 0; i < parts.size() && scopes_.frame().conditioned != conditioned; ++i)
    must_be_fixed |= !is_condition(i) && !is_choosable(parts[i]);
  for (size_t i = 0; must_be_fixed && is_condition(i); i += 2) parts[i] = as_fixed(i);
  return join_branches(std::move(parts), expression.at);
}

/// `parts` are conditions and branches in turn.
Typed Checker::join_branches(std::vector<Typed> parts, Location at) {
  if (parts.size() % 2 == 0) {
    const Type type = parts[1].type;
    if (type.base == Base::boolean && !type.is_set) {
      parts.push_back(constant(Term::boolean(true), par_bool));
    } else if (type.base == Base::string) {
      parts.push_back(literals_.text(""));
    } else if (type.is_array()) {
      parts.push_back(list_of({}, {}, at));
    } else if (type.base == Base::annotation) {
      parts.push_back(expand("empty_annotation", {}, at));
    } else {
      throw Error(at, fmt::format("an `if` of type `{}` needs an `else`", to_string(type)));
    }
  }
  Typed result = std::move(parts.back());
  for (size_t i = parts.size() - 1; i > 0; i -= 2) {
    result = choose(std::move(parts[i - 2]), std::move(parts[i - 1]), std::move(result), at);
  }
  return result;
}

Typed Checker::choose(Typed condition, Typed then, Typed otherwise, Location at) {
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

Typed Checker::check_for(const Expression& expression, bool must_be_fixed) {
  return must_be_fixed ? totality_.as_fixed([&] { return check(expression); }) : check(expression);
}

/// The value of a declaration whose type is `type`, as far as that is known.
Typed Checker::check_value(const Expression& value, const ast::TypeInst& syntax, const Type& type) {
  if (type.has_var() || !is_inferred(syntax)) return check_for(value, !type.has_var());
  return totality_.fixed_if_possible(Conditions::handed_up, [&] { return check(value); });
}

/// What the annotations of the local that was declared last do.
void Checker::add_local_effects(const ast::Declaration& item, std::vector<Typed>& steps) {
  const Frame::Local local = scopes_.frame().locals.back();
  const auto add = [&](Typed effect) {
    steps.push_back({Typed::Kind::bind, {}, item.at, parts_of(std::move(effect)), {}, scopes_.new_slot()});
  };
  check_annotations(item.annotations);
  for (const Expression& annotation : item.annotations) {
    if (const std::optional<Expression> call = annotation_call(annotation, item.name)) add(check(*call));
  }
  if (!scopes_.frame().is_output && find_annotation(item.annotations, "output") != nullptr)
    add(report_local(item, local.slot, local.type));
}

Typed Checker::let(const Expression& expression) {
  const Scope scope(scopes_.frame());
  if (scopes_.is_in_model()) check_names_differ(expression);
  std::vector<Typed> steps;
  bool depends_on_variables = false;
  bool may_be_partial = false;
  for (const ast::Declaration& item : expression.locals) {
    if (item.is_constraint) {
      Typed formula = check_as(*item.value, var_bool, "a constraint");
      depends_on_variables |= formula.type.is_var;
      steps.push_back({Typed::Kind::require, {}, item.value->at, parts_of(std::move(formula))});
      continue;
    }
    check_form(item, scopes_.frame().bindings);
    Type type = type_of(item.type);
    Typed value;
    if (item.value) {
      value = check_value(*item.value, item.type, type);
      if (is_inferred(item.type)) type = complete(item.type, type, value.type);
      value = coerce_checked(std::move(value), type, fmt::format("the value of `{}`", item.name));
      depends_on_variables |= value.type.has_var() && is_constrained(item.type);
      may_be_partial |= value.type.has_var() && value.kind > Typed::Kind::global;
      value = conform(item.type, std::move(value), item.name, item.at);
    } else if (type.has_var() || type.is_optional) {
      value = fresh(describe(item.type, type), type, item.name, item.at);
    } else {
      throw Error(item.at, fmt::format("the local parameter `{}` needs a value", item.name));
    }
    steps.push_back(
        {Typed::Kind::bind, {}, item.at, parts_of(std::move(value)), {}, scopes_.declare(item.name, type)});
    if (!item.annotations.empty()) add_local_effects(item, steps);
  }
  Typed result = check(expression.operands[0]);
  // A local that the body ignores still has to be defined. A fixed number that is read off a variable, as by
  // `ub`, stays fixed.
  if (may_be_partial && !result.type.has_var() && scopes_.is_in_model())
    depends_on_variables |= result.type.is_formula() || !mentions_variables(result);
  const Type type = depends_on_variables ? totality_.conditional_type(result.type) : result.type;
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    step->type = type;
    step->parts.push_back(std::move(result));
    result = std::move(*step);
  }
  return result;
}

Typed Checker::expand(const std::string& text, std::vector<Typed> values, Location at) {
  auto known = expansions_.find(text);
  if (known == expansions_.end()) {
    known = expansions_.emplace(text, parse_expression(whole(sources_.add({"<built-in>", text, true, {}}))))
                .first;
  }
  Frame inner{Owner::library,      false, scopes_.frame().is_output, {}, {}, scopes_.frame().key,
              scopes_.frame().size};
  Typed result;
  try {
    const Scopes::Enter enter(scopes_, inner);
    for (size_t i = 0; i < values.size(); ++i)
      scopes_.declare(std::string(1, static_cast<char>('a' + i)), values[i].type);
    result = check(known->second);
  } catch (Error& error) {
    error.passed(at, "");
    throw;
  }
  scopes_.frame().size = inner.size;
  scopes_.frame().uses.globals.merge(inner.uses.globals);
  scopes_.frame().uses.instances.insert(scopes_.frame().uses.instances.end(), inner.uses.instances.begin(),
                                        inner.uses.instances.end());
  result.at = at;
  for (size_t i = values.size(); i-- > 0;) {
    const Type type = result.type;
    result = {Typed::Kind::bind,   type, at, parts_of(std::move(values[i]), std::move(result)), {},
              inner.locals[i].slot};
  }
  return result;
}

Typed Checker::structure(const Expression& expression) {
  std::vector<size_t> order(expression.operands.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::string> labels = expression.labels;
  if (expression.kind == Kind::record) {
    std::ranges::sort(order, {}, [&](size_t i) { return expression.labels[i]; });
    std::ranges::sort(labels);
    if (const auto twice = std::ranges::adjacent_find(labels); twice != labels.end()) {
      throw Error(expression.at, fmt::format("the record has two fields named `{}`", *twice));
    }
  }
  std::vector<Typed> parts;
  std::vector<Type> types;
  types.reserve(order.size());
  for (const size_t i : order) types.push_back(parts.emplace_back(check(expression.operands[i])).type);
  return primitive("tuple", Type::structure(std::move(types), std::move(labels)), expression.at,
                   std::move(parts));
}

Typed Checker::field(Typed subject, const std::string& label, Location at) {
  const Type type = subject.type;
  if (type.is_array())
    return map_elements(std::move(subject),
                        [&](Typed element) { return field(std::move(element), label, at); });
  if (!type.is_structure()) throw Error(at, fmt::format("`{}` has no fields", to_string(type)));
  size_t index = 0;
  while (index < type.fields().size() &&
         label != (type.base == Base::record ? type.parts->labels[index] : std::to_string(index + 1))) {
    ++index;
  }
  if (index == type.fields().size()) {
    Error error(at, fmt::format("`{}` has no field `{}`", to_string(type), label));
    suggest(error, label, {type.parts->labels.begin(), type.parts->labels.end()});
    throw error;
  }
  const Type& result = type.fields()[index];
  if (type.is_optional && result.is_array()) {
    throw Error(at,
                fmt::format("the field `{}` is an array, which cannot be absent; use `deopt` first", label));
  }
  return primitive("field", result.optional(result.is_optional || type.is_optional), at,
                   parts_of(std::move(subject), integer_constant(static_cast<std::int64_t>(index))));
}

}  // namespace rewrite::minizinc
