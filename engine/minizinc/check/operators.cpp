// A signature without a body is an operator, which annotations tie to the engine:
//   evaluate("p")   the primitive p gives its value on fixed arguments; otherwise rules rewrite it
//   primitive("p")  p gives its result where no rule does
//   role("r")       it is the operator that C++ knows as r
//   typed           its primitive is told the type of the last argument
//   commutative     its two operands are kept in order, and patterns match either way
//   flat            the target accepts it as a constraint; flat("n") writes it under the name n
//   spelt("text")   how --stop-after writes it, with {} for each operand
//   clause          with `flat`: its one argument is a disjunction of literals
#include "minizinc/check/operators.hpp"

#include <fmt/format.h>

#include "flat/clause.hpp"
#include "flat/constraint.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/overloads.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/syntax_queries.hpp"
#include "minizinc/check/type_insts.hpp"
#include "minizinc/primitives/primitives.hpp"
#include "minizinc/runtime.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

std::string_view annotation_text(const ast::Function& syntax, std::string_view name) {
  const ast::Expression* annotation = find_annotation(syntax.annotations, name);
  return annotation == nullptr || annotation->operands.empty() ? std::string_view()
                                                               : annotation->operands[0].text;
}

flat::Accepted uses_of(const ast::Function& syntax) {
  flat::Accepted signature;
  for (const ast::Declaration& parameter : syntax.parameters) {
    flat::Use use = flat::Use::mixed;
    for (const auto& [name, meaning] : {std::pair{"monotone", flat::Use::monotone},
                                        {"antitone", flat::Use::antitone},
                                        {"weighted", flat::Use::weighted},
                                        {"result", flat::Use::result}}) {
      if (find_annotation(parameter.annotations, name) != nullptr) use = meaning;
    }
    signature.uses.push_back(use);
  }
  return signature;
}

/// Puts the operands of a commutative operator in the order of terms, with a value last.
class Commute final : public Code {
 public:
  explicit Commute(Symbol head) : head_(head) {}

  Term run(Machine& machine, Term* frame) const override {
    Term left = machine.share(frame[0]);
    Term right = machine.share(frame[1]);
    if (right.is_open() && (!left.is_open() || precedes(right, left))) std::swap(left, right);
    return machine.intern(head_, {left, right});
  }

 private:
  Symbol head_;
};

}  // namespace

bool is_deferred(const Overload& overload) {
  const ast::Function& syntax = *overload.syntax;
  if (syntax.result.base != ast::Base::boolean || syntax.result.inst != ast::Inst::var) return false;
  if (!syntax.body) return overload.owner >= Owner::solver;
  if (overload.owner == Owner::solver) return false;
  return syntax.name.starts_with("fzn_") && !syntax.name.ends_with(reified_suffix) &&
         std::ranges::none_of(syntax.parameters,
                              [](const ast::Declaration& parameter) { return is_generic(parameter.type); });
}

const Operators::Function& Operators::of(Overload& overload) {
  const auto [entry, is_new] = declared_.try_emplace(&overload);
  Function& function = entry->second;
  const ast::Function& syntax = *overload.syntax;
  if (!is_new && function.head == nullptr)
    throw Error(syntax.at, fmt::format("the result type of `{}` depends on itself", syntax.name));
  if (!is_new) return function;
  try {
    Type result;
    if (!syntax.result.domain || !syntax.body) {
      result = scopes_
                   .in_new_frame(frame_for(overload, {}),
                                 [&] { return constant({}, types_.type_of(syntax.result)); })
                   .value.type;
    }
    declare(overload, function, result);
  } catch (const Error&) {
    // Checking goes on after an error, and must not find a function that is half declared.
    declared_.erase(entry);
    throw;
  }
  if (function.is_commutative) commutative_.insert(function.head);
  return function;
}

void Operators::declare(const Overload& overload, Function& function, const Type& result) {
  const ast::Function& syntax = *overload.syntax;
  const std::string role(annotation_text(syntax, "role"));
  const bool is_value = result.base == Base::annotation && !syntax.body;
  function.head = role.empty() ? &runtime_.declare_sorted(
                                     syntax.name, result.is_optional ? flat::Sort::other : result.sort(),
                                     is_value ? 0 : trait::open)
                               : runtime_.role(role);
  if (function.head == nullptr) throw Error(syntax.at, fmt::format("there is no role `{}`", role));
  if (!role.empty()) runtime_.store.rename(function.head->symbol, syntax.name);
  for (const auto& [key, slot] :
       {std::pair{"evaluate", &Operator::evaluate}, {"primitive", &Operator::construct}}) {
    const std::string_view name = annotation_text(syntax, key);
    if (name.empty()) continue;
    function.builtin = name;
    function.head->*slot = find_primitive(name, syntax.at);
    runtime_.remembers_annotations |= name == "has_annotation";
    if (name.starts_with("random") || name == "trace_logstream" || name == "next_count" ||
        name == "has_annotation")
      runtime_.may_split = runtime_.may_memoise = false;
    if (name.starts_with("trace") || name == "output_to_section") runtime_.may_memoise = false;
  }
  function.is_commutative = has_annotation(syntax, "commutative") && syntax.parameters.size() == 2;
  if (function.is_commutative && !syntax.body)
    function.head->definition = std::make_unique<Commute>(function.head->symbol);
  if (has_annotation(syntax, "flat")) flat::accept(runtime_, *function.head, uses_of(syntax));
  if (has_annotation(syntax, "clause")) flat::accept_clause(runtime_, *function.head);
  if (const std::string_view written = annotation_text(syntax, "flat"); !written.empty()) {
    runtime_.store.rename(function.head->symbol, std::string(written));
  }
  if (is_deferred(overload)) {
    runtime_.store.add_traits(function.head->symbol, trait::staged);
    if (!syntax.body) runtime_.accept(function.head->symbol, uses_of(syntax));
  }
}

}  // namespace rewrite::minizinc
