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

void Takeovers::take_over(const Overload& overload, const Instance& instance) {
  const std::string name = name_for_solver(overload);
  const bool is_flat = overload.owner == Owner::rules;
  Frame frame{Owner::solver};
  const Scopes::Enter enter(scopes_, frame);
  try {
    const Resolution* theirs = overloads_.resolve(name, instance.parameters, {}, instance.at);
    if (theirs == nullptr || theirs->overload->owner != Owner::solver) return;
    const ast::Function& syntax = *theirs->overload->syntax;
    if (is_flat && !syntax.body) return;
    CheckedRule checked{
        {"solver-" + name, syntax.at, {}, {}, {}, 0, flat::Stage::lower, true, agenda_.first_built_in_rank()},
        {},
        {}};
    checked.rule.pattern = {
        .kind = Pattern::Kind::application, .head = instance.head->symbol, .value{}, .parts{}};
    std::vector<Typed> arguments;
    frame.owner = Owner::rules;
    for (const Type& type : instance.parameters) {
      const std::uint32_t slot = scopes_.declare("", type);
      checked.rule.pattern.parts.push_back(
          {.kind = Pattern::Kind::variable, .slot = slot, .value{}, .parts{}});
      Typed argument = slot_reference(slot, type, syntax.at);
      // A flat constraint may define its own argument, whose definition the body must not see through.
      arguments.push_back(is_flat && type.has_var()
                              ? checker_.call("opaque", parts_of(std::move(argument)), syntax.at)
                              : std::move(argument));
    }
    frame.owner = Owner::solver;
    checked.result = coercions_.coerce_checked(functions_.invoke(*theirs, std::move(arguments), syntax.at),
                                               var_bool, "a predicate");
    checked.rule.frame_size = frame.size;
    checked_.rules.push_back(std::move(checked));
  } catch (const Error& error) {
    if (error.fault != Fault::input) throw;
    runtime_.problem.messages.push_back(
        {Message::Kind::warning,
         {error.at, fmt::format("the solver's `{}` is not used: {}", name, error.message)}});
  }
}

}  // namespace rewrite::minizinc
