// Static tests for partiality: the one that `--strict-totality` applies to generators and output, and the one
// for conditions on variables.
#include "minizinc/check/checker.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::minizinc {
namespace {

bool is_partial_builtin(const Typed& typed) {
  static const std::set<std::string_view> partial{"conform", "slice", "deopt", "least", "greatest",
                                                  "to_enum", "sqrt",  "ln",    "log"};
  if (typed.builtin != "div" && typed.builtin != "mod" && typed.builtin != "real_divide")
    return partial.contains(typed.builtin);
  const Typed& divisor = typed.parts[1];
  return divisor.kind != Typed::Kind::constant ||
         (divisor.value.is_integer() ? divisor.value.as_integer() == 0 : divisor.value.as_real() == 0);
}

const Typed* find_partial(const Typed& typed, std::set<const Instance*>& seen) {
  if (typed.type.base == Base::boolean && !typed.type.is_set) return nullptr;
  if (typed.kind == Typed::Kind::fallback) return find_partial(typed.parts[1], seen);
  if (typed.kind == Typed::Kind::access || typed.kind == Typed::Kind::require || is_partial_builtin(typed))
    return &typed;
  if (const Instance* callee = typed.instance;
      callee != nullptr && !callee->promises_total && callee->body && seen.insert(callee).second) {
    if (find_partial(callee->body->value, seen) != nullptr) return &typed;
  }
  for (const Typed& part : typed.parts) {
    if (const Typed* found = find_partial(part, seen)) return found;
  }
  return nullptr;
}

/// Whether the operation at the top of `typed` is partial in an operand that is a variable.
bool is_partial_in_variable(const Typed& typed) {
  const auto varies = [](const Typed& part) { return part.type.has_var(); };
  if (typed.kind == Typed::Kind::access)
    return std::ranges::any_of(std::span(typed.parts).subspan(1), varies);
  if (typed.kind == Typed::Kind::require) return varies(typed.parts[0]);
  if (typed.builtin == "least" || typed.builtin == "greatest")
    return typed.parts[0].type.is_set && varies(typed.parts[0]);
  if (typed.parts.empty() || !varies(typed.parts.back()) || typed.builtin == "deopt") return false;
  return typed.builtin.ends_with("power") || is_partial_builtin(typed);
}

bool has_conditions(const Typed& typed, std::set<const Instance*>& seen) {
  check_stack();
  if (is_partial_in_variable(typed)) return true;
  // A formula takes in its operands' conditions, unless it has been made to hand them up.
  const auto hands_up = [&](const Typed& part) {
    if (part.builtin == "conditioned") return !part.type.is_var;
    return !part.type.is_formula() && has_conditions(part, seen);
  };
  if (typed.kind == Typed::Kind::fallback) return hands_up(typed.parts[1]);
  if (std::ranges::any_of(typed.parts, hands_up) || std::ranges::any_of(typed.loops, hands_up, &Loop::source))
    return true;
  const Instance* callee = typed.instance;
  if (callee == nullptr || !callee->body || callee->promises_total) return false;
  if (callee->is_built_in && std::ranges::none_of(callee->parameters, &Type::has_var)) return false;
  return seen.insert(callee).second && has_conditions(callee->body->value, seen);
}

}  // namespace

bool has_conditions(const Typed& typed) {
  std::set<const Instance*> seen;
  return has_conditions(typed, seen);
}

const Typed* find_partial(const Typed& typed) {
  std::set<const Instance*> seen;
  return find_partial(typed, seen);
}

}  // namespace rewrite::minizinc
