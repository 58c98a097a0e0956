#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Coercions;
class Erasure;
class Expansions;
class ExpressionChecker;
class Literals;
class Scopes;
class Totality;
struct CheckOptions;

/// Array and set literals, comprehensions, indexing and slices.
class Collections {
 public:
  Collections(const CheckOptions& options, ExpressionChecker& checker, Scopes& scopes, Literals& literals,
              Totality& totality, Expansions& expansions, Erasure& erasure, Coercions& coercions)
      : options_(options),
        checker_(checker),
        scopes_(scopes),
        literals_(literals),
        totality_(totality),
        expansions_(expansions),
        erasure_(erasure),
        coercions_(coercions) {}

  Typed matrix(const ast::Expression& expression);
  /// The array that has each of `values` at the matching one of `keys`.
  static Typed indexed(Typed keys, Typed values, Location at);
  Typed to_set(Typed elements, Location at);
  /// As an array.
  Typed comprehension(const ast::Expression& expression);
  Typed access(const ast::Expression& expression);

 private:
  void add_loops(const ast::Generator& generator, bool is_folded, std::vector<Loop>& loops,
                 std::vector<Typed>& var_conditions);
  Typed index(const ast::Expression& expression, const Typed& array, size_t dimension);

  const CheckOptions& options_;
  ExpressionChecker& checker_;
  Scopes& scopes_;
  Literals& literals_;
  Totality& totality_;
  Expansions& expansions_;
  Erasure& erasure_;
  Coercions& coercions_;
};

}  // namespace rewrite::minizinc
