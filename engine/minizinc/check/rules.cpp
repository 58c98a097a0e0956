// Rules in MiniZinc syntax. A pattern is checked as an expression, and the result is read as a `Pattern`.
#include "minizinc/check/rules.hpp"

#include <fmt/format.h>

#include "minizinc/check/coercions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/operators.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/check/type_insts.hpp"
#include "minizinc/primitives/views.hpp"
#include "minizinc/runtime.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

void collect_slots(const Typed& pattern, std::set<std::uint32_t>& slots) {
  if (pattern.kind == Typed::Kind::local) slots.insert(pattern.slot);
  for (const Typed& part : pattern.parts) collect_slots(part, slots);
  for (const Loop& loop : pattern.loops) collect_slots(loop.source, slots);
}

bool is_plain_operand(const Typed& typed) {
  return typed.kind == Typed::Kind::local || typed.kind == Typed::Kind::constant ||
         typed.builtin == "declare_local";
}

/// Whether every part of a conjunction says what kind of constraint it is.
bool names_each_part(const Typed& typed) {
  if (typed.builtin == "and") return std::ranges::all_of(typed.parts, names_each_part);
  return !is_plain_operand(typed.builtin == "not" ? typed.parts[0] : typed);
}

void collect_identifiers(const ast::Expression& expression, std::set<std::string>& names) {
  if (expression.kind == ast::Kind::identifier) names.insert(expression.text);
  for (const ast::Expression& operand : expression.operands) collect_identifiers(operand, names);
  for (const ast::Generator& generator : expression.generators) collect_identifiers(generator.source, names);
}

Typed with_vector(const Frame::Local& local, Typed body) {
  const Type type = body.type;
  Typed vector = primitive("as_vector", local.type, {}, parts_of(slot_reference(local.slot, local.type)));
  return {Typed::Kind::bind, type, {}, parts_of(std::move(vector), std::move(body)), {}, local.slot};
}

int stage_of(const RuleText& text) {
  if (text.stage == nullptr || text.stage->text == "normalise") return flat::Stage::normalise;
  if (text.stage->text == "lower") return flat::Stage::lower;
  if (text.stage->text == "emit") return flat::Stage::emit;
  throw Error({text.stage, 0},
              "`stage` is `normalise` or `lower`, or `emit` for a rule on a flat constraint");
}

/// `auto` is asked only where `when` holds.
std::optional<ast::Expression> guard_of(const RuleText& text) {
  if (text.when == nullptr && text.automatic == nullptr) return {};
  if (text.when == nullptr || text.automatic == nullptr)
    return parse_expression(whole(text.when != nullptr ? *text.when : *text.automatic));
  ast::Expression both;
  both.kind = ast::Kind::conditional;
  both.operands.push_back(parse_expression(whole(*text.when)));
  both.operands.push_back(parse_expression(whole(*text.automatic)));
  both.at = both.operands[1].at;
  ast::Expression& otherwise = both.operands.emplace_back();
  otherwise.kind = ast::Kind::boolean;
  otherwise.at = both.at;
  return both;
}

}  // namespace

void RuleChecker::check_rule(const RuleText& text, size_t rank, const ast::Expression& match) {
  Frame frame{Owner::rules, !text.match->built_in};
  const Scopes::Enter enter(scopes_, frame);
  std::set<std::string> mentioned;
  collect_identifiers(match, mentioned);
  for (auto variable = text.variables.rbegin(); variable != text.variables.rend(); ++variable) {
    if (!mentioned.contains(variable->name) && text.match->built_in) continue;
    auto known = variable_types_.find(variable->type);
    if (known == variable_types_.end()) {
      const ast::TypeInst syntax = parse_type_inst(whole(*variable->type));
      if (types_.is_constrained(syntax))
        throw Error(syntax.at, "a pattern variable has a type but no domain; test that in `when`");
      known = variable_types_.emplace(variable->type, types_.type_of(syntax)).first;
    }
    scopes_.declare(variable->name, known->second);
  }
  Typed left = checker_.check(match);
  CheckedRule checked{{text.name, text.at, {}, {}, {}, 0, stage_of(text), text.root_only, rank}, {}, {}};
  checked.implies = text.implies;
  choose_matching(text, match, left, checked.rule);

  std::set<std::uint32_t> bound;
  collect_slots(left, bound);
  for (Frame::Local& local : frame.locals) {
    local.is_unbound = !bound.contains(local.slot);
    if (local.is_unbound) continue;
    checked.variables.push_back({local.name, local.type, local.slot});
    frame.key.push_back(local.slot);
  }
  if (const std::optional<ast::Expression> guard = guard_of(text))
    checked.guard = coercions_.check_as(*guard, par_bool, "a guard");
  Type type = left.type.var();
  if (!type.parts) type.enumeration = nullptr;
  checked.result =
      coercions_.check_as(parse_expression(whole(*text.rewrite)), type, "the result of this rule");
  // A global may take an array of any shape, but a variable with one index is bound to a vector.
  for (const Frame::Local& local : frame.locals) {
    if (text.match->built_in || local.is_unbound || !local.type.is_array() ||
        local.type.indices().size() != 1)
      continue;
    if (checked.guard) checked.guard = with_vector(local, std::move(*checked.guard));
    checked.result = with_vector(local, std::move(checked.result));
  }
  if (text.is_passed_over) return;
  checked.rule.frame_size = frame.size;
  if (checked.rule.is_matched_by_client) checked.match = std::move(left);
  checked_.rule_uses.globals.merge(frame.uses.globals);
  checked_.rules.push_back(std::move(checked));
}

/// A rule is tried whenever the operator at the top of its pattern is applied. The user's is also matched by
/// meaning, unless every term of that meaning comes from applying that operator. The built-in rules make the
/// normal forms, so they are matched by meaning only where they span constraints.
void RuleChecker::choose_matching(const RuleText& text, const ast::Expression& match, const Typed& left,
                                  Rule& rule) {
  if (text.implies && !left.type.is_formula()) throw Error(match.at, "only a formula can imply a constraint");
  if (is_plain_operand(left) || left.kind == Typed::Kind::list)
    throw Error(match.at, "a pattern must be a call or an operation");
  const bool is_on_model = rule.first_stage < flat::Stage::emit && !is_internal(match);
  if (text.implies && !is_on_model)
    throw Error(match.at, "`implies` is for the constraints of the model, before `emit`");
  try {
    rule.pattern = pattern(left, true);
  } catch (const Error&) {
    if (!is_on_model) throw;
  }
  const bool spans_constraints =
      is_on_model && (text.implies || (left.builtin == "and" && names_each_part(left)));
  rule.is_matched_by_operator = rule.pattern.kind == Pattern::Kind::application && !spans_constraints;
  const bool is_named =
      match.kind == ast::Kind::call && std::isalpha(static_cast<unsigned char>(match.text[0])) != 0;
  const bool has_one_spelling =
      (is_named && left.builtin.empty()) ||
      ((is_named || !left.type.is_formula()) && std::ranges::all_of(left.parts, is_plain_operand));
  rule.is_matched_by_client =
      !rule.is_matched_by_operator || (is_on_model && !text.match->built_in && !has_one_spelling);
}

/// Whether a pattern is on a hook, or on an operator of the built-in rules.
bool RuleChecker::is_internal(const ast::Expression& match) {
  if (match.kind != ast::Kind::call) return false;
  const auto& overloads = library_.overloads(match.text);
  return !overloads.empty() && std::ranges::all_of(overloads, [](const Overload* overload) {
    const ast::Function& syntax = *overload->syntax;
    return has_annotation(syntax, "internal") ||
           (overload->owner == Owner::rules && syntax.at.file->built_in);
  });
}

Pattern RuleChecker::pattern(const Typed& typed, bool is_top) {
  if (typed.builtin == "annotated") return pattern(typed.parts[0], is_top);
  Pattern result;
  switch (typed.kind) {
    case Typed::Kind::local:
      result.kind = Pattern::Kind::variable;
      result.slot = typed.slot;
      result.closed = !typed.type.has_var();
      return result;
    case Typed::Kind::constant:
      result.kind = Pattern::Kind::literal;
      result.value = typed.value;
      return result;
    case Typed::Kind::list:
      result.kind = Pattern::Kind::list;
      for (const Typed& part : typed.parts) result.parts.push_back(pattern(part, false));
      return result;
    default:
      return typed.builtin == "declare_local" ? result : application_pattern(typed, is_top);
  }
}

Pattern RuleChecker::application_pattern(const Typed& typed, bool is_top) {
  Pattern result;
  result.kind = Pattern::Kind::application;
  const Operator* head = typed.kind == Typed::Kind::call ? typed.instance->head : typed.head;
  if (typed.kind == Typed::Kind::access && typed.parts.size() == 2 &&
      typed.type.sort() != flat::Sort::other) {
    head = runtime_.access[static_cast<size_t>(typed.type.sort())];
  }
  if (typed.builtin == "to_integer" && typed.parts[0].type.is_formula()) head = runtime_.to_integer;
  if (typed.builtin == "to_real" && typed.parts[0].type.is_plain(Base::integer)) head = runtime_.to_real;
  if (head == nullptr)
    throw Error(typed.at, "a pattern is made of calls, operations, array literals, constants and variables");
  if (typed.kind == Typed::Kind::call && !is_top) {
    throw Error(typed.at, fmt::format("`{}` is replaced by its body before an enclosing rule can see it",
                                      typed.instance->name));
  }
  result.head = head->symbol;
  result.commutative = operators_.is_commutative(head);
  for (const Typed& part : typed.parts) result.parts.push_back(pattern(part, false));
  if (is_top) return result;
  if (typed.builtin == "array_concatenate") result.kind = Pattern::Kind::concatenation;
  if (const std::optional<ViewOf> view = find_view(runtime_, typed.builtin)) {
    result.head = view->form;
    result.view = view->view;
    result.commutative = false;
  }
  return result;
}

}  // namespace rewrite::minizinc
