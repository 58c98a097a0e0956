#pragma once

#include <functional>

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
struct Resolution;

/// The name under which a solver's library would define this global or flat constraint.
std::string name_for_solver(const Overload& overload);
bool solver_declares(Library& library, const std::string& name);
/// Whether it gives that name a body.
bool solver_defines(Library& library, const std::string& name);
/// Whether it has that predicate, or its `_reif` or `_imp` form.
bool solver_has_some_form(Library& library, const Overload& overload);

/// Lets a solver's own library take over globals and flat constraints. Each of its predicates becomes a rule.
/// In the contexts for which the library has nothing, the standard decomposition stays.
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

  /// Adds the rules, or a warning if the solver's predicate has a fault.
  void take_over(const Overload& overload, const Instance& instance);

 private:
  /// Makes the result of a rule from the slots that its pattern binds.
  using Result = std::function<Typed(std::vector<Typed>)>;

  const Resolution* find(const std::string& name, const std::vector<Type>& types, Location at);
  Typed invoke(const Resolution& theirs, std::vector<Typed> arguments);
  Typed hide_definition(Typed argument);
  /// The pattern is `head(…)`, or with a `hook`, `hook(head(…), r)`.
  CheckedRule rule(const std::string& name, Location at, const Operator* hook, const Operator& head,
                   const std::vector<Type>& parameters, const Result& result);
  bool take_over_root(const Overload& overload, const Instance& instance);
  void take_over_below_root(const Instance& instance, bool has_root_form);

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
