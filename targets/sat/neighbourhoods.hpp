#pragma once

#include <random>

#include "targets/sat/decisions.hpp"
#include "targets/sat/descent.hpp"

namespace rewrite::targets::sat {

/// Large-neighbourhood search: it frees some variables, assumes that the others keep to the best solution,
/// and looks briefly for a better one. It learns which ways of choosing pay, and how many to free.
class NeighbourhoodSearch {
 public:
  NeighbourhoodSearch(Descent& descent, std::vector<Decision> decisions, std::uint64_t seed);

  /// `budget` is in effort.
  void run(Count budget);

 private:
  enum class Choice : std::uint8_t {
    scattered,
    runs,    ///< Variables that are next to each other in the model.
    alike,   ///< Those with values close to each other, such as the tasks of one period.
    blamed,  ///< A few, and then some of those that each proof blames.
  };
  /// What is assumed of a variable that is not free.
  enum class Hold : std::uint8_t { value, at_most, at_least, near };

  struct Way {
    Choice choice;
    Hold hold;
    /// The share of the variables that it frees, and for `near` of each range too.
    double share = 0.15;
    /// Both fade, so that they tell how it has done of late.
    double gains = 0;
    double effort = 0;
    size_t tries = 0;
  };

  size_t below(size_t limit) { return random_() % limit; }
  Way& pick_way();
  std::vector<size_t> order_for(Choice choice);
  std::vector<bool> choose_free(const Way& way);
  Literals held(const Decision& decision, Hold hold) const;
  void hold_if(Literal guard, const Decision& decision, const Way& way);
  Answer search_under(const Way& way, const std::vector<bool>& is_free);
  Answer search(const Way& way);

  Descent& descent_;
  const Incumbent& incumbent_;
  Solver& solver_;
  std::vector<Decision> decisions_;
  std::vector<Way> ways_;
  std::mt19937_64 random_;
  /// For one neighbourhood. It grows while nothing is found.
  double conflicts_;
};

}  // namespace rewrite::targets::sat
