#pragma once

#include <memory>
#include <optional>

#include "workbench/prove/world.hpp"

namespace rewrite::prove {

/// A number that exists only where its guard holds.
struct Guarded {
  Formula guard;
  Number number;
};

/// A set of integers, as a test of membership. It holds an infinity if it has no bound on that side.
struct SetData {
  std::function<Formula(const Number&)> contains;
  /// Among these is every `p` such that just one of `p - 1` and `p` is a member. They make each question
  /// about the set a finite one. An arbitrary set has none.
  std::optional<Formulas> edges{};
  bool is_fixed = true;
  /// Its ends, if it was made as a range.
  std::optional<std::pair<Number, Number>> ends{};
};

using Set = std::shared_ptr<const SetData>;

Set range(const Number& low, const Number& high);
Set set_of(const std::vector<Guarded>& members);
Set unite(const Set& a, const Set& b);
Set intersect(const Set& a, const Set& b);
Set subtract(const Set& a, const Set& b);
Set choose(Formula condition, const Set& then, const Set& otherwise);

/// The questions about sets that may need new unknowns. The answers are exact for sets that have edges. For
/// the others they rest on laws that hold of every set, so a proof stays sound.
class Sets {
 public:
  explicit Sets(World& world) : world_(world) {}

  /// Any set, with no more ranges than the scope allows less `fewer`.
  Set arbitrary(Role role, size_t fewer = 0);
  /// The `v` with `offset + scale * v` in `set`.
  Set preimage(const Set& set, Formula scale, Formula offset);

  Formula contains(const Set& set, const Number& number);
  Formula has_members(const Set& set);
  Formula is_subset(const Set& a, const Set& b) { return !has_members(subtract(a, b)); }
  Formula are_equal(const Set& a, const Set& b);
  Formula is_range(const Set& set);
  /// Guarded by the set's having members.
  Guarded least(const Set& set) { return extreme(set, false); }
  Guarded greatest(const Set& set) { return extreme(set, true); }
  Number cardinality(const Set& set);

  struct Listing {
    /// In order. Each guard implies those before it.
    std::vector<Guarded> members;
    /// Where there are more than the scope allows.
    Formula has_more = no;
  };
  /// Of a set that has a lower bound.
  Listing list(const Set& set);

 private:
  Guarded extreme(const Set& set, bool is_greatest);
  Formula witness(const Set& set);

  World& world_;
  std::map<std::pair<Set, bool>, Guarded> extremes_;
};

}  // namespace rewrite::prove
