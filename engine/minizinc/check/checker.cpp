#include "minizinc/check/checker.hpp"

#include "minizinc/check/output_order.hpp"

namespace rewrite::minizinc {

Checked check(Sources& sources, Library& library, const std::vector<RuleText>& rules, Runtime& runtime,
              const CheckOptions& options) {
  return Checker(sources, library, runtime, options).run(rules);
}

Checked Checker::run(const std::vector<RuleText>& rules) {
  declare(rules);
  check_items();
  if (passes_.options.check_everything) check_library();
  check_rules();
  diagnostics_.raise();
  passes_.names.find_missing_data();
  return std::move(passes_.checked);
}

void Checker::declare(const std::vector<RuleText>& rules) {
  passes_.runtime.writes_annotations = !passes_.options.ignores_search;
  // Compiled code and presolve apply the operators that have a role, whatever the model calls.
  for (Overload* overload : passes_.library.with_role()) {
    passes_.operators.of(*overload);
    passes_.agenda.wake(overload->syntax->name);
  }
  passes_.agenda.add(rules, passes_.options.check_everything, diagnostics_);
  passes_.library.freeze_items();
  passes_.names.collect(diagnostics_);
  passes_.enums.declare_members(diagnostics_);
  diagnostics_.raise();
}

void Checker::check_items() {
  const ast::Items& items = passes_.library.items;
  for (std::uint32_t i = 0; i < items.enums.size(); ++i)
    diagnostics_.attempt([&] { passes_.enums.define(i); });
  for (std::uint32_t i = 0; i < passes_.checked.globals.size(); ++i)
    diagnostics_.attempt([&] { passes_.globals.define(i); });
  for (const ast::Alias& alias : items.aliases)
    diagnostics_.attempt([&] { passes_.items.check_alias(alias); });
  for (Overload* function : passes_.library.model_functions)
    diagnostics_.attempt([&] { passes_.items.check_function(*function); });
  for (const ast::Statement& item : items.constraints)
    diagnostics_.attempt([&] { passes_.items.check_constraint(item); });
  for (const Names::Repeat& repeat : passes_.names.repeats()) {
    diagnostics_.attempt([&] {
      passes_.items.check_repeat(*repeat.item, passes_.checked.globals[repeat.global], repeat.is_json);
    });
  }
  passes_.checked.printed = choose_outputs(passes_.library, passes_.names, passes_.checked.globals);
  for (const ast::Statement& item : items.outputs)
    diagnostics_.attempt([&] { passes_.items.check_output(item); });
  diagnostics_.attempt([&] { passes_.items.check_solve(); });
}

void Checker::check_library() {
  passes_.library.reveal_globals();
  for (const std::string_view name : passes_.library.function_names()) {
    for (Overload* function : passes_.library.overloads(std::string(name)))
      diagnostics_.attempt([&] { passes_.items.check_function(*function); });
  }
}

/// A rule may call a global that the solver takes over, whose body may wake more rules.
void Checker::check_rules() {
  for (;;) {
    passes_.agenda.drain([&](const Agenda::Entry& rule) {
      diagnostics_.attempt([&] { passes_.rules.check_rule(*rule.text, rule.rank, rule.match); });
    });
    const std::vector<Functions::Use> uses = passes_.functions.take_known_to_solver();
    if (uses.empty()) return;
    for (const auto& [overload, instance] : uses) passes_.takeovers.take_over(*overload, *instance);
  }
}

}  // namespace rewrite::minizinc
