#include "workbench/tune/tuning.hpp"

#include <cmath>

namespace rewrite::tune {
namespace {

/// Of the budget. The trial has the rest.
constexpr double race_share = 0.7;
/// Fewer instances than this are raced with more seeds.
constexpr size_t fewest_cases = 4;
/// With fewer instances their spread is unknown, so each must show the gain over its own seeds.
constexpr size_t fewest_to_compare = 3;
constexpr size_t seeds_of_many = 2;
constexpr size_t seeds_of_few = 5;

void run_trials(Referee& referee, Tuning& tuning, std::uint64_t seed) {
  const size_t count = tuning.held_back == 0 ? tuning.raced : tuning.held_back;
  const size_t first = tuning.held_back == 0 ? 0 : tuning.raced;
  const Candidate& leader = tuning.race.leader;
  for (size_t round = 0; round < (count < fewest_to_compare ? seeds_of_few : seeds_of_many); ++round) {
    for (size_t i = 0; i < count; ++i) {
      const Case where{first + i, seed + round + (tuning.held_back == 0 ? fewest_cases : 0)};
      Run standard = referee.run({}, where);
      Run own = referee.run(leader, where, {.known_hash = standard.has_failed() ? "" : standard.flat_hash});
      if (round == 0) tuning.trials.push_back({where.instance});
      tuning.trials[i].default_runs.push_back(std::move(standard));
      tuning.trials[i].leader_runs.push_back(std::move(own));
    }
  }
}

bool has_failed(const Trial& trial) {
  for (size_t i = 0; i < trial.leader_runs.size(); ++i) {
    if (trial.leader_runs[i].has_failed() && !trial.default_runs[i].has_failed()) return true;
  }
  return false;
}

/// Runs of one instance are alike, so where there are enough instances each counts once.
Verdict weigh_trials(Tuning& tuning) {
  const std::vector<Trial>& trials = tuning.trials;
  std::vector<double> gains;
  if (trials.size() >= fewest_to_compare) {
    for (const Trial& trial : trials) gains.push_back(std::log(Estimate(trial.gains()).mean));
    tuning.gain = Estimate(gains);
    return tuning.gain.is_gain() ? Verdict::better : Verdict::within_noise;
  }
  for (const Trial& trial : trials) std::ranges::copy(trial.gains(), std::back_inserter(gains));
  tuning.gain = Estimate(gains);
  const auto is_short = [](const Trial& trial) { return trial.leader_runs.size() < fewest_to_compare; };
  if (trials.empty() || std::ranges::any_of(trials, is_short)) return Verdict::too_few_runs;
  const auto is_gain = [](const Trial& trial) { return Estimate(trial.gains()).is_gain(); };
  return tuning.gain.is_gain() && std::ranges::all_of(trials, is_gain) ? Verdict::better
                                                                       : Verdict::within_noise;
}

}  // namespace

std::vector<double> Trial::gains() const {
  std::vector<double> all(leader_runs.size());
  std::ranges::transform(leader_runs, default_runs, all.begin(), gain_of);
  return all;
}

size_t usual_held_back(size_t instances) { return instances < 2 ? 0 : (2 * instances + 2) / 5; }

Tuning tune(Referee& referee, const std::vector<Candidate>& changes, size_t instances, size_t held_back,
            std::uint64_t seed) {
  Tuning tuning{.raced = instances - held_back, .held_back = held_back};
  std::vector<Case> cases;
  for (std::uint64_t round = 0; cases.size() < fewest_cases; ++round) {
    for (size_t i = 0; i < tuning.raced; ++i) cases.push_back({i, seed + round});
  }
  tuning.race = race(referee, changes, cases, race_share * referee.budget());
  if (tuning.race.leader == Candidate()) return tuning;
  try {
    run_trials(referee, tuning, seed);
  } catch (const OutOfTime&) {
    // The pairs of runs that are complete may be enough.
  }
  tuning.verdict = weigh_trials(tuning);
  if (std::ranges::any_of(tuning.trials, has_failed)) tuning.verdict = Verdict::failed;
  if (referee.is_barred(tuning.race.leader)) tuning.verdict = Verdict::barred;
  return tuning;
}

bool survey(Referee& referee, const std::vector<Candidate>& changes, size_t instances, std::uint64_t seed) {
  try {
    for (size_t i = 0; i < instances; ++i) {
      const Run standard = referee.run({}, {i, seed});
      for (const Candidate& change : changes) referee.challenge(change, {i, seed}, standard);
    }
    return true;
  } catch (const OutOfTime&) {
    return false;
  }
}

}  // namespace rewrite::tune
