#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Agenda;
class Annotations;
class Coercions;
class Descriptions;
class Erasure;
class ExpressionChecker;
class Reports;
class Scopes;
class Totality;
class TypeInsts;

/// Turns the items of a `let` into bindings and conditions around its body.
class Lets {
 public:
  Lets(ExpressionChecker& checker, Scopes& scopes, Agenda& agenda, Totality& totality, Erasure& erasure,
       TypeInsts& types, Coercions& coercions, Descriptions& descriptions, Annotations& annotations,
       Reports& reports)
      : checker_(checker),
        scopes_(scopes),
        agenda_(agenda),
        totality_(totality),
        erasure_(erasure),
        types_(types),
        coercions_(coercions),
        descriptions_(descriptions),
        annotations_(annotations),
        reports_(reports) {}

  Typed check(const ast::Expression& expression);

 private:
  void add_local_effects(const ast::Declaration& item, std::vector<Typed>& steps);

  ExpressionChecker& checker_;
  Scopes& scopes_;
  Agenda& agenda_;
  Totality& totality_;
  Erasure& erasure_;
  TypeInsts& types_;
  Coercions& coercions_;
  Descriptions& descriptions_;
  Annotations& annotations_;
  Reports& reports_;
};

}  // namespace rewrite::minizinc
