#pragma once

#include "minizinc/library.hpp"
#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Annotations;
class Coercions;
class Enums;
class Expansions;
class ExpressionChecker;
class Functions;
class Names;
class Overloads;
class Scopes;
class TypeInsts;
struct CheckOptions;

/// The items that are not declarations of values. Each adds its part to `Checked`.
class Items {
 public:
  Items(Library& library, const CheckOptions& options, Checked& checked, ExpressionChecker& checker,
        Scopes& scopes, Names& names, Expansions& expansions, TypeInsts& types, Coercions& coercions,
        Enums& enums, Overloads& overloads, Functions& functions, Annotations& annotations)
      : library_(library),
        options_(options),
        checked_(checked),
        checker_(checker),
        scopes_(scopes),
        names_(names),
        expansions_(expansions),
        types_(types),
        coercions_(coercions),
        enums_(enums),
        overloads_(overloads),
        functions_(functions),
        annotations_(annotations) {}

  void check_constraint(const ast::Statement& item);
  /// For an assignment to a `global` that has a value already.
  void check_repeat(const ast::Assignment& item, const Global& global, bool is_json);
  void check_output(const ast::Statement& item);
  void check_solve();
  void check_alias(const ast::Alias& alias);
  /// Whether or not it is called. The types in a generic one have to wait for its uses.
  void check_function(Overload& overload);

 private:
  bool check_visualisation(const ast::Statement& item);
  void check_marks(const std::vector<ast::Expression>& annotations);
  void check_atom(const Overload& overload);
  void check_declared(const ast::Expression& mention);

  Library& library_;
  const CheckOptions& options_;
  Checked& checked_;
  ExpressionChecker& checker_;
  Scopes& scopes_;
  Names& names_;
  Expansions& expansions_;
  TypeInsts& types_;
  Coercions& coercions_;
  Enums& enums_;
  Overloads& overloads_;
  Functions& functions_;
  Annotations& annotations_;
};

}  // namespace rewrite::minizinc
