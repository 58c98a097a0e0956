#include "workbench/prove/refutation.hpp"

#include <fmt/format.h>

#include "targets/backend.hpp"
#include "workbench/check/meaning.hpp"

namespace rewrite::prove {
namespace {

using namespace std::chrono_literals;

constexpr auto solver_limit = 5s;

/// A constraint around a term, and whether it holds in the example.
struct Use {
  std::string before;
  std::string after;
  bool holds;
  /// A Boolean that it needs, and its value.
  std::optional<bool> other{};
};

std::vector<Use> uses_of(const check::Meaning& meaning) {
  const check::Entry& entry = meaning.entries[0];
  if (meaning.sort == flat::Sort::boolean) {
    const bool truth = entry.is_defined && entry.number != 0;
    return {{"", "", truth}, {"(", ") \\/ other", truth, false}, {"other <-> (", ")", true, truth}};
  }
  if (entry.is_defined) {
    return {{"(", ") = " + entry.text, true},
            {"(", ") != " + entry.text, false},
            {"other <-> (", ") = " + entry.text, true, true}};
  }
  const std::string is_defined = "let { any: result = ";
  return {{is_defined, " } in true", false}, {"other <-> " + is_defined, " } in true", true, false}};
}

/// With `hides_values` presolve cannot fix the variables, so the rules of later stages see them too.
std::string model_text(const Example& example, const check::Subject& subject, const Use& use,
                       bool hides_values) {
  std::vector<Example::Variable> variables = example.variables;
  if (use.other) variables.push_back({"other", "var bool", fmt::to_string(*use.other)});
  std::string text = subject.preamble + (hides_values ? "var bool: either;\n" : "");
  for (const Example::Variable& variable : variables)
    text += fmt::format("{}: {};\n", variable.type, variable.name);
  const check::Instance instance{{}, example.operands};
  text += fmt::format("constraint {};\n", instance.around(use.before + subject.text + use.after, "", false));
  for (const Example::Variable& variable : variables) {
    text += fmt::format(
        fmt::runtime(hides_values ? "constraint (either -> {0} = {1}) /\\ (either \\/ {0} = {1});\n"
                                  : "constraint {0} = {1};\n"),
        variable.name, variable.value);
  }
  return text + "solve satisfy;\n";
}

/// Whether the rule of this rank fires, and the model then has a solution or lacks one against `expected`.
bool goes_wrong(const Setting& setting, const minizinc::RuleSet& rules, size_t rank, const std::string& model,
                bool expected) {
  Sources sources;
  minizinc::Request request;
  request.standard_library = setting.home / "stdlib";
  request.data = {model};
  request.limits.steps = 2000;
  request.limits.domain_size = request.limits.array_size = 100'000;
  try {
    minizinc::Compilation compilation(sources, request, rules);
    const flat::Model& flat = compilation.flatten();
    minizinc::Runtime& runtime = compilation.runtime();
    const std::vector<std::uint64_t> fired = runtime.fired();
    const auto rule = std::ranges::find(runtime.rules(), rank, &Rule::rank);
    if (rule == runtime.rules().end() || fired[rule->index] == 0) return false;
    if (runtime.problem.failed) return expected;
    if (flat.rows.empty()) return !expected;
    bool has_solution = false;
    const size_t messages = runtime.problem.messages.size();
    const Program::Lease machine = runtime.lease();
    const targets::Outcome outcome =
        targets::make_backend(setting.manifest)
            ->solve(*machine, flat, {false, solver_limit, {}, false},
                    [&](const flat::Solution&) { return !(has_solution = true); });
    if (has_solution) return !expected;
    // A solver that warns, as of numbers beyond its range, may have missed the solution by itself.
    const bool is_sure = machine->messages.empty() && runtime.problem.messages.size() == messages;
    return expected && is_sure && outcome == targets::Outcome::unsatisfiable;
  } catch (const Error&) {
    return false;
  }
}

std::optional<check::Meaning> meaning_of(const Setting& setting, const check::Subject& subject,
                                         const Example& example) {
  check::Instance instance{{}, example.values};
  instance.largest_value = std::numeric_limits<double>::infinity();
  try {
    return check::evaluate(setting.home, subject, {instance})[0];
  } catch (const Error&) {
    return {};
  }
}

/// Applies the guard and the result to the operands through a predicate of their own, which needs no
/// matching.
std::optional<Refutation> confirm_directly(const Setting& setting, const RuleText& rule,
                                           const Example& example, const check::Subject& pattern,
                                           const check::Meaning& meaning) {
  Sources sources;
  const auto source = [&](std::string text) {
    return &sources.add({"<result>", std::move(text), false, {}});
  };
  std::vector<std::string> names;
  std::vector<std::string> parameters;
  for (const check::Binding& operand : example.operands) {
    names.push_back(operand.parameter.name);
    parameters.push_back(check::type_text(operand.parameter, false) + ": " + names.back());
  }
  const check::Subject call{
      fmt::format("rule_applies({})", fmt::join(names, ", ")),
      {},
      fmt::format("{}predicate rule_applies({});\n", pattern.preamble, fmt::join(parameters, ", "))};
  minizinc::RuleSet rules = setting.rules;
  std::erase_if(rules.rules, [](const RuleText& other) { return !other.match->built_in; });
  rules.rules.insert(rules.rules.begin(), {rule.name, rule.at, rule.variables, source(call.text), rule.when});
  for (const Use& use : uses_of(meaning)) {
    if (use.other || (rule.implies && !use.holds)) continue;
    rules.rules[0].rewrite = source(use.before + rule.rewrite->text + "\n" + use.after);
    if (goes_wrong(setting, rules, 0, model_text(example, call, {"", "", true}, false), use.holds))
      return Refutation{model_text(example, pattern, use, false), use.holds, false};
  }
  return {};
}

}  // namespace

std::optional<Refutation> confirm(const Setting& setting, size_t position, const Example& example,
                                  std::vector<check::Subject> subjects) {
  const RuleText& rule = setting.rules.rules[position];
  std::string written = rule.match->text;
  written.erase(written.find_last_not_of(" \n") + 1);
  subjects.insert(subjects.begin(),
                  {written, {}, subjects.empty() ? "include \"globals.mzn\";\n" : subjects[0].preamble});
  for (const check::Subject& subject : subjects) {
    const std::optional<check::Meaning> meaning = meaning_of(setting, subject, example);
    if (!meaning) continue;
    for (const bool hides_values : {false, true}) {
      for (const Use& use : uses_of(*meaning)) {
        const std::string model = model_text(example, subject, use, hides_values);
        if (goes_wrong(setting, setting.rules, position, model, use.holds))
          return Refutation{model, use.holds};
      }
    }
    // A built-in rule may rest on more of the normal forms than was assumed.
    if (&subject == subjects.data() && !rule.match->built_in)
      return confirm_directly(setting, rule, example, subject, *meaning);
  }
  return {};
}

}  // namespace rewrite::prove
