#pragma once

#include <array>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "flat/constraint_store.hpp"
#include "flat/sets.hpp"
#include "rewrite/machine.hpp"

namespace rewrite::flat {

enum class Sort : std::uint8_t { boolean, integer, real, set, other };
inline constexpr std::array<const char*, 4> sort_names{"bool", "int", "float", "set"};

/// Rules wait for a stage; see `Program::stage`.
enum Stage : std::uint8_t { normalise, lower, emit };

/// How a flat constraint depends on an argument, which decides the context of the terms there.
enum class Use : std::uint8_t {
  mixed,
  monotone,  ///< A larger or truer argument never breaks the constraint.
  antitone,
  weighted,  ///< Antitone where the same place of the argument before it is positive, else monotone.
  result,    ///< The constraint says what this argument equals; the other uses describe that value.
};

/// A constraint that the target accepts as it is.
struct Accepted {
  std::vector<Use> uses;
};

/// Linear sums and the comparisons on them, for one sort of number.
struct Arithmetic {
  /// `linear(constant, k1, t1, k2, t2, …)`.
  Operator* linear;
  Operator* at_most;
  Operator* equal;
};

/// A program with the operators that presolve and naming must know, since they read or apply them.
/// What each one rewrites to is still up to the rules. The library binds a signature to each by its role.
class Theory : public Program {
 public:
  Theory();

  static Theory& of(const Machine& machine) { return static_cast<Theory&>(machine.program()); }

  Operator& declare_sorted(std::string name, Sort sort, std::uint8_t traits = trait::open);
  /// Null if there is no such role.
  Operator* role(const std::string& name) const;

  Sort sort(Term term) const;
  bool is_variable(Term term) const {
    return term.is_node() && term.symbol() >= variable[0]->symbol && term.symbol() <= variable[3]->symbol;
  }
  bool is_linear(Term term) const {
    return term.is_node() &&
           (term.symbol() == integers.linear->symbol || term.symbol() == reals.linear->symbol);
  }

  template <typename T>
  const Arithmetic& arithmetic() const {
    return std::is_integral_v<T> ? integers : reals;
  }

  void accept(Symbol symbol, Accepted signature);
  /// Null unless the target accepts this head.
  const Accepted* accepted(Symbol symbol) const {
    const size_t index = Store::index(symbol);
    return index < accepted_.size() ? accepted_[index].get() : nullptr;
  }

  /// Arrays are by `Sort`. A variable is `variable(declared domain, key…)`.
  std::array<Operator*, 4> variable{};
  /// The domain that a term's definition implies.
  std::array<Operator*, 4> domain_of{};
  /// `defines(term, name)`: the flat constraints that tie a term's variable to it, in a mixed context.
  std::array<Operator*, 4> defines{};
  /// `restricted(term)`: the flat constraints that keep a variable within its domain.
  std::array<Operator*, 4> restricted{};
  Arithmetic integers{};
  Arithmetic reals{};
  Operator* conjunction;
  Operator* disjunction;
  Operator* negation;
  Operator* equivalence;
  Operator* not_equal;
  Operator* member;
  Operator* set_equal;
  Operator* subset;
  /// `implied(term, low, high)`: what follows for the operands of a term that lies in `low..high`.
  Operator* implied;
  /// `improved(term)`, by `Sort`: a better term for the same thing. It has rules only where there is one.
  std::array<Operator*, 2> improved{};
  /// The fact `stands_for(variable, number)` is an equation, which presolve meets by putting the number in
  /// the place of the variable.
  Operator* stands_for;
  Operator* posted;
  /// Like `defines`, in a positive and in a negative context.
  Operator* half_reified;
  Operator* reverse_reified;
  /// A flat constraint that gives two terms one variable.
  Operator* same;
  /// Facts that were recorded together.
  Operator* bundle;
  /// The facts of annotations.hpp, and a wrapper whose argument is never rewritten.
  Operator* annotated;
  Operator* unchanging;
  std::atomic<bool> has_annotation_facts = false;

  /// What is known of the model under way.
  ConstraintStore problem;

 protected:
  Operator* add_role(const std::string& name, Sort sort, std::uint8_t traits = trait::open);

 private:
  std::vector<Sort> sorts_;
  std::vector<std::unique_ptr<Accepted>> accepted_;
  std::map<std::string, Operator*> roles_;
};

}  // namespace rewrite::flat
