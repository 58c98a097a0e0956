#pragma once

#include "targets/cp/flatzinc.hpp"

namespace rewrite::targets::cp {

/// A way for Gecode to search, other than the model's. Each restarts often.
struct Variation {
  enum class Order : std::uint8_t {
    model,     ///< The model's annotations.
    weighted,  ///< First the variables that have failed most, each with the value that the model prefers.
    shuffled,  ///< The same, with values at random.
    solver,    ///< No annotation.
  };

  Order order = Order::model;
  /// It is about this many of the searched variables, from the first.
  size_t extent = 0;
  /// The share of those that each restart frees, while the others keep to the best solution. At 1 the search
  /// is complete.
  double freed = 1;
  /// The failures between restarts.
  double patience = 100;

  bool is_complete() const { return freed >= 1; }
};

/// The variations that suit one model, and the FlatZinc for each.
class Variations {
 public:
  /// For an optimisation, `layout` then reports the searched variables.
  Variations(Machine& machine, Layout& layout);

  /// Those that need no solution to start from, and then those that do.
  std::vector<Variation> complete() const;
  std::vector<Variation> nearby() const;

  /// Asks for an objective that is better than this, if there is one.
  Amendment bounded(std::optional<flat::Integer> to_beat) const;
  /// A variable without a value in `best` is always free.
  Amendment amendment(const Variation& variation, std::optional<flat::Integer> to_beat,
                      const flat::Solution& best) const;

  struct Searched {
    std::uint32_t variable;
    bool prefers_large;
    size_t phase;
  };
  std::span<const Searched> searched() const { return searched_; }
  std::span<const size_t> extents() const { return extents_; }

 private:
  std::string branching(const Variation& variation) const;
  void add_relaxation(const Variation& variation, const flat::Solution& best, Amendment& amendment) const;

  const Layout& layout_;
  /// Those of the annotations, or else the model's own variables. Never the objective.
  std::vector<Searched> searched_;
  /// The ends of some phases, in order. Later phases often hold only what the earlier ones determine.
  std::vector<size_t> extents_;
  /// For the integers that stand for Booleans.
  std::string stem_;
};

}  // namespace rewrite::targets::cp
