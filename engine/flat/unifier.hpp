#pragma once

#include "flat/shape.hpp"

namespace rewrite::flat {

/// A reference to what is to be done with a match. It returns true to end the search.
class Continuation {
 public:
  template <typename Function>
  requires(!std::is_same_v<Function, Continuation>) Continuation(const Function& function)
      : function_(&function), call_([](const void* own) { return (*static_cast<const Function*>(own))(); }) {}

  bool operator()() const { return call_(function_); }

 private:
  const void* function_;
  bool (*call_)(const void*);
};

/// Solves a shape for its holes, so that it equals a term. A variable is bound only to parts of the term,
/// with any constant: nothing is added that would have to cancel. The most natural solution comes first.
///
/// Unless the shape `is_exact`, a solution is a guess, which evaluating the pattern must confirm.
class Unifier {
 public:
  /// A slot of `frame` is unbound while it has no term. `to_integer` is the operator `bool2int`.
  Unifier(Machine& machine, Term* frame, const Operator& to_integer)
      : machine_(machine), theory_(Theory::of(machine)), frame_(frame), to_integer_(to_integer) {}

  /// Calls `next` with each solution in the frame. If that ends the search, the solution stays there.
  bool match(const Shape& shape, Term term, Continuation next);

  /// Like `match`, but a junction may have more parts than its shape. `next` can read those from `left_over`.
  bool match_within(const Shape& shape, Term term, Continuation next);
  Terms left_over() const { return left_over_; }

  /// Bounds the search that follows, since a junction of n parts has n^k ways to match k shapes.
  void allow_steps(size_t steps) { steps_ = steps; }

  /// `x <= c` matches `3 <= p` with `-p` for `x`. Unless that is allowed, it is only noted.
  bool may_negate = true;
  bool has_refused_negation = false;

 private:
  template <typename T>
  class SumSolver;
  class JunctionSolver;
  class Elements;

  bool bind(const Hole& hole, Term term, Continuation next);
  bool match_operands(const Shape& shape, Terms operands, Continuation next);
  bool match_operand(const Shape& shape, Term term, Continuation next);
  bool match_application(const Shape& shape, Term term, Continuation next);
  bool match_sum(const Shape& sum, Term plus, Term minus, Continuation next);
  bool match_comparison(const Shape& shape, Term term, Continuation next);
  bool match_junction(const Shape& shape, Term term, bool may_leave, Continuation next);
  Term negated(Term formula);
  bool take_step() { return steps_ > 0 && steps_-- > 0; }

  Machine& machine_;
  const Theory& theory_;
  Term* frame_;
  const Operator& to_integer_;
  std::vector<Term> left_over_;
  size_t steps_ = ~size_t{0};
};

/// Gathers the elements of arrays, as a repeated part matches one term after another.
class Unifier::Elements {
 public:
  Elements(Unifier& unifier, const Shape& part);
  Elements(const Elements&) = delete;
  Elements& operator=(const Elements&) = delete;
  /// Unbinds the scalars that the part has bound, unless `finish` has ended the search.
  ~Elements();

  /// Moves the bindings of a match from the frame to the arrays.
  void take();
  size_t size() const { return arrays_[0].size(); }
  bool finish(Continuation next) { return has_ended_ = bind_from(0, next); }

 private:
  bool bind_from(size_t index, Continuation next);

  Unifier& unifier_;
  const Shape& part_;
  std::vector<std::vector<Term>> arrays_;
  std::vector<std::uint32_t> unbound_;
  bool has_ended_ = false;
};

}  // namespace rewrite::flat
