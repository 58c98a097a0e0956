#include "minizinc/check/takeover.hpp"

#include <fmt/format.h>

#include "minizinc/check/agenda.hpp"
#include "minizinc/check/coercions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/functions.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/overloads.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/runtime.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

/// A reified form that calls its own global would be defined by itself, and so by nothing.
Typed unless_circular(Typed call, const Instance& global) {
  std::set<const Instance*> seen;
  for (std::vector<const Instance*> pending{call.instance}; !pending.empty();) {
    const Instance* callee = pending.back();
    pending.pop_back();
    if (callee == &global) throw Error(call.at, "it calls the global that it reifies");
    if (callee != nullptr && callee->body && seen.insert(callee).second)
      std::ranges::copy(callee->body->uses.instances, std::back_inserter(pending));
  }
  return call;
}

}  // namespace

std::string name_for_solver(const Overload& overload) {
  const ast::Function& syntax = *overload.syntax;
  if (overload.owner == Owner::library) return syntax.name.starts_with("fzn_") ? syntax.name : "";
  const ast::Expression* flat =
      overload.owner == Owner::rules ? find_annotation(syntax.annotations, "flat") : nullptr;
  if (flat == nullptr) return "";
  return flat->operands.empty() ? syntax.name
                                : flat->operands[0].text.substr(0, flat->operands[0].text.find(' '));
}

bool solver_declares(Library& library, const std::string& name) {
  return library.has_solver_library() &&
         std::ranges::count(library.overloads(name), Owner::solver, &Overload::owner) > 0;
}

bool solver_defines(Library& library, const std::string& name) {
  return library.has_solver_library() &&
         std::ranges::any_of(library.overloads(name), [](const Overload* overload) {
           return overload->owner == Owner::solver && overload->syntax->body;
         });
}

bool solver_has_some_form(Library& library, const Overload& overload) {
  const std::string name = name_for_solver(overload);
  return solver_declares(library, name) ||
         (overload.owner == Owner::library && !name.empty() &&
          (solver_declares(library, name + "_reif") || solver_declares(library, name + "_imp")));
}

void Takeovers::take_over(const Overload& overload, const Instance& instance) {
  const auto attempt = [&](const std::string& forms, const std::function<void()>& action) {
    try {
      action();
    } catch (const Error& error) {
      if (error.fault != Fault::input) throw;
      runtime_.problem.messages.push_back(
          {Message::Kind::warning,
           {error.at, fmt::format("the solver's {}`{}` is not used: {}", forms, name_for_solver(overload),
                                  error.message)}});
    }
  };
  bool has_root_form = false;
  attempt("", [&] { has_root_form = take_over_root(overload, instance); });
  if (overload.owner == Owner::library && instance.body)
    attempt("reified ", [&] { take_over_below_root(instance, has_root_form); });
}

/// Null if the solver's library has no such predicate.
const Resolution* Takeovers::find(const std::string& name, const std::vector<Type>& types, Location at) {
  Frame frame{Owner::solver};
  const Scopes::Enter enter(scopes_, frame);
  const Resolution* theirs = overloads_.resolve(name, types, {}, at);
  return theirs != nullptr && theirs->overload->owner == Owner::solver ? theirs : nullptr;
}

Typed Takeovers::invoke(const Resolution& theirs, std::vector<Typed> arguments) {
  const Override<Owner> caller(scopes_.frame().owner, Owner::solver);
  return functions_.invoke(theirs, std::move(arguments), theirs.overload->syntax->at);
}

/// A constraint may define its own argument, whose definition the solver's body must not see through.
Typed Takeovers::hide_definition(Typed argument) {
  const Location at = argument.at;
  return argument.type.has_var() ? checker_.call("opaque", parts_of(std::move(argument)), at) : argument;
}

CheckedRule Takeovers::rule(const std::string& name, Location at, const Operator* hook, const Operator& head,
                            const std::vector<Type>& parameters, const Result& result) {
  Frame frame{Owner::rules};
  const Scopes::Enter enter(scopes_, frame);
  CheckedRule checked{
      {"solver-" + name, at, {}, {}, {}, 0, flat::Stage::lower, false, agenda_.first_built_in_rank()},
      {},
      {}};
  std::vector<Typed> bound;
  const auto variable = [&](const Type& type) {
    bound.push_back(slot_reference(scopes_.declare("", type), type, at));
    return Pattern{.kind = Pattern::Kind::variable, .slot = bound.back().slot, .value{}, .parts{}};
  };
  Pattern& pattern = checked.rule.pattern;
  pattern = {.kind = Pattern::Kind::application, .head = head.symbol, .value{}, .parts{}};
  for (const Type& type : parameters) pattern.parts.push_back(variable(type));
  if (hook != nullptr) {
    std::vector<Pattern> parts{pattern, variable(var_bool)};
    pattern = {.kind = Pattern::Kind::application, .head = hook->symbol, .value{}, .parts = std::move(parts)};
  }
  checked.result = coercions_.coerce_checked(result(std::move(bound)), var_bool, "a predicate");
  checked.rule.frame_size = frame.size;
  return checked;
}

bool Takeovers::take_over_root(const Overload& overload, const Instance& instance) {
  const std::string name = name_for_solver(overload);
  const bool is_flat = overload.owner == Owner::rules;
  const Resolution* theirs = find(name, instance.parameters, instance.at);
  if (theirs == nullptr || (is_flat && !theirs->overload->syntax->body)) return false;
  const auto result = [&](std::vector<Typed> arguments) {
    for (Typed& argument : arguments) {
      if (is_flat) argument = hide_definition(std::move(argument));
    }
    return invoke(*theirs, std::move(arguments));
  };
  checked_.rules.push_back(
      rule(name, theirs->overload->syntax->at, nullptr, *instance.head, instance.parameters, result));
  checked_.rules.back().rule.root_only = true;
  return true;
}

/// Whether a formula is needed in one direction or in both is known only when the flat constraints are
/// written. Until then, a call below the root is kept under an operator of its own.
void Takeovers::take_over_below_root(const Instance& instance, bool has_root_form) {
  std::vector<Type> types = instance.parameters;
  types.push_back(var_bool);
  const auto usable = [&](const char* suffix) -> const Resolution* {
    const Resolution* theirs = find(instance.name + suffix, types, instance.at);
    if (theirs == nullptr) return nullptr;
    // A library may have the predicate only to say that it is not supported.
    const std::optional<ast::Expression>& body = theirs->overload->syntax->body;
    return body && body->kind == ast::Kind::call && body->text == "abort" ? nullptr : theirs;
  };
  const Resolution* reified = usable("_reif");
  const Resolution* implied = usable("_imp");
  if (reified == nullptr && implied == nullptr) return;

  Operator& kept = runtime_.declare_sorted(instance.name, flat::Sort::boolean, trait::open);
  Instance& decomposition = checked_.instances.emplace_back(instance);
  decomposition.head = &runtime_.declare_sorted(instance.name, flat::Sort::boolean, trait::open);
  decomposition.is_deferred = false;
  decomposition.index = static_cast<std::uint32_t>(checked_.instances.size() - 1);
  const Location at = (reified != nullptr ? reified : implied)->overload->syntax->at;
  const Result decompose = [&](std::vector<Typed> arguments) {
    return Typed{.kind = Typed::Kind::call,
                 .type = var_bool,
                 .at = at,
                 .parts = std::move(arguments),
                 .instance = &decomposition};
  };
  const Result keep = [&](std::vector<Typed> arguments) {
    return Typed{
        .kind = Typed::Kind::apply, .type = var_bool, .at = at, .parts = std::move(arguments), .head = &kept};
  };
  const Result define = [&](std::vector<Typed> arguments) {
    arguments.back() = hide_definition(std::move(arguments.back()));
    if (reified != nullptr) return unless_circular(invoke(*reified, std::move(arguments)), instance);
    Typed name = std::move(arguments.back());
    arguments.pop_back();
    return checker_.call("<->", parts_of(std::move(name), decompose(std::move(arguments))), at);
  };
  const Result imply = [&](std::vector<Typed> arguments) {
    Typed link = checker_.call("implies_consequence", {arguments.back()}, at);
    arguments.back() = checker_.call("consequence", {arguments.back()}, at);
    return checker_.call(
        "/\\", parts_of(std::move(link), unless_circular(invoke(*implied, std::move(arguments)), instance)),
        at);
  };

  std::vector<CheckedRule> rules;
  const auto add = [&](const char* suffix, const Operator* hook, const Operator& head, const Result& result) {
    rules.push_back(rule(instance.name + suffix, at, hook, head, instance.parameters, result));
  };
  if (!has_root_form) {
    add("-decomposed", nullptr, *instance.head, decompose);
    rules.back().rule.root_only = true;
  }
  add("-below-root", nullptr, *instance.head, keep);
  if (implied != nullptr) add("_imp", runtime_.half_reified, kept, imply);
  add("_reif", runtime_.defines[static_cast<size_t>(flat::Sort::boolean)], kept, define);
  std::ranges::move(rules, std::back_inserter(checked_.rules));
}

}  // namespace rewrite::minizinc
