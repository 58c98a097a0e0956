#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "flat/domain_table.hpp"
#include "flat/origins.hpp"
#include "rewrite/machine.hpp"

namespace rewrite::flat {

class Census;
class Theory;
class UseIndex;

/// What is said of the first constraint that is found to be false.
inline constexpr std::string_view inconsistency_warning = "this makes the model unsatisfiable";

/// A term that holds, with the index in `ConstraintStore::origins` of where it comes from.
struct Root {
  Term term;
  std::uint32_t origin = 0;
};

/// All that is known of one model between evaluation and naming. It is the one thing that changes from round
/// to round, and it is frozen while threads rewrite.
class ConstraintStore {
 public:
  std::vector<Location> origins;
  Origins notes;
  /// The constraints, each once. One that has been removed has no term, until `compact`.
  std::vector<Root> roots;
  /// Compound terms whose domain is narrower than their definition implies. They must stay reachable.
  std::vector<Root> narrowed;
  /// Terms that are needed besides: outputs, the objective, search annotations.
  std::vector<Root> held;
  /// The objective's place in `held`; and 1 if it is minimised, -1 if it is maximised, and 0 if there is
  /// none.
  std::optional<size_t> objective_place;
  int objective_sign = 0;
  /// The numbered variables, in order.
  std::vector<Term> variables;
  DomainTable domains;
  /// Known to have no solution.
  bool failed = false;
  std::vector<Message> messages;
  /// Set while the rules for `improved` run.
  std::shared_ptr<const Census> census;

  /// No term if there is none.
  Term objective() const { return objective_place ? held[*objective_place].term : Term(); }

  /// Whether a term is a constraint of the model, and so true wherever else it occurs.
  bool is_root(Term term) const { return term.is_node() && is_root_.get(term); }
  /// Leaves a root in the list, but no longer takes its term for true.
  void distrust(Term term) { is_root_[term] = false; }

  /// Moves the machine's facts and messages here. An integer among the facts is the origin of those after it,
  /// and `Origins` describes the notes among them.
  void absorb(Machine& machine);
  /// Splits conjunctions and drops repeats.
  void add(const Theory& theory, Root root);
  void remove(size_t place);
  /// Closes the gaps that `remove` has left.
  void compact();
  void remove_all();

  /// The index from a term to the constraints that mention it. It is built when first asked for, and each
  /// call brings it up to date.
  const UseIndex& uses();
  bool has_uses() const { return uses_ != nullptr; }

 private:
  void add_facts(Machine& machine, Terms facts, std::uint32_t origin);
  void add(const Theory& theory, Machine* machine, Root root);
  void join_repeats(Machine& machine);

  TermTable<bool> is_root_;
  /// Roots that were stated again, where the notes of their origins may differ.
  std::vector<Root> repeats_;
  std::vector<Term> open_bundles_;
  std::shared_ptr<UseIndex> uses_;
  /// The index has the roots before this place.
  size_t indexed_ = 0;
};

}  // namespace rewrite::flat
