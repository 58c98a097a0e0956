#include "minizinc/check/annotations.hpp"

#include "minizinc/check/coercions.hpp"
#include "minizinc/check/expansions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/literals.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/check/totality.hpp"
#include "minizinc/library.hpp"

namespace rewrite::minizinc {
namespace {

bool takes_subject(const Overload* overload) {
  return std::ranges::any_of(overload->syntax->parameters, [](const ast::Declaration& parameter) {
    return find_annotation(parameter.annotations, "annotated_expression") != nullptr;
  });
}

bool is_directive(const Overload* overload) { return has_annotation(*overload->syntax, "directive"); }

bool is_name(const Overload* overload) { return has_annotation(*overload->syntax, "naming"); }

}  // namespace

Typed Annotations::annotate(Typed typed, const std::vector<ast::Expression>& annotations) {
  Kept kept = check(annotations);
  const Location at = typed.at;
  // As in MiniZinc, an annotation on an identifier says nothing of its variable.
  if (typed.kind <= Typed::Kind::global) kept.for_solver.clear();
  if (typed.kind == Typed::Kind::call && typed.instance->captures_annotations) {
    typed.parts.back() = coercions_.coerce_checked(coercions_.literal_list(annotations, at),
                                                   Type::array_of(annotation_type), "the annotations");
  }
  const bool asks_for_domains = find_annotation(annotations, "domain") != nullptr ||
                                find_annotation(annotations, "domain_propagation") != nullptr;
  const bool is_relation =
      typed.builtin == "equal" || (typed.kind == Typed::Kind::call && typed.instance->is_built_in);
  if (asks_for_domains && is_relation && typed.type == var_bool)
    typed = expansions_.expand("domain_consistent(a)", parts_of(std::move(typed)), at);
  return on_expression(std::move(typed), std::move(kept));
}

Annotations::Kept Annotations::check(const std::vector<ast::Expression>& annotations) {
  Kept kept;
  for (const ast::Expression& annotation : annotations) {
    const auto is = [&](bool (*test)(const Overload*)) {
      return (annotation.kind == ast::Kind::call || annotation.kind == ast::Kind::identifier) &&
             std::ranges::any_of(library_.overloads(annotation.text), test);
    };
    if (is(takes_subject)) continue;
    Typed typed = checker_.check(annotation);
    if (is(is_name) && typed.parts.size() == 1 && typed.parts[0].type == par_string) {
      kept.name = std::move(typed.parts[0]);
    } else if (typed.type == par_string) {
      kept.name = std::move(typed);
    } else {
      typed = coercions_.coerce_checked(std::move(typed), annotation_type, "an annotation");
      if (!is(is_directive)) kept.for_solver.push_back(std::move(typed));
    }
  }
  return kept;
}

Typed Annotations::on_expression(Typed subject, Kept kept) {
  const Location at = subject.at;
  if (!subject.type.is_var) kept.for_solver.clear();
  const bool is_scalar = !subject.type.parts && subject.type.base != Base::bottom &&
                         (subject.type.is_var || subject.type.is_formula());
  if (scopes_.frame().is_output || !is_scalar || (!kept.name && kept.for_solver.empty())) return subject;
  totality_.keep_conditions(subject);
  const Type type = subject.type;
  return primitive("annotated", type, at,
                   parts_of(std::move(subject), kept.name ? std::move(*kept.name) : literals_.text("", at),
                            coercions_.list_of(std::move(kept.for_solver), {}, at)));
}

Typed Annotations::on_variable(Typed variable, Kept kept, Location at) {
  const Type type = variable.type;
  if (scopes_.frame().is_output || !type.has_var() || kept.for_solver.empty()) return variable;
  return primitive("declare_annotated", type, at,
                   parts_of(std::move(variable), coercions_.list_of(std::move(kept.for_solver), {}, at)));
}

std::optional<ast::Expression> Annotations::call_on(const ast::Expression& annotation,
                                                    const std::string& subject) {
  if (annotation.kind != ast::Kind::call && annotation.kind != ast::Kind::identifier) return {};
  for (const Overload* overload : library_.overloads(annotation.text)) {
    const std::vector<ast::Declaration>& parameters = overload->syntax->parameters;
    const auto taker = std::ranges::find_if(parameters, [](const ast::Declaration& parameter) {
      return find_annotation(parameter.annotations, "annotated_expression") != nullptr;
    });
    if (taker == parameters.end() || !overload->syntax->body ||
        parameters.size() != annotation.operands.size() + 1)
      continue;
    ast::Expression name;
    name.kind = ast::Kind::identifier;
    name.at = annotation.at;
    name.text = subject;
    ast::Expression call = annotation;
    call.kind = ast::Kind::call;
    call.operands.insert(call.operands.begin() + (taker - parameters.begin()), name);
    return call;
  }
  return {};
}

}  // namespace rewrite::minizinc
