#pragma once

#include <map>

#include "minizinc/check/overloads.hpp"
#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Agenda;
class Coercions;
class Descriptions;
class Erasure;
class ExpressionChecker;
class Library;
class Operators;
class Scopes;
class Totality;
class TypeInsts;

/// Applies functions. One with a body is checked once for each list of parameter types that it is used with.
class Functions {
 public:
  using Use = std::pair<const Overload*, const Instance*>;

  Functions(Library& library, Checked& checked, ExpressionChecker& checker, Scopes& scopes, Agenda& agenda,
            Totality& totality, Erasure& erasure, TypeInsts& types, Coercions& coercions,
            Descriptions& descriptions, Overloads& overloads, Operators& operators)
      : library_(library),
        checked_(checked),
        checker_(checker),
        scopes_(scopes),
        agenda_(agenda),
        totality_(totality),
        erasure_(erasure),
        types_(types),
        coercions_(coercions),
        descriptions_(descriptions),
        overloads_(overloads),
        operators_(operators) {}

  /// The call, with its arguments in order and coerced, and its defaults filled in.
  Typed invoke(const Resolution& resolution, std::vector<Typed> arguments, Location at);
  const Instance& instantiate(const Resolution& resolution, const std::vector<Type>& parameters,
                              bool is_fixed_version = false);

  /// Whether some function's body is being checked.
  bool is_in_body() const { return !open_instances_.empty(); }
  /// The globals and flat constraints, new since the last call, that the solver's library declares too.
  std::vector<Use> take_known_to_solver() { return std::exchange(known_to_solver_, {}); }

 private:
  const Instance* instantiate_fixed(const Resolution& resolution);
  Typed body(const ast::Function& syntax, const Instance& instance);
  void find_reified(const Overload& overload, Instance& instance);

  Library& library_;
  Checked& checked_;
  ExpressionChecker& checker_;
  Scopes& scopes_;
  Agenda& agenda_;
  Totality& totality_;
  Erasure& erasure_;
  TypeInsts& types_;
  Coercions& coercions_;
  Descriptions& descriptions_;
  Overloads& overloads_;
  Operators& operators_;
  std::map<const Overload*, std::vector<Instance*>> instances_;
  std::set<const Instance*> open_instances_;
  /// Those whose fixed result is defined only where variables allow.
  std::set<const Instance*> conditional_instances_;
  std::vector<Use> known_to_solver_;
};

}  // namespace rewrite::minizinc
