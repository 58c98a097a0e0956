#pragma once

#include "minizinc/library.hpp"
#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Agenda;
class Coercions;
class ExpressionChecker;
class Functions;
class Overloads;
class Runtime;
class Scopes;

/// The name under which a solver's library would define this global or flat constraint.
std::string name_for_solver(const Overload& overload);
bool solver_declares(Library& library, const std::string& name);

/// Lets a solver's own library take over globals and flat constraints. Each of its predicates becomes a rule
/// at the root; in other contexts, and where the library has nothing, the standard decomposition stays.
class Takeovers {
 public:
  Takeovers(Runtime& runtime, Checked& checked, ExpressionChecker& checker, Scopes& scopes, Agenda& agenda,
            Coercions& coercions, Overloads& overloads, Functions& functions)
      : runtime_(runtime),
        checked_(checked),
        checker_(checker),
        scopes_(scopes),
        agenda_(agenda),
        coercions_(coercions),
        overloads_(overloads),
        functions_(functions) {}

  /// Adds the rule, or a warning if the solver's predicate has a fault.
  void take_over(const Overload& overload, const Instance& instance);

 private:
  Runtime& runtime_;
  Checked& checked_;
  ExpressionChecker& checker_;
  Scopes& scopes_;
  Agenda& agenda_;
  Coercions& coercions_;
  Overloads& overloads_;
  Functions& functions_;
};

}  // namespace rewrite::minizinc
