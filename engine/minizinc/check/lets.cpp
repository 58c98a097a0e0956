#include "minizinc/check/lets.hpp"

#include <fmt/format.h>

#include "minizinc/check/agenda.hpp"
#include "minizinc/check/annotations.hpp"
#include "minizinc/check/coercions.hpp"
#include "minizinc/check/descriptions.hpp"
#include "minizinc/check/erasure.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/form.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/reports.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/check/totality.hpp"
#include "minizinc/check/type_insts.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

bool mentions_variables(const Typed& typed) {
  return typed.type.has_var() || std::ranges::any_of(typed.parts, mentions_variables);
}

}  // namespace

Typed Lets::check(const ast::Expression& expression) {
  const Scope scope(scopes_.frame());
  if (scopes_.is_in_model()) check_names_differ(expression);
  std::vector<Typed> steps;
  bool depends_on_variables = false;
  bool may_be_partial = false;
  for (const ast::Declaration& item : expression.locals) {
    if (item.is_constraint) {
      Annotations::Kept name = annotations_.check(item.annotations);
      Typed formula = annotations_.on_expression(coercions_.check_as(*item.value, var_bool, "a constraint"),
                                                 std::move(name));
      depends_on_variables |= formula.type.is_var;
      steps.push_back({Typed::Kind::require, {}, item.value->at, parts_of(std::move(formula))});
      continue;
    }
    check_form(item, scopes_.frame().bindings);
    Type type = types_.type_of(item.type);
    Typed value;
    if (item.value) {
      value = types_.check_value(*item.value, item.type, type);
      if (is_inferred(item.type)) type = complete(item.type, type, value.type);
      value = coercions_.coerce_declared(std::move(value), type, item.name);
      depends_on_variables |= value.type.has_var() && types_.is_constrained(item.type);
      may_be_partial |= value.type.has_var() && value.kind > Typed::Kind::global;
      value = descriptions_.conform(item.type, std::move(value), item.name, item.at);
    } else if (type.has_var() || type.is_optional) {
      agenda_.wake(type);
      value = erasure_.fresh(descriptions_.describe(item.type, type), type, item.name, item.at);
    } else {
      throw Error(item.at, fmt::format("the local parameter `{}` needs a value", item.name));
    }
    steps.push_back(
        {Typed::Kind::bind, {}, item.at, parts_of(std::move(value)), {}, scopes_.declare(item.name, type)});
    if (!item.annotations.empty()) add_local_effects(item, steps);
  }
  Typed result = checker_.check(expression.operands[0]);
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

/// What the annotations of the local that was declared last do.
void Lets::add_local_effects(const ast::Declaration& item, std::vector<Typed>& steps) {
  const Frame::Local local = scopes_.frame().locals.back();
  const auto add = [&](Typed effect) {
    steps.push_back({Typed::Kind::bind, {}, item.at, parts_of(std::move(effect)), {}, scopes_.new_slot()});
  };
  Typed variable = annotations_.on_variable(slot_reference(local.slot, local.type, item.at),
                                            annotations_.check(item.annotations), item.at);
  if (variable.kind != Typed::Kind::local) add(std::move(variable));
  for (const ast::Expression& annotation : item.annotations) {
    if (const std::optional<ast::Expression> call = annotations_.call_on(annotation, item.name))
      add(checker_.check(*call));
  }
  if (!scopes_.frame().is_output && find_annotation(item.annotations, "output") != nullptr)
    add(reports_.local(item, local.slot, local.type));
}

}  // namespace rewrite::minizinc
