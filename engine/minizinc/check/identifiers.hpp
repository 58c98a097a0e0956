#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Enums;
class ExpressionChecker;
class Functions;
class Globals;
class Library;
class Names;
class Overloads;
class Scopes;

/// Finds what a name means: a local, else a top-level name, else a function without parameters.
class Identifiers {
 public:
  Identifiers(Library& library, ExpressionChecker& checker, Scopes& scopes, Names& names, Enums& enums,
              Overloads& overloads, Functions& functions, Globals& globals)
      : library_(library),
        checker_(checker),
        scopes_(scopes),
        names_(names),
        enums_(enums),
        overloads_(overloads),
        functions_(functions),
        globals_(globals) {}

  Typed check(const ast::Expression& expression);

 private:
  Library& library_;
  ExpressionChecker& checker_;
  Scopes& scopes_;
  Names& names_;
  Enums& enums_;
  Overloads& overloads_;
  Functions& functions_;
  Globals& globals_;
};

}  // namespace rewrite::minizinc
