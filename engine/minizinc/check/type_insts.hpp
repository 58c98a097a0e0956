#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class ExpressionChecker;
class Names;
class Scopes;
class Totality;

bool is_concatenation(const ast::TypeInst& syntax);
/// The two sides of `A ++ B`, which the parser cannot tell from a domain.
std::vector<ast::TypeInst> sides_of(const ast::TypeInst& syntax);
bool has_named_index(const ast::TypeInst& syntax);

/// The type of `left ++ right`, for two tuples or two records.
Type concatenate_structures(const Type& left, const Type& right, Location at);
/// The declared type with its inferred parts taken from the type of the value.
Type complete(const ast::TypeInst& syntax, const Type& declared, const Type& found);

/// The static part of a type-inst: its `Type`, with aliases, `++` and type variables resolved.
class TypeInsts {
 public:
  TypeInsts(ExpressionChecker& checker, Scopes& scopes, Totality& totality, Names& names)
      : checker_(checker), scopes_(scopes), totality_(totality), names_(names) {}

  /// In the current frame. Throws if it is no valid type.
  Type type_of(const ast::TypeInst& syntax);
  /// The alias that `syntax` names, or null.
  const ast::Alias* alias_in(const ast::TypeInst& syntax) const;
  /// Whether it has a domain, an index set or a cardinality, which a value must be tested against.
  bool is_constrained(const ast::TypeInst& syntax);

  /// An expression that has to be fixed, such as a domain.
  Typed check_fixed(const ast::Expression& expression);
  /// The value of a declaration whose type is `type`, as far as that is known.
  Typed check_value(const ast::Expression& value, const ast::TypeInst& syntax, const Type& type);

 private:
  Type bare_type_of(const ast::TypeInst& syntax);
  Type array_type_of(const ast::TypeInst& syntax);
  Type domain_type(const ast::Expression& domain);

  ExpressionChecker& checker_;
  Scopes& scopes_;
  Totality& totality_;
  Names& names_;
  /// Those being read, to notice one that depends on itself.
  std::set<const ast::Alias*> open_aliases_;
};

}  // namespace rewrite::minizinc
