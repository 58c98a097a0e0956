#pragma once

#include "workbench/tune/estimate.hpp"
#include "workbench/tune/race.hpp"

namespace rewrite::tune {

/// The default and the race's leader on one instance that the race has not seen.
struct Trial {
  size_t instance = 0;
  /// One of each for each seed.
  std::vector<Run> default_runs{};
  std::vector<Run> leader_runs{};

  std::vector<double> gains() const;
};

enum class Verdict : std::uint8_t {
  better,
  /// Nothing beat the default in the race.
  no_leader,
  /// The rest are about a leader that is not chosen.
  within_noise,
  too_few_runs,
  failed,
  barred,
};

struct Tuning {
  RaceResult race{};
  /// The instances of the race, and the others. With none held back, the trial takes new seeds.
  size_t raced = 0;
  size_t held_back = 0;
  std::vector<Trial> trials{};
  /// Of the leader over the default, in the trials.
  Estimate gain{};
  Verdict verdict = Verdict::no_leader;

  Candidate chosen() const { return verdict == Verdict::better ? race.leader : Candidate(); }
};

/// Two in five, but never all.
size_t usual_held_back(size_t instances);

/// Races on the first instances, and tries the leader on the last `held_back`. Seeds count from `seed`.
Tuning tune(Referee& referee, const std::vector<Candidate>& changes, size_t instances, size_t held_back,
            std::uint64_t seed);

/// The runs that the first heat could ask for: each change against the default, on every instance. False if
/// the budget ends first.
bool survey(Referee& referee, const std::vector<Candidate>& changes, size_t instances, std::uint64_t seed);

}  // namespace rewrite::tune
