#include "minizinc/check/totality.hpp"

#include <algorithm>
#include <span>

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
  if (typed.builtin == "conditioned") return !typed.type.is_var;
  // A formula takes in its operands' conditions, unless it has been made to hand them up.
  const auto hands_up = [&](const Typed& part) {
    return (!part.type.is_formula() || part.builtin == "conditioned") && has_conditions(part, seen);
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

void Totality::keep_conditions(Typed& typed) {
  if (!typed.type.is_formula() || typed.type.is_var || !heeds_conditions() ||
      scopes_.frame().conditions == Conditions::ignored || typed.builtin == "conditioned" ||
      !has_conditions(typed))
    return;
  const bool varies = scopes_.frame().conditions == Conditions::taken_in;
  scopes_.frame().conditioned += varies ? 1 : 0;
  const Location at = typed.at;
  typed = primitive("conditioned", varies ? var_bool : par_bool, at, parts_of(std::move(typed)));
}

bool Totality::takes_conditions_of(const Typed& value) {
  if (!heeds_conditions() || scopes_.frame().conditions != Conditions::taken_in || !has_conditions(value))
    return false;
  ++scopes_.frame().conditioned;
  return true;
}

Typed Totality::with_conditions(Conditions conditions, const Make& make) {
  const Override inner(scopes_.frame().conditions, std::max(conditions, scopes_.frame().conditions));
  return make();
}

Typed Totality::fixed_if_possible(Conditions conditions, const Make& make) {
  if (scopes_.frame().conditions != Conditions::taken_in) return with_conditions(conditions, make);
  const size_t before = scopes_.frame().conditioned;
  Typed typed = make();
  if (scopes_.frame().conditioned == before || !typed.type.has_var()) return typed;
  Typed fixed = with_conditions(conditions, make);
  return fixed.type.has_var() ? std::move(typed) : std::move(fixed);
}

Type Totality::conditional_type(const Type& type) {
  if (type.has_var() || !type.can_vary() || type.is_set) return type;
  ++conditional_values_;
  return takes_conditional_as_fixed_ && !type.is_formula() ? type : type.var();
}

Typed Totality::as_fixed(const Make& make) {
  const size_t before = conditional_values_;
  Typed typed = fixed_if_possible(Conditions::handed_up, make);
  if (!typed.type.has_var() || conditional_values_ == before) return typed;
  const Override inner(takes_conditional_as_fixed_, true);
  return fixed_if_possible(Conditions::handed_up, make);
}

}  // namespace rewrite::minizinc
