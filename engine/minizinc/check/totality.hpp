#pragma once

#include "minizinc/check/scopes.hpp"

namespace rewrite::minizinc {

/// The first part of `typed` that may be undefined, or null.
const Typed* find_partial(const Typed& typed);
/// Whether the operands of `typed` may be defined only for some values of the variables.
bool has_conditions(const Typed& typed);

/// Sees that no condition for being defined is lost. A fixed expression can have an operand that is defined
/// only for some values of the variables, as `ub(1 div y) > 0` has. The formula around it then depends on
/// those variables, whatever its type says.
///
/// A `make` below checks an expression, and may be called again to check it in another way.
class Totality {
 public:
  using Make = std::function<Typed()>;

  explicit Totality(Scopes& scopes) : scopes_(scopes) {}

  /// Marks `typed` if it is a fixed formula with such operands. It becomes variable where the frame allows.
  void keep_conditions(Typed& typed);
  /// Whether the `default` around `value` must be variable to see its conditions. If so, it is counted.
  bool takes_conditions_of(const Typed& value);
  Typed with_conditions(Conditions conditions, const Make& make);
  /// Takes conditions in, unless they alone would make the result a variable.
  Typed fixed_if_possible(Conditions conditions, const Make& make);

  /// A fixed value that is defined only where variables allow makes the formula around it variable, so it
  /// counts as variable itself, except under `as_fixed`.
  Type conditional_type(const Type& type);
  /// How many such values there have been.
  size_t conditional_values() const { return conditional_values_; }
  /// For a place that needs a fixed value. Its conditions go to the enclosing context.
  Typed as_fixed(const Make& make);

 private:
  bool heeds_conditions() const { return scopes_.is_in_model() && !scopes_.frame().is_output; }

  Scopes& scopes_;
  size_t conditional_values_ = 0;
  bool takes_conditional_as_fixed_ = false;
};

}  // namespace rewrite::minizinc
