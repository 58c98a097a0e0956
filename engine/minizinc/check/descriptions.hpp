#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Coercions;
class Erasure;
class ExpressionChecker;
class Literals;
class Scopes;
class TypeInsts;

/// The run-time part of a type-inst: the domains and index sets from which primitives/declarations.cpp makes
/// variables and tests values.
class Descriptions {
 public:
  Descriptions(ExpressionChecker& checker, Scopes& scopes, Literals& literals, Erasure& erasure,
               TypeInsts& types, Coercions& coercions)
      : checker_(checker),
        scopes_(scopes),
        literals_(literals),
        erasure_(erasure),
        types_(types),
        coercions_(coercions) {}

  /// `type` is the type of `syntax`, with its inferred parts filled in.
  Typed describe(const ast::TypeInst& syntax, const Type& type);
  /// `value`, which is defined only where it lies within `syntax`.
  Typed conform(const ast::TypeInst& syntax, Typed value, const std::string& name, Location at);

 private:
  Typed describe_array(const ast::TypeInst& syntax, const Type& type);
  std::vector<std::pair<std::string, Typed>> describe_fields(const ast::TypeInst& syntax, const Type& type);

  ExpressionChecker& checker_;
  Scopes& scopes_;
  Literals& literals_;
  Erasure& erasure_;
  TypeInsts& types_;
  Coercions& coercions_;
};

}  // namespace rewrite::minizinc
