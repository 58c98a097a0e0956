// A solver's own library takes over globals and flat constraints. Each of its predicates becomes a rule at
// the root; in other contexts, and where the library has nothing, the standard decomposition stays.
#include "minizinc/check/checker.hpp"

namespace rewrite::minizinc {

/// The name under which a solver's library would define this global or flat constraint.
std::string Checker::name_for_solver(const Overload& overload) {
  const ast::Function& syntax = *overload.syntax;
  if (overload.owner == Owner::library) return syntax.name.starts_with("fzn_") ? syntax.name : "";
  const Expression* flat =
      overload.owner == Owner::rules ? find_annotation(syntax.annotations, "flat") : nullptr;
  if (flat == nullptr) return "";
  return flat->operands.empty() ? syntax.name
                                : flat->operands[0].text.substr(0, flat->operands[0].text.find(' '));
}

bool Checker::solver_declares(const std::string& name) {
  return library_.has_solver_library() &&
         std::ranges::count(library_.overloads(name), Owner::solver, &Overload::owner) > 0;
}

void Checker::take_over(const Overload& overload, const Instance& instance) {
  const std::string name = name_for_solver(overload);
  const bool is_flat = overload.owner == Owner::rules;
  Frame frame{Owner::solver};
  const Scopes::Enter enter(scopes_, frame);
  try {
    const Resolution* theirs = resolve(name, instance.parameters, {}, instance.at);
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
                              ? call_named("opaque", parts_of(std::move(argument)), syntax.at)
                              : std::move(argument));
    }
    frame.owner = Owner::solver;
    checked.result =
        coerce_checked(invoke(*theirs, std::move(arguments), syntax.at), var_bool, "a predicate");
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
