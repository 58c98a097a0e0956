#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Coercions;
class Expansions;
class ExpressionChecker;
class Library;

/// The annotations on expressions and declarations.
class Annotations {
 public:
  Annotations(Library& library, ExpressionChecker& checker, Expansions& expansions, Coercions& coercions)
      : library_(library), checker_(checker), expansions_(expansions), coercions_(coercions) {}

  /// Checks them, and applies those that change what `typed` means.
  Typed annotate(Typed typed, const std::vector<ast::Expression>& annotations);
  /// Most are hints, which are only checked for misspelt names.
  void check(const std::vector<ast::Expression>& annotations);
  /// An annotation with a body and an `annotated_expression` parameter runs, for the constraints in its
  /// `let`s. This is the call for the declaration `subject`.
  std::optional<ast::Expression> call_on(const ast::Expression& annotation, const std::string& subject);

 private:
  Library& library_;
  ExpressionChecker& checker_;
  Expansions& expansions_;
  Coercions& coercions_;
};

}  // namespace rewrite::minizinc
