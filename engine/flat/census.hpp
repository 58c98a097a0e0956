#pragma once

#include <mutex>
#include <vector>

#include "flat/problem.hpp"

namespace rewrite::flat {

/// Facts about the whole of a frozen store, for the rules that reformulate it. Each is gathered when a rule
/// first asks for it, on any thread.
class Census {
 public:
  explicit Census(const Theory& theory) : theory_(theory) {}

  /// The terms that the constraints and the objective reach.
  size_t term_count() const { return uses().total; }
  /// The summands of those that are sums of more than two.
  size_t summand_total() const { return uses().summands; }
  /// How many terms or constraints have it as an operand, up to 2. The objective and the output do not count.
  int use_count(Term term) const { return uses().counts.get(term); }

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
  struct Uses {
    TermTable<std::uint8_t> counts;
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
};

}  // namespace rewrite::flat
