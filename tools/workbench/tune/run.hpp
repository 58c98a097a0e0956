#pragma once

#include "workbench/compare/measurement.hpp"
#include "workbench/tune/candidate.hpp"

namespace rewrite::tune {

/// An instance, by its number, with a seed for the solver.
struct Case {
  size_t instance = 0;
  std::uint64_t seed = 0;

  bool operator<(const Case& other) const {
    return std::tie(instance, seed) < std::tie(other.instance, other.seed);
  }
};

/// When a run is of no more interest.
struct Cutoff {
  /// Processor seconds, after which it has lost.
  std::optional<double> cap{};
  /// The hash of its rival's flat model. If it writes the same, there is no need to solve that again.
  std::string known_hash{};
  /// What is left of the budget, by the clock.
  double seconds_left = std::numeric_limits<double>::infinity();
};

enum class Stop : std::uint8_t { none, capped, same };

/// One candidate compiled and solved on one case.
struct Run {
  /// Its `seconds` are processor time, for compiling and solving together.
  workbench::Answer answer{};
  Stop stop = Stop::none;
  double wall_seconds = 0;
  double time_limit = 0;
  std::string flat_hash{};
  /// Where the result is `failed`.
  Fault fault = Fault::usage;
  std::string reason{};
  /// The default has proved that its solution is none.
  bool is_rejected = false;
  /// Made by `--survey`, out of another budget.
  bool is_surveyed = false;

  bool has_failed() const { return answer.result == workbench::Result::failed; }
  /// Whether it did all that `--solve` asks, within the time limit.
  bool is_finished() const;
  /// Whether running again, with these limits, would tell no more.
  bool serves(const Cutoff& cutoff, double limit) const;
  /// As in `optimal 12`.
  std::string text() const;
};

/// How many times faster `run` is than `rival`, as a logarithm. A run that is cut off counts as twice the
/// time that it had, and of two such runs the one with the worse solution counts double again.
double gain_of(const Run& run, const Run& rival);

/// Gives nothing if the budget ends first.
using Runner = std::function<std::optional<Run>(const Candidate&, Case, const Cutoff&)>;

}  // namespace rewrite::tune
