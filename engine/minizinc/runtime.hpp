#pragma once

#include <deque>
#include <functional>
#include <random>
#include <unordered_map>

#include "flat/declared.hpp"
#include "flat/problem.hpp"
#include "minizinc/type.hpp"

namespace rewrite::minizinc {

/// What compiled MiniZinc needs while it runs.
///
/// Types are erased by then: an enum is an integer, a record is a tuple in the order of its labels, a set of
/// Booleans is within `0..1`, and an optional value is `absent`, the value itself or `optional(occurs,
/// value)`.
class Runtime : public flat::Theory {
 public:
  Runtime();

  static Runtime& of(const Machine& machine) { return static_cast<Runtime&>(machine.program()); }

  /// The values of the top-level declarations; no term until evaluated.
  std::vector<Term> globals;
  /// The types that primitives such as `show` are told of, by index.
  std::deque<Type> types;
  std::deque<Enumeration> enumerations;
  std::vector<flat::Declared> declared;
  std::mt19937_64 random;
  /// False if a call has an effect that a memo would lose.
  bool may_memoise = true;
  /// An item that asks for a bound which is not known yet can be put off until after presolve.
  bool may_wait = false;
  /// `Machine::emitted` gathers the reports of report.hpp.
  bool gathers_reports = false;
  /// The target hands annotations to its solver.
  bool writes_annotations = true;
  /// The model calls `has_ann`, so evaluation is serial, and fills `variable_annotations`.
  bool remembers_annotations = false;
  std::unordered_multimap<Term, Term, TermHash> variable_annotations;
  /// What `trace_logstream` has been given.
  std::string log;
  /// How often `next_count` has been called.
  flat::Integer count = 0;
  /// The solution being printed, with or without its objective, as `outputJSON` gives it.
  std::function<std::string(bool)> solution_as_json;

  // Operators that compiled code applies of its own accord. Arrays are by `flat::Sort`.
  Operator* optional;
  /// Stands in the nearest Boolean context for a free local variable, which is only legal in a positive one.
  Operator* free_local;
  Operator* implication;
  Operator* to_integer;
  Operator* to_real;
  Operator* real_member;
  Operator* cardinality;
  /// `needs_variable(x, domain)`: whether a top-level `var domain: y = x` is a variable of its own.
  std::array<Operator*, 4> needs_variable{};
  /// `reported(set)`: the term from whose value the output reads a set. It may be `members`.
  Operator* reported;
  /// `members(universe, booleans)`: a set for the output that needs no set variable.
  Operator* members;
  /// `position(index_sets, indices)`: the place in the flattened array, with the conditions for it.
  Operator* position;
  /// `a[i]`, partial.
  std::array<Operator*, 4> access{};
  /// The element at a `position`, total.
  std::array<Operator*, 4> element{};
  std::array<Operator*, 4> choice{};
  /// `branches_defined(c, a, b)`: where an if-then-else is defined, if its branches are where `a` and `b`
  /// hold.
  Operator* branches_defined;
  /// `pinned(occurs, content, domain)`: what holds of a new optional variable. Null for sets.
  std::array<Operator*, 4> pinned{};
};

/// Evaluation needs a bound that is not known yet, or a declaration that is waiting for one.
struct Unbounded : Error {
  using Error::Error;
};

/// `Yield::messages` gains a warning.
void warn(Machine& machine, Location at, std::string text);

/// Says why `Machine::last_undefined` is undefined.
std::string explain_undefined(Machine& machine);

}  // namespace rewrite::minizinc
