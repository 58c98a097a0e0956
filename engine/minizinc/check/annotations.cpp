#include "minizinc/check/annotations.hpp"

#include "minizinc/check/coercions.hpp"
#include "minizinc/check/expansions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/library.hpp"

namespace rewrite::minizinc {

Typed Annotations::annotate(Typed typed, const std::vector<ast::Expression>& annotations) {
  check(annotations);
  const Location at = typed.at;
  if (typed.kind == Typed::Kind::call && typed.instance->captures_annotations) {
    typed.parts.back() = coercions_.coerce_checked(coercions_.literal_list(annotations, at),
                                                   Type::array_of(annotation_type), "the annotations");
  }
  const bool asks_for_domains = find_annotation(annotations, "domain") != nullptr ||
                                find_annotation(annotations, "domain_propagation") != nullptr;
  const bool is_relation =
      typed.builtin == "equal" || (typed.kind == Typed::Kind::call && typed.instance->is_built_in);
  if (!asks_for_domains || !is_relation || typed.type != var_bool) return typed;
  return expansions_.expand("domain_consistent(a)", parts_of(std::move(typed)), at);
}

void Annotations::check(const std::vector<ast::Expression>& annotations) {
  for (const ast::Expression& annotation : annotations) {
    const bool is_named = annotation.kind == ast::Kind::call || annotation.kind == ast::Kind::identifier;
    const auto takes_subject = [](const Overload* overload) {
      return std::ranges::any_of(overload->syntax->parameters, [](const ast::Declaration& parameter) {
        return find_annotation(parameter.annotations, "annotated_expression") != nullptr;
      });
    };
    if (is_named && std::ranges::any_of(library_.overloads(annotation.text), takes_subject)) continue;
    Typed typed = checker_.check(annotation);
    if (typed.type != par_string)
      coercions_.coerce_checked(std::move(typed), annotation_type, "an annotation");
  }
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
