#include "minizinc/check/items.hpp"

#include <fmt/format.h>

#include "minizinc/check/annotations.hpp"
#include "minizinc/check/check.hpp"
#include "minizinc/check/coercions.hpp"
#include "minizinc/check/enums.hpp"
#include "minizinc/check/expansions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/form.hpp"
#include "minizinc/check/functions.hpp"
#include "minizinc/check/json.hpp"
#include "minizinc/check/mentions.hpp"
#include "minizinc/check/names.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/overloads.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/check/totality.hpp"
#include "minizinc/check/type_insts.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

ast::Expression call_of(std::string name, Location at, std::vector<ast::Expression> operands) {
  ast::Expression call;
  call.kind = ast::Kind::call;
  call.at = at;
  call.text = std::move(name);
  call.operands = std::move(operands);
  return call;
}

}  // namespace

void Items::check_constraint(const ast::Statement& item) {
  checked_.constraints.push_back(scopes_.in_new_frame({}, [&] {
    Annotations::Kept name = annotations_.check(item.annotations);
    Typed formula = checker_.check(item.value);
    // An operator on optional Booleans may give an optional one here, and a plain one in MiniZinc.
    if (formula.type.is_optional && item.value.kind == ast::Kind::call)
      formula = expansions_.expand("a default true", parts_of(std::move(formula)), item.at);
    return annotations_.on_expression(coercions_.coerce_checked(std::move(formula), var_bool, "a constraint"),
                                      std::move(name));
  }));
  checked_.constraints.back().value.at = item.value.at;
}

void Items::check_repeat(const ast::Assignment& item, const Global& global, bool is_json) {
  ast::Expression name = call_of(item.name, item.at, {});
  name.kind = ast::Kind::identifier;
  std::vector<ast::Expression> sides{name, is_json ? from_json(item.value, global.type) : item.value};
  for (ast::Expression& side : sides) {
    if (global.type.is_array()) side = call_of("array1d", item.at, {side});
  }
  check_constraint({item.at, {}, call_of("=", item.at, std::move(sides))});
}

/// `output vis_bar(x)` and `output :: vis_server(page) x` announce their page once, while the model is
/// compiled. So they are evaluated as constraints are. False for any other output item.
bool Items::check_visualisation(const ast::Statement& item) {
  if (!item.annotations.empty() && item.annotations[0].kind == ast::Kind::call &&
      item.annotations[0].text == "vis_server") {
    check_constraint(
        {item.at, {}, call_of("output_to_json_section", item.at, {item.annotations[0], item.value})});
    return true;
  }
  const auto gives_annotation = [](const Overload* overload) {
    return overload->syntax->result.base == ast::Base::annotation && overload->syntax->body;
  };
  if (item.value.kind != ast::Kind::call ||
      std::ranges::none_of(library_.overloads(item.value.text), gives_annotation))
    return false;
  checked_.constraints.push_back(scopes_.in_new_frame(
      {}, [&] { return expansions_.expand("true", parts_of(checker_.check(item.value)), item.at); }));
  return true;
}

void Items::check_output(const ast::Statement& item) {
  if (check_visualisation(item)) return;
  OutputItem output;
  output.text = scopes_.in_new_frame({.is_output = true}, [&] {
    Typed text = checker_.check(item.value);
    if (const Typed* partial = options_.strict_totality ? find_partial(text) : nullptr) {
      Error error(partial->at, "this output expression may be undefined");
      error.hints.emplace_back("give it a value for that case with `default`");
      throw error;
    }
    if (!item.annotations.empty() && item.annotations[0].text == "json_section") {
      output.is_json = true;
      return expansions_.expand("showJSON(a) ++ \"\\n\"", parts_of(std::move(text)), item.at);
    }
    if (text.type.is_array() && text.type.indices().size() > 1)
      text = checker_.call("array1d", parts_of(std::move(text)), item.at);
    if (text.type.is_plain(Base::string)) return text;
    return coercions_.coerce_checked(std::move(text), Type::array_of(par_string.optional()),
                                     "an output item");
  });
  if (!item.annotations.empty()) {
    const ast::Expression& section =
        item.annotations[0].text == "json_section" ? item.annotations[0].operands.at(0) : item.annotations[0];
    output.section = scopes_.in_new_frame(
        {}, [&] { return coercions_.check_as(section, par_string, "an output section"); });
  }
  checked_.outputs.push_back(std::move(output));
}

void Items::check_solve() {
  const std::vector<ast::Solve>& solves = library_.items.solves;
  if (solves.size() > 1)
    throw Error(solves[1].at,
                fmt::format("the model already has a solve item, at {}", to_string(solves[0].at)));
  const ast::Solve item = solves.empty() ? ast::Solve() : solves[0];
  checked_.goal = item.goal;
  checked_.solve_at = item.at;
  checked_.search = scopes_.in_new_frame({}, [&] {
    std::vector<Typed> annotations;
    for (const ast::Expression& annotation : item.annotations) {
      Typed typed = checker_.check(annotation);
      if (typed.type == par_string) continue;
      if (typed.type.is_array())
        typed = checker_.call("seq_search", parts_of(std::move(typed)), annotation.at);
      annotations.push_back(coercions_.coerce_checked(std::move(typed), annotation_type, "an annotation"));
    }
    if (options_.ignores_search && !options_.hints_at_search) annotations.clear();
    return coercions_.list_of(std::move(annotations), {}, item.at);
  });
  if (!item.objective) return;
  checked_.objective = scopes_.in_new_frame({}, [&] {
    Typed objective = checker_.check(*item.objective);
    if (objective.type.is_optional) {
      objective = expansions_.expand(
          item.goal == ast::Goal::minimize ? "a default (ub(deopt(a)) + 1)" : "a default (lb(deopt(a)) - 1)",
          parts_of(std::move(objective)), item.at);
    }
    const Type type = (objective.type.base == Base::real ? par_float : par_int).var();
    return coercions_.coerce_checked(std::move(objective), type, "the objective");
  });
}

void Items::check_alias(const ast::Alias& alias) {
  check_form(alias);
  types_.type_of(alias.type);
}

void Items::check_function(Overload& overload) {
  const ast::Function& syntax = *overload.syntax;
  check_form(syntax);
  if (overload.owner == Owner::model) {
    check_atom(overload);
    check_marks(syntax.annotations);
    for (const ast::Declaration& parameter : syntax.parameters) check_marks(parameter.annotations);
  }
  if (std::ranges::any_of(syntax.parameters,
                          [](const ast::Declaration& parameter) { return is_generic(parameter.type); })) {
    if (overload.owner == Owner::model)
      for_each_mention(syntax, [&](const ast::Expression& mention) { check_declared(mention); });
    return;
  }
  Resolution resolution{&overload, {}, {}, {}};
  scopes_.in_new_frame(frame_for(overload, {}), [&] {
    for (const ast::Declaration& parameter : syntax.parameters) {
      scopes_.declare(parameter.name, resolution.parameters.emplace_back(types_.type_of(parameter.type)));
    }
    return Typed();
  });
  for (size_t i = 0; i < syntax.parameters.size(); ++i) {
    const std::optional<ast::Expression>& value = syntax.parameters[i].value;
    if (!value) continue;
    scopes_.in_new_frame(frame_for(overload, {}), [&] {
      return coercions_.check_as(*value, resolution.parameters[i], "the default value");
    });
  }
  if (overload.owner == Owner::model) overloads_.check_distinct(overload, resolution.parameters);
  functions_.instantiate(resolution, resolution.parameters);
}

/// The annotations on a signature, which are never evaluated.
void Items::check_marks(const std::vector<ast::Expression>& annotations) {
  for (const ast::Expression& annotation : annotations) {
    if (annotation.kind < ast::Kind::string)
      coercions_.check_as(annotation, annotation_type, "an annotation");
    check_declared(annotation);
  }
}

/// An annotation without parameters is a name like a variable's, and has no overloads of its own kind.
void Items::check_atom(const Overload& overload) {
  const auto is_atom = [](const Overload* other) {
    return other->owner == Owner::model && !other->syntax->has_parameter_list &&
           other->syntax->result.base == ast::Base::annotation;
  };
  if (!is_atom(&overload)) return;
  const ast::Function& syntax = *overload.syntax;
  const Names::Name* name = names_.find(syntax.name);
  const Location first = name != nullptr
                             ? name->at
                             : (*std::ranges::find_if(library_.overloads(syntax.name), is_atom))->syntax->at;
  if (first != syntax.at)
    throw Error(syntax.at, fmt::format("`{}` is already declared at {}", syntax.name, to_string(first)));
}

/// As much as can be said of an identifier or a call without its types: something has that name.
void Items::check_declared(const ast::Expression& mention) {
  static const std::set<std::string_view> special{
      "assert", "default", "enum_of", "file_path", "outputJSON", "outputJSONParameters", "unzip", "zip"};
  const std::string& name = mention.text;
  const bool is_call = mention.kind == ast::Kind::call;
  if ((!is_call && mention.kind != ast::Kind::identifier) || names_.find(name) != nullptr) return;
  if (!library_.overloads(name).empty() || special.contains(name) || enums_.is_constructor(name)) return;
  if (!is_call) checker_.check(mention);
  // Open ranges and inverse constructors have no declaration of their own.
  if (name.find("..") == std::string::npos && !name.ends_with("⁻¹"))
    overloads_.reject(name, {}, {}, mention.at);
}

}  // namespace rewrite::minizinc
