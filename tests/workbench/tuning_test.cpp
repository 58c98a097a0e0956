// The race and its verdict, on runs that are made up, so that the truth is known.
#include "workbench/tune/tuning.hpp"

#include <catch2/catch.hpp>
#include <random>

namespace rewrite::tune {
namespace {

using workbench::Result;

constexpr double time_limit = 100;

Candidate change(const std::string& name) { return {.settings = {{name, "on"}}}; }

bool has(const Candidate& candidate, const std::string& name) { return candidate.settings.contains(name); }

Run ended(Result result, double seconds) {
  Run run{.wall_seconds = seconds, .time_limit = time_limit};
  run.answer.result = result;
  run.answer.goal = flat::Goal::minimize;
  run.answer.seconds = seconds;
  return run;
}

Run optimal(double seconds, long double objective = 10) {
  Run run = ended(Result::optimal, seconds);
  run.answer.objective = objective;
  return run;
}

Run cut_off(std::optional<long double> objective) {
  Run run = ended(objective ? Result::satisfied : Result::unknown, time_limit);
  run.answer.objective = objective;
  return run;
}

/// Tunes with a function in place of the program, and applies each cutoff to what that gives.
struct Simulation {
  using World = std::function<Run(const Candidate&, Case)>;

  Simulation(const std::vector<std::string>& names, World given, size_t instances = 10, double budget = 1e6)
      : world(std::move(given)), referee(std::bind_front(&Simulation::run, this), budget) {
    std::vector<Candidate> changes;
    std::ranges::transform(names, std::back_inserter(changes), change);
    tuning = tune(referee, changes, instances, usual_held_back(instances), 0);
  }

  std::optional<Run> run(const Candidate& candidate, Case where, const Cutoff& cutoff) {
    Run run = world(candidate, where);
    if (!run.flat_hash.empty() && run.flat_hash == cutoff.known_hash) {
      run = {.stop = Stop::same, .time_limit = time_limit, .flat_hash = cutoff.known_hash};
    } else if (cutoff.cap && run.answer.seconds > *cutoff.cap) {
      run = ended(Result::unknown, *cutoff.cap);
      run.stop = Stop::capped;
    }
    if (run.wall_seconds > cutoff.seconds_left) return {};
    seconds += run.wall_seconds;
    instances_of[candidate.name()].insert(where.instance);
    return run;
  }

  Fate fate_of(const std::string& name) const {
    const auto found = std::ranges::find(tuning.race.entries, change(name), &Entry::candidate);
    REQUIRE(found != tuning.race.entries.end());
    return found->fate;
  }

  World world;
  Referee referee;
  Tuning tuning;
  double seconds = 0;
  std::map<std::string, std::set<size_t>> instances_of;
};

TEST_CASE("the interval is Student's", "[tune]") {
  // The mean is 2 and its error 1 / sqrt(3). With two degrees of freedom, tables give t = 2.920.
  const Estimate estimate(std::vector<double>{1, 2, 3});
  CHECK(std::log(estimate.mean) == Approx(2));
  CHECK(std::log(estimate.low) == Approx(2 - 2.920 / std::sqrt(3)).epsilon(0.001));
  CHECK(estimate.is_gain());
  CHECK_FALSE(Estimate(std::vector<double>{5}).is_gain());
  CHECK_FALSE(Estimate(std::vector<double>{0.01, 0.01, 0.01}).is_gain());
}

TEST_CASE("a run that is cut off counts double, and then its solution decides", "[tune]") {
  CHECK(std::exp(gain_of(optimal(1), optimal(3))) == Approx(3));
  CHECK(std::exp(gain_of(optimal(50), cut_off(10))) == Approx(4));
  CHECK(std::exp(gain_of(cut_off(11), cut_off(12))) == Approx(2));
  CHECK(std::exp(gain_of(cut_off({}), cut_off(12))) == Approx(0.5));
  CHECK(gain_of(cut_off({}), cut_off({})) == 0);
}

TEST_CASE("changes that help are combined, and the others are dropped early", "[tune]") {
  const Simulation simulation({"slow", "twice", "idle", "thrice"}, [](const Candidate& one, Case where) {
    Run run = optimal(static_cast<double>(1 + where.instance) * (has(one, "slow") ? 9 : 1) /
                      (has(one, "twice") ? 2 : 1) / (has(one, "thrice") ? 3 : 1));
    run.flat_hash = std::to_string(run.answer.seconds);
    return run;
  });
  CHECK(simulation.tuning.chosen() == change("twice").with(change("thrice")));
  CHECK(simulation.tuning.gain.mean == Approx(6));
  CHECK(simulation.fate_of("idle") == Fate::no_effect);
  CHECK(simulation.instances_of.at("slow=on").size() == 2);
  // Of ten instances, the last four are seen only by the default and the winner.
  for (const auto& [name, instances] : simulation.instances_of)
    CHECK((*instances.rbegin() >= 6) == (name == "default" || name == "thrice=on twice=on"));
}

TEST_CASE("a gain on the raced instances alone is not chosen", "[tune]") {
  const Simulation simulation({"fitted"}, [](const Candidate& one, Case where) {
    return optimal(has(one, "fitted") && where.instance < 6 ? 1 : 2);
  });
  CHECK(simulation.tuning.race.leader == change("fitted"));
  CHECK(simulation.tuning.verdict == Verdict::within_noise);
  CHECK(simulation.tuning.chosen() == Candidate());
}

TEST_CASE("noise is seldom called a gain, and a real one is seldom missed", "[tune]") {
  const size_t instances = GENERATE(1, 2, 4, 10);
  const double truth = GENERATE(1.0, 3.0);
  std::mt19937 random(1);
  size_t chosen = 0;
  for (int i = 0; i < 100; ++i) {
    const auto world = [&](const Candidate& one, Case) {
      return optimal(std::lognormal_distribution<>(0, 0.3)(random) / (has(one, "c") ? truth : 1));
    };
    chosen += Simulation({"a", "b", "c", "d"}, world, instances).tuning.verdict == Verdict::better ? 1 : 0;
  }
  CAPTURE(instances, truth, chosen);
  CHECK((truth == 1 ? chosen <= 8 : chosen >= 90));
}

TEST_CASE("a fast candidate with a wrong answer is barred, and it alone", "[tune]") {
  // It is wrong in the race's first case, in a later one, or only on a held-back instance.
  const size_t first_wrong = GENERATE(0, 4, 8);
  const Simulation simulation({"wrong", "right"}, [&](const Candidate& one, Case where) {
    if (has(one, "wrong")) return optimal(1, where.instance >= first_wrong ? 12 : 10);
    return optimal(has(one, "right") ? 5 : 10);
  });
  CHECK(simulation.tuning.chosen() == (first_wrong < 6 ? change("right") : Candidate()));
  REQUIRE(simulation.referee.contradictions().size() == 1);
  CHECK(simulation.referee.contradictions()[0].text == "wrong=on: optimal 12, but default: optimal 10");
}

TEST_CASE("where the default cannot settle a contradiction, both are barred", "[tune]") {
  const Simulation simulation({"ten", "twelve"}, [](const Candidate& one, Case) {
    return has(one, "ten") ? optimal(1, 10) : has(one, "twelve") ? optimal(1, 12) : cut_off(15);
  });
  CHECK(simulation.fate_of("ten") == Fate::barred);
  CHECK(simulation.fate_of("twelve") == Fate::barred);
  CHECK(simulation.tuning.chosen() == Candidate());
}

TEST_CASE("a candidate that fails is not chosen, however quickly it fails", "[tune]") {
  const size_t first_failure = GENERATE(0, 9);
  const Simulation simulation({"broken"}, [&](const Candidate& one, Case where) {
    if (!has(one, "broken")) return optimal(10);
    return where.instance >= first_failure ? ended(Result::failed, 0.01) : optimal(0.01);
  });
  CHECK(simulation.tuning.verdict == (first_failure == 0 ? Verdict::no_leader : Verdict::failed));
}

TEST_CASE("any budget is kept, and a gain is claimed only with a trial", "[tune]") {
  const double budget = GENERATE(0.1, 3, 8, 15, 30, 60);
  const size_t instances = GENERATE(1, 2, 10);
  const Simulation simulation(
      {"a", "b", "fast", "d", "e", "f"},
      [](const Candidate& one, Case) { return optimal(has(one, "fast") ? 0.5 : 1); }, instances, budget);
  CAPTURE(budget, instances);
  CHECK(simulation.seconds <= budget);
  if (budget <= 8) CHECK(simulation.tuning.chosen() == Candidate());
  if (budget == 60) CHECK(simulation.tuning.chosen() == change("fast"));
}

}  // namespace
}  // namespace rewrite::tune
