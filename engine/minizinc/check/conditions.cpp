// A fixed expression can have an operand that is defined only for some values of the variables, as
// `ub(1 div y) > 0` has. The formula around it then depends on those variables, whatever its type says.
#include "minizinc/check/checker.hpp"

namespace rewrite::minizinc {

void Checker::keep_conditions(Typed& typed) {
  if (!typed.type.is_formula() || typed.type.is_var || !heeds_conditions() ||
      frame_->conditions == Conditions::ignored || typed.builtin == "conditioned" || !has_conditions(typed))
    return;
  const bool varies = frame_->conditions == Conditions::taken_in;
  frame_->conditioned += varies ? 1 : 0;
  const Location at = typed.at;
  typed = primitive("conditioned", varies ? var_bool : par_bool, at, parts_of(std::move(typed)));
}

Typed Checker::with_conditions(Conditions conditions, const std::function<Typed()>& make) {
  const Conditions outer = std::exchange(frame_->conditions, std::max(conditions, frame_->conditions));
  const std::shared_ptr<void> restore(nullptr, [&](void*) { frame_->conditions = outer; });
  return make();
}

/// Takes conditions in, unless they alone would make the result a variable.
Typed Checker::fixed_if_possible(Conditions conditions, const std::function<Typed()>& make) {
  if (frame_->conditions != Conditions::taken_in) return with_conditions(conditions, make);
  const size_t before = frame_->conditioned;
  Typed typed = make();
  if (frame_->conditioned == before || !typed.type.has_var()) return typed;
  Typed fixed = with_conditions(conditions, make);
  return fixed.type.has_var() ? std::move(typed) : std::move(fixed);
}

}  // namespace rewrite::minizinc
