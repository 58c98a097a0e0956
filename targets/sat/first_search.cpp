#include "targets/sat/first_search.hpp"

#include "targets/sat/loading.hpp"

namespace rewrite::targets::sat {
namespace {

constexpr Count longest_turn = 300'000;
/// Loading so many clauses takes one unit of effort.
constexpr size_t clauses_in_effort = 8;
/// The order is good at once or not at all, so its share falls after this effort.
constexpr Count trial_of_order = 500'000;

}  // namespace

Answer FirstSearch::take_turn() {
  const bool is_due = free_.effort() > static_cast<Count>(formula_.clause_count() / clauses_in_effort);
  was_ordered_ = has_order_ && is_due && !was_ordered_;
  if (was_ordered_ && !ordered_) load_without_meter(formula_, *(ordered_ = make_solver_(true)));
  const Count budget = !was_ordered_ ? turn_ : ordered_->effort() < trial_of_order ? turn_ / 2 : turn_ / 8;
  if (!was_ordered_) turn_ = std::min(turn_ + turn_ / 2, longest_turn);
  solver().limit_effort(solver().effort() + budget);
  const Answer answer = solver().solve({}, {});
  solver().limit_effort(std::numeric_limits<Count>::max());
  return answer;
}

}  // namespace rewrite::targets::sat
