#pragma once

#include <mutex>
#include <vector>

#include "flat/common_parts.hpp"
#include "flat/problem.hpp"

namespace rewrite::flat {

/// Facts about the whole of a frozen store, for the rules that reformulate it. Each is gathered when a rule
/// first asks for it, on any thread.
class Census {
 public:
  explicit Census(const Theory& theory) : theory_(theory), common_parts_(theory) {}

  /// The terms that the constraints and the objective reach.
  size_t term_count() const { return uses().total; }
  /// The summands of those that are sums of more than two.
  size_t summand_total() const { return uses().summands; }
  /// How many terms or constraints have it as an operand, up to `most_uses`. The objective and the output do
  /// not count.
  int use_count(Term term) const { return uses().counts.get(term).all; }
  /// The same, without the sums of several summands.
  int use_count_outside_sums(Term term) const { return uses().counts.get(term).outside_sums; }
  static constexpr int most_uses = 8;
  /// Whether it is in the objective, the output or the search annotations.
  bool is_held(Term term) const;
  const CommonParts& common_parts() const;

  /// Of a list of integers that are each 0 or 1: groups of their places, of which at most one is 1 by a
  /// constraint of the model. No place is in two groups, and the larger groups are taken first.
  struct Group {
    std::vector<size_t> places;
    /// One of them is sure to be 1.
    bool is_exact = false;
  };
  std::vector<Group> exclusive_groups(Terms summands) const;
  /// Whether such groups are read from a constraint on this sum.
  bool is_source_of_groups(Term sum) const { return rows().is_source.get(sum); }
  /// Those constraints, if any rule has asked for groups. They must outlast what is concluded from them.
  const std::vector<Root>& sources_of_groups() const { return rows_.constraints; }

 private:
  struct Count {
    std::uint8_t all;
    std::uint8_t outside_sums;
  };
  struct Uses {
    TermTable<Count> counts;
    /// Those with more than one operand.
    std::vector<Term> compounds;
    size_t total = 0;
    size_t summands = 0;
  };
  /// The constraints that allow at most one of their summands.
  struct Rows {
    std::vector<Root> constraints;
    TermTable<bool> is_source;
    /// By summand: 1 + the index of its last link.
    TermTable<std::uint32_t> last_link;
    /// The index of a constraint, and 1 + that of the link before.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> links;
  };

  const Uses& uses() const;
  const Rows& rows() const;

  const Theory& theory_;
  mutable std::once_flag has_uses_;
  mutable Uses uses_;
  mutable std::once_flag has_rows_;
  mutable Rows rows_;
  mutable std::once_flag has_held_;
  mutable TermTable<bool> is_held_;
  mutable std::once_flag has_common_parts_;
  mutable CommonParts common_parts_;
};

}  // namespace rewrite::flat
