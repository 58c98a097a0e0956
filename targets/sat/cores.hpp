#pragma once

#include <unordered_map>

#include "targets/sat/counter.hpp"
#include "targets/sat/incumbent.hpp"

namespace rewrite::targets::sat {

/// Raises the least cost by the OLL algorithm. It assumes that no literal costs anything. A *core* is a set
/// of them of which one must: its least weight is added to the bound, and a counter charges for each further
/// one. The heavy literals are assumed first, and the counters wait until no more cores are found without
/// them.
class CoreSearch {
 public:
  /// It adds clauses to `solver` that hold only for solutions better than the incumbent's.
  CoreSearch(Solver& solver, Incumbent& incumbent);

  /// A solution that is found is offered to the incumbent.
  Answer ask(const Literals& assumptions, std::optional<Count> most_conflicts);
  /// `budget` is in effort.
  void run(Count budget);

 private:
  /// Literals that each imply the one before, with the weight that each has left.
  struct Chain {
    std::vector<Spelling::Digit> digits;
    /// If the literals are a counter's, from its second on: that, and the weight of those not yet made.
    std::optional<Counter> counter{};
    flat::Integer weight = 0;
  };
  struct Place {
    size_t chain;
    size_t digit;
  };
  struct Core {
    Literals literals;
    flat::Integer weight;
  };

  void add_digit(size_t chain, Spelling::Digit digit);
  flat::Integer& weight_of(Literal literal);
  void charge(Literal literal, flat::Integer weight);
  Literals assumptions();
  void shrink(Literals& core);
  void pay(const Literals& core);
  bool widen();

  Solver& solver_;
  Incumbent& incumbent_;
  /// Of the last question.
  Literals core_;
  std::vector<Chain> chains_;
  std::unordered_map<Literal, Place> places_;
  std::vector<Core> waiting_;
  flat::Integer bound_;
  /// Lighter literals are not assumed.
  flat::Integer stratum_ = flat::infinity;
};

}  // namespace rewrite::targets::sat
