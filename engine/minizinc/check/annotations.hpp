#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Coercions;
class Expansions;
class ExpressionChecker;
class Library;
class Literals;
class Scopes;
class Totality;

/// The annotations on expressions and declarations. A string is a name. One that the library declares a
/// `directive` speaks to the compiler. Any other is for the solver.
class Annotations {
 public:
  Annotations(Library& library, ExpressionChecker& checker, Scopes& scopes, Literals& literals,
              Totality& totality, Expansions& expansions, Coercions& coercions)
      : library_(library),
        checker_(checker),
        scopes_(scopes),
        literals_(literals),
        totality_(totality),
        expansions_(expansions),
        coercions_(coercions) {}

  /// What is left for the evaluator.
  struct Kept {
    std::optional<Typed> name;
    std::vector<Typed> for_solver;
  };
  Kept check(const std::vector<ast::Expression>& annotations);
  /// Checks them, applies those that change what `typed` means, and keeps the others on it.
  Typed annotate(Typed typed, const std::vector<ast::Expression>& annotations);
  /// `annotated(subject, name, list)`, or the subject itself if there is nothing to keep.
  Typed on_expression(Typed subject, Kept kept);
  /// `declare_annotated(variable, list)`, or the variable itself.
  Typed on_variable(Typed variable, Kept kept, Location at);
  /// An annotation with a body and an `annotated_expression` parameter runs, for the constraints in its
  /// `let`s. This is the call for the declaration `subject`.
  std::optional<ast::Expression> call_on(const ast::Expression& annotation, const std::string& subject);

 private:
  Library& library_;
  ExpressionChecker& checker_;
  Scopes& scopes_;
  Literals& literals_;
  Totality& totality_;
  Expansions& expansions_;
  Coercions& coercions_;
};

}  // namespace rewrite::minizinc
