// A depth-first search over bounds. One side of a row, `sum <= limit`, reads the bound of each summand at
// which the sum is least, and narrows the opposite bound of each other summand. The reverse of the order in
// which the search leaves the bounds is topological. A compound term comes after its operands, whatever
// narrows it.
#include "flat/row_order.hpp"

#include "flat/comparison.hpp"
#include "flat/linear.hpp"

namespace rewrite::flat {
namespace {

constexpr size_t longest_repeated_row = 16;

/// Twice the number of a term, and 1 more for its upper bound.
using Bound = std::uint32_t;

class RowOrder {
 public:
  RowOrder(const Theory& theory, std::vector<Root> rows) : theory_(theory), rows_(std::move(rows)) {
    std::ranges::sort(rows_, precedes, &Root::term);
    for (std::uint32_t row = 0; row < rows_.size(); ++row) {
      const Comparison comparison = Comparison::read(theory, rows_[row].term).value_or(Comparison{});
      if (comparison.high) add_side(row, comparison.subject, false);
      if (comparison.low) add_side(row, comparison.subject, true);
    }
    for (std::uint32_t term = 0; term < terms_.size(); ++term) add_operands(term);
  }

  std::vector<Root> run() {
    std::vector<Bound> order;
    for (Bound bound = 0; bound < bounds_.size(); ++bound) {
      if (is_variable(bound) && !bounds_[bound ^ 1].readers.empty()) search(bound, order);
    }
    // No row can change the compound terms that are left.
    size_t unchanging = bounds_.size() - order.size();
    for (Bound bound = 0; bound < bounds_.size(); ++bound) {
      if (!bounds_[bound].is_reached) order.push_back(bound);
    }
    std::ranges::reverse(order);
    std::vector<Root> steps;
    for (const Bound bound : order) {
      if (unchanging > 0) {
        --unchanging;
      } else if (!is_variable(bound)) {
        steps.push_back({terms_[bound / 2]});
      }
      for (const std::uint32_t index : bounds_[bound ^ 1].readers) {
        Side& side = sides_[index];
        const size_t size = side.reads.size();
        if (++side.uses == 1 || side.uses == size || size <= longest_repeated_row)
          steps.push_back(rows_[side.row]);
      }
    }
    return steps;
  }

 private:
  struct Side {
    std::uint32_t row;
    boost::container::small_vector<Bound, 3> reads{};
    /// The search follows each summand of a long row only once.
    size_t next = 0;
    size_t uses = 0;
  };

  struct Links {
    boost::container::small_vector<std::uint32_t, 2> readers;
    /// Of the terms that it is an operand of.
    std::vector<Bound> users;
    bool is_reached = false;
  };

  bool is_variable(Bound bound) const { return theory_.is_variable(terms_[bound / 2]); }

  Bound lower_bound_of(Term term) {
    std::uint32_t& number = numbers_[term];
    if (number == 0) {
      terms_.push_back(term);
      bounds_.resize(2 * terms_.size());
      number = static_cast<std::uint32_t>(terms_.size());
    }
    return 2 * (number - 1);
  }

  void add_side(std::uint32_t row, Term sum, bool is_negated) {
    Side side{row};
    for (size_t i = 1; i < sum.size(); i += 2) {
      const Term summand = theory_.problem.domains.representative(sum[i + 1]);
      if (!summand.is_open()) continue;
      const bool is_positive = sum[i].is_integer() ? sum[i].as_integer() > 0 : sum[i].as_real() > 0;
      side.reads.push_back(lower_bound_of(summand) + (is_positive == is_negated ? 1 : 0));
      bounds_[side.reads.back()].readers.push_back(static_cast<std::uint32_t>(sides_.size()));
    }
    sides_.push_back(std::move(side));
  }

  /// No domain is derived from the inside of a formula.
  void add_operands(std::uint32_t number) {
    if (terms_[number].has(trait::opaque)) return;
    for (const Term given : terms_[number].arguments()) {
      const Term operand = theory_.problem.domains.representative(given);
      if (!operand.is_open() || theory_.sort(operand) == Sort::boolean) continue;
      const Bound below = lower_bound_of(operand);
      for (const Bound side : {0, 1}) bounds_[below + side].users.push_back(2 * number + side);
    }
  }

  struct Visit {
    Bound bound;
    size_t reader = 0;
    size_t summand = 0;
    size_t user = 0;
  };

  std::optional<Bound> next_after(Visit& visit) {
    const Links& links = bounds_[visit.bound];
    for (; visit.reader < links.readers.size(); ++visit.reader, visit.summand = 0) {
      Side& side = sides_[links.readers[visit.reader]];
      size_t& next = side.reads.size() > longest_repeated_row ? side.next : visit.summand;
      while (next < side.reads.size()) {
        if (const Bound read = side.reads[next++]; read != visit.bound && is_variable(read)) return read ^ 1;
      }
    }
    if (visit.user < links.users.size()) return links.users[visit.user++];
    return {};
  }

  void search(Bound start, std::vector<Bound>& left) {
    if (std::exchange(bounds_[start].is_reached, true)) return;
    for (path_.push_back({start}); !path_.empty();) {
      const std::optional<Bound> next = next_after(path_.back());
      if (!next) {
        left.push_back(path_.back().bound);
        path_.pop_back();
      } else if (!std::exchange(bounds_[*next].is_reached, true)) {
        path_.push_back({*next});
      }
    }
  }

  const Theory& theory_;
  std::vector<Root> rows_;
  TermTable<std::uint32_t> numbers_;
  std::vector<Term> terms_;
  std::vector<Links> bounds_;
  std::vector<Side> sides_;
  std::vector<Visit> path_;
};

}  // namespace

std::vector<Root> order_rows(const Theory& theory, std::vector<Root> rows) {
  return RowOrder(theory, std::move(rows)).run();
}

}  // namespace rewrite::flat
