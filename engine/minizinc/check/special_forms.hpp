#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Coercions;
class Erasure;
class Expansions;
class ExpressionChecker;
class Library;
class Literals;
class Reports;
class Scopes;
class Totality;

/// The few built-ins that a signature cannot describe: those that are lazy, and those that work on tuples and
/// records of any width.
class SpecialForms {
 public:
  SpecialForms(Library& library, ExpressionChecker& checker, Scopes& scopes, Literals& literals,
               Totality& totality, Expansions& expansions, Erasure& erasure, Coercions& coercions,
               Reports& reports)
      : library_(library),
        checker_(checker),
        scopes_(scopes),
        literals_(literals),
        totality_(totality),
        expansions_(expansions),
        erasure_(erasure),
        coercions_(coercions),
        reports_(reports) {}

  /// Nothing if this is not one of them, and then `arguments` are untouched.
  std::optional<Typed> call(const std::string& name, std::vector<Typed>& arguments, Location at);

 private:
  std::optional<Typed> structure_operation(const std::string& name, std::vector<Typed>& arguments,
                                           Location at);
  std::optional<Typed> flat_constraint(const std::string& name, std::vector<Typed>& arguments, Location at);
  Typed fieldwise(const std::string& name, Typed left, Typed right, Location at);
  Typed fallback(Typed value, Typed otherwise, Location at);

  Library& library_;
  ExpressionChecker& checker_;
  Scopes& scopes_;
  Literals& literals_;
  Totality& totality_;
  Expansions& expansions_;
  Erasure& erasure_;
  Coercions& coercions_;
  Reports& reports_;
};

}  // namespace rewrite::minizinc
