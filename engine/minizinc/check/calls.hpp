#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Coercions;
class Enums;
class Expansions;
class ExpressionChecker;
class Functions;
class Literals;
class Overloads;
class Reports;
class Scopes;
class SpecialForms;
class Totality;

/// Decides what a call means: an enum's constructor, a special form or an overload.
class Calls {
 public:
  Calls(ExpressionChecker& checker, Scopes& scopes, Literals& literals, Totality& totality,
        Expansions& expansions, Coercions& coercions, Enums& enums, Overloads& overloads,
        Functions& functions, Reports& reports, SpecialForms& special_forms)
      : checker_(checker),
        scopes_(scopes),
        literals_(literals),
        totality_(totality),
        expansions_(expansions),
        coercions_(coercions),
        enums_(enums),
        overloads_(overloads),
        functions_(functions),
        reports_(reports),
        special_forms_(special_forms) {}

  Typed check(const ast::Expression& expression);
  /// `labels` is empty, or has a name or "" for each argument.
  Typed call(const std::string& name, std::vector<Typed> arguments, Location at,
             const std::vector<std::string>& labels = {});

 private:
  Typed call_chain(const ast::Expression& expression);
  Typed call_with(const ast::Expression& expression, std::vector<Typed> arguments);
  void check_comparable(const std::string& name, const std::vector<Type>& types, Location at) const;

  ExpressionChecker& checker_;
  Scopes& scopes_;
  Literals& literals_;
  Totality& totality_;
  Expansions& expansions_;
  Coercions& coercions_;
  Enums& enums_;
  Overloads& overloads_;
  Functions& functions_;
  Reports& reports_;
  SpecialForms& special_forms_;
};

}  // namespace rewrite::minizinc
