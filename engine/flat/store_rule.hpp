#pragma once

#include "flat/unifier.hpp"

namespace rewrite::flat {

/// A rule that is matched by meaning against the terms of the store.
struct StoreRule {
  /// Has its guard and its result.
  const Rule* rule = nullptr;
  /// What matched stays, and the result is added.
  bool implies = false;
  /// The pattern's normal form, on stand-ins that have the names of its variables.
  Term form;
  Shape shape;
  /// Evaluates the pattern. Null if a match of the shape needs no confirming.
  CodePointer instance;
  /// The rule's slots, and those of the holes beyond them.
  std::uint32_t frame_size = 0;
  /// The slots of the variables of the pattern.
  std::vector<std::uint32_t> variables;
  const Operator* to_integer = nullptr;
  /// By term: the round in which the rule first made it.
  mutable TermTable<std::atomic<std::uint32_t>> made_in;

  /// How often its guard has been asked.
  mutable std::atomic<std::uint64_t> sightings = 0;

  /// The shapes that each match a root of their own; none if the rule is not about roots.
  std::span<const Shape> root_shapes(const Theory& theory) const;
  /// Whether the one root shape stands for all the roots that match it.
  bool collects(const Theory& theory) const;

  /// Whether the pattern, on the bindings in `frame`, has the normal form `subject`.
  bool is_instance(Machine& machine, Term* frame, Term subject) const;
  bool guard_holds(Machine& machine, Term* frame) const;

  /// Notes the terms near the top of a result, without those that were bound. The rule does not match those
  /// again, so it cannot feed on its own result.
  void note_made(Machine& machine, const Term* frame, Term result) const;
  /// Only in an earlier round, or the answer would depend on which thread came first.
  bool has_made(const Machine& machine, Term term) const {
    const std::uint32_t round = made_in.get(term).load(std::memory_order_relaxed);
    return round != 0 && round < machine.program().round;
  }
};

}  // namespace rewrite::flat
