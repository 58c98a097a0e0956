#include "minizinc/check/agenda.hpp"

#include <oneapi/tbb/parallel_for.h>

#include "minizinc/primitives/views.hpp"

namespace rewrite::minizinc {
namespace {

/// Stands for float variables among the names that rules wait for.
const std::string float_variables = "var float";

bool has_float_variable(const Type& type) {
  return type.parts ? std::ranges::any_of(type.fields(), has_float_variable)
                    : type.is_var && type.base == Base::real;
}

void collect_calls(const ast::Expression& expression, std::vector<const std::string*>& names) {
  if (expression.kind == ast::Kind::call) names.push_back(&expression.text);
  for (const ast::Expression& operand : expression.operands) collect_calls(operand, names);
}

bool mentions_float_variable(const ast::Expression& expression, const RuleText& rule) {
  if (expression.kind != ast::Kind::identifier) {
    return std::ranges::any_of(expression.operands, [&](const ast::Expression& operand) {
      return mentions_float_variable(operand, rule);
    });
  }
  const auto variable = std::ranges::find(rule.variables, expression.text, &VariableText::name);
  return variable != rule.variables.end() && variable->type->text.ends_with(float_variables);
}

}  // namespace

void Agenda::add(const std::vector<RuleText>& rules, bool all_are_due, Diagnostics& diagnostics) {
  std::vector<std::optional<ast::Expression>> matches(rules.size());
  tbb::parallel_for(size_t{0}, rules.size(), [&](size_t rank) {
    try {
      matches[rank] = parse_expression(whole(*rules[rank].match));
    } catch (const Error&) {
      // Raised again below, in the order of the rules.
    }
  });
  for (size_t rank = 0; rank < rules.size(); ++rank) {
    diagnostics.attempt([&] {
      const SourceFile& match = *rules[rank].match;
      Entry rule{&rules[rank], rank,
                 matches[rank] ? std::move(*matches[rank]) : parse_expression(whole(match))};
      if (!match.built_in) first_built_in_rank_ = rank + 1;
      if (rules[rank].is_passed_over && !all_are_due) return;
      if (match.built_in && !all_are_due) return schedule(std::move(rule));
      library_.reveal_globals();
      due_.push_back(std::move(rule));
    });
  }
}

/// Whether a pattern with this name below its top can match a term that no call of the name has made.
bool Agenda::is_canonical_form(const std::string& name) {
  return std::ranges::any_of(library_.overloads(name), [&](const Overload* overload) {
    return std::ranges::any_of(overload->syntax->annotations, [&](const ast::Expression& annotation) {
      if (annotation.text == "primitive") return true;
      return annotation.text == "evaluate" && find_view(runtime_, annotation.operands.at(0).text).has_value();
    });
  });
}

void Agenda::schedule(Entry rule) {
  std::vector<const std::string*> needs;
  collect_calls(rule.match, needs);
  if (mentions_float_variable(rule.match, *rule.text)) needs.insert(needs.begin(), &float_variables);
  for (const std::string* name : needs) {
    if (awake_.contains(*name) || (name != &rule.match.text && is_canonical_form(*name))) continue;
    std::vector<Entry>& waiting = waiting_[*name];
    waiting.push_back(std::move(rule));
    return;
  }
  due_.push_back(std::move(rule));
}

void Agenda::wake(const std::string& name) {
  if (!awake_.insert(name).second) return;
  auto waiting = waiting_.extract(name);
  if (waiting.empty()) return;
  for (Entry& rule : waiting.mapped()) schedule(std::move(rule));
}

void Agenda::wake(const Type& type) {
  if (has_float_variable(type)) wake(float_variables);
}

bool Agenda::has_due_rule_on(const std::string& name) const {
  return std::ranges::any_of(due_, [&](const Entry& rule) { return rule.match.text == name; });
}

void Agenda::drain(const std::function<void(const Entry&)>& check) {
  for (; !due_.empty(); due_.pop_front()) check(due_.front());
}

}  // namespace rewrite::minizinc
