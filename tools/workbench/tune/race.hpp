#pragma once

#include "workbench/tune/referee.hpp"

namespace rewrite::tune {

enum class Fate : std::uint8_t {
  undecided,  ///< The time ran out.
  won,
  outrun,
  no_gain,
  no_effect,
  failed,
  barred,
};

/// A candidate in a heat: the leader with one more change.
struct Entry {
  Candidate candidate;
  /// An index into the changes.
  size_t change = 0;
  /// How much faster than the default the leader was then, as a logarithm.
  double lead = 0;
  /// Over the leader, case by case.
  std::vector<double> gains{};
  bool has_effect = false;
  Fate fate = Fate::undecided;
  /// Why it failed.
  std::string reason{};
  /// Of the budget, after its last run.
  double spent = 0;

  /// Over the leader, as a logarithm.
  double gain() const;
};

struct RaceResult {
  /// The default, if nothing beat it.
  Candidate leader;
  /// In the order of the heats. A candidate that was tried again is here once.
  std::vector<Entry> entries;
  size_t changes = 0;
  size_t changes_tried = 0;
  /// Whether every change has had a whole heat of its own.
  bool is_complete = false;
};

/// Improves on the default one change at a time, until none helps or the referee has spent `seconds`.
///
/// In a *heat*, the leader is run on one case after another, and so is the leader with each change. From the
/// second case on, the slower half is dropped each time. A clear winner becomes the leader. If time is left
/// when there is none, the changes are tried again, with twice the cases before any is dropped.
RaceResult race(Referee& referee, const std::vector<Candidate>& changes, const std::vector<Case>& cases,
                double seconds);

}  // namespace rewrite::tune
