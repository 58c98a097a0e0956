#pragma once

#include <map>

#include "minizinc/library.hpp"
#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class Runtime;
class Scopes;
class TypeInsts;

/// The language ties a predicate to its reified form by name.
constexpr std::string_view reified_suffix = "_reif";

/// A global's call stays a term until presolve has narrowed its arguments, and so does a call of a predicate
/// that only the solver knows.
bool is_deferred(const Overload& overload);

/// Gives each overload its operator in the engine, with the role, primitive and flat constraint that its
/// annotations name.
class Operators {
 public:
  struct Function {
    Operator* head = nullptr;
    /// The primitive behind it, if any.
    std::string_view builtin;
    bool is_commutative = false;
  };

  Operators(Runtime& runtime, Scopes& scopes, TypeInsts& types)
      : runtime_(runtime), scopes_(scopes), types_(types) {}

  /// Declares it on first use.
  const Function& of(Overload& overload);
  bool is_commutative(const Operator* head) const { return commutative_.contains(head); }

 private:
  void declare(const Overload& overload, Function& function, const Type& result);

  Runtime& runtime_;
  Scopes& scopes_;
  TypeInsts& types_;
  std::map<const Overload*, Function> declared_;
  std::set<const Operator*> commutative_;
};

}  // namespace rewrite::minizinc
