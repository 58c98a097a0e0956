#pragma once

#include "workbench/check/meaning.hpp"

namespace rewrite::check {

/// Where a formula stands in the constraint. A `counted` one is inside a sum, where no negation is pushed.
enum class Context : std::uint8_t {
  root,
  negated,
  positive,
  negative,
  counted_positive,
  counted_negative,
  mixed
};

/// `root`, `positive`, `negative` or `mixed`.
std::string_view polarity(Context context);

/// How a subject that is not a formula is made into one.
enum class Relation : std::uint8_t { itself, equals_result, at_most, at_least, equal, differs, contains };

/// A model of one constraint on one instance, with the solutions that it must have.
struct Trial {
  Instance instance;
  Context context = Context::root;
  Relation relation = Relation::itself;
  /// What the subject is compared with.
  double threshold = 0;
  /// The domain of the variable that the subject equals.
  Values results;
  flat::Sort sort = flat::Sort::boolean;
  std::set<Assignment> expected;
  /// Where the constraint only gives the extra variable its value, it is that variable's definition instead.
  bool prefers_definition = false;

  /// Sets `sort` and `expected`.
  void expect(const Meaning& meaning);
  /// The variables of an assignment. A float is told by an integer that counts its halves.
  std::vector<std::string> names() const;
  /// The declarations and one constraint item, with `suffix` after the name of each variable.
  std::string items(const Subject& subject, const std::string& suffix) const;
};

/// Picks a context, and a comparison that tells the instance's values apart.
Trial draw_trial(Instance instance, const Meaning& meaning, Random& random);

}  // namespace rewrite::check
