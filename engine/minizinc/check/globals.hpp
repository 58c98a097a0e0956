#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Agenda;
class Annotations;
class Coercions;
class Descriptions;
class Expansions;
class ExpressionChecker;
class Functions;
class Literals;
class Names;
class Scopes;
class TypeInsts;

/// The top-level declarations. Each is typed when it is first mentioned, so their order does not matter.
class Globals {
 public:
  Globals(Checked& checked, ExpressionChecker& checker, Scopes& scopes, Literals& literals, Agenda& agenda,
          Names& names, Expansions& expansions, TypeInsts& types, Coercions& coercions,
          Descriptions& descriptions, Functions& functions, Annotations& annotations)
      : checked_(checked),
        checker_(checker),
        scopes_(scopes),
        literals_(literals),
        agenda_(agenda),
        names_(names),
        expansions_(expansions),
        types_(types),
        coercions_(coercions),
        descriptions_(descriptions),
        functions_(functions),
        annotations_(annotations) {}

  Typed reference(std::uint32_t index, Location at);
  const Type& type_of(std::uint32_t index);
  /// Gives the global its body.
  void define(std::uint32_t index);

 private:
  enum class State : std::uint8_t { untouched, typing, typed };

  Checked& checked_;
  ExpressionChecker& checker_;
  Scopes& scopes_;
  Literals& literals_;
  Agenda& agenda_;
  Names& names_;
  Expansions& expansions_;
  TypeInsts& types_;
  Coercions& coercions_;
  Descriptions& descriptions_;
  Functions& functions_;
  Annotations& annotations_;
  /// By global.
  std::vector<State> states_;
};

}  // namespace rewrite::minizinc
