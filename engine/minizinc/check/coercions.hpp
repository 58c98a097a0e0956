#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Agenda;
class Erasure;
class Expansions;
class ExpressionChecker;
class Literals;
class Scopes;

/// Makes coercions explicit. Those that change no value at run time (par to var, enum to int) leave no trace.
class Coercions {
 public:
  Coercions(ExpressionChecker& checker, Scopes& scopes, Literals& literals, Agenda& agenda,
            Expansions& expansions, Erasure& erasure)
      : checker_(checker),
        scopes_(scopes),
        literals_(literals),
        agenda_(agenda),
        expansions_(expansions),
        erasure_(erasure) {}

  /// `coercion_cost` must allow it.
  Typed coerce(Typed value, const Type& type);
  /// Throws if it is not allowed, calling the value `what`.
  Typed coerce_checked(Typed value, const Type& type, std::string_view what);
  /// For the value of the declaration `name`.
  Typed coerce_declared(Typed value, const Type& type, const std::string& name);
  Typed check_as(const ast::Expression& expression, const Type& type, std::string_view what);

  // These bring their parts to the least type that holds them all.
  Typed choose(Typed condition, Typed then, Typed otherwise, Location at);
  /// Without a `shape`, the indices are `1..n`.
  Typed list_of(std::vector<Typed> elements, Term shape, Location at);
  Typed literal_list(const std::vector<ast::Expression>& elements, Location at);

 private:
  ExpressionChecker& checker_;
  Scopes& scopes_;
  Literals& literals_;
  Agenda& agenda_;
  Expansions& expansions_;
  Erasure& erasure_;
};

}  // namespace rewrite::minizinc
