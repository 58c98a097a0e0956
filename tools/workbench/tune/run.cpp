#include "workbench/tune/run.hpp"

#include <cmath>

#include "workbench/compare/formats.hpp"

namespace rewrite::tune {
namespace {

/// A shorter time is lost in the clock's steps.
constexpr double shortest_time = 0.005;

double cost_of(const Run& run) {
  if (run.is_finished()) return std::max(run.answer.seconds, shortest_time);
  if (run.has_failed()) return 4 * run.time_limit;
  return 2 * (run.stop == Stop::capped ? run.answer.seconds : run.time_limit);
}

/// More is better.
long double quality_of(const workbench::Answer& answer) {
  if (!answer.objective) return -std::numeric_limits<long double>::infinity();
  return answer.goal == flat::Goal::maximize ? *answer.objective : -*answer.objective;
}

}  // namespace

bool Run::is_finished() const { return stop == Stop::none && answer.is_final(); }

bool Run::serves(const Cutoff& cutoff, double limit) const {
  if (stop == Stop::same) return flat_hash == cutoff.known_hash;
  if (stop == Stop::capped) return cutoff.cap && *cutoff.cap <= answer.seconds;
  return time_limit == limit || ((is_finished() || has_failed()) && wall_seconds <= limit);
}

std::string Run::text() const {
  if (stop != Stop::none) return stop == Stop::same ? "the same flat model" : "stopped";
  return workbench::answer_text(answer);
}

double gain_of(const Run& run, const Run& rival) {
  if (run.stop == Stop::same) return 0;
  const auto ran_out = [](const Run& one) {
    return !one.is_finished() && !one.has_failed() && one.stop == Stop::none;
  };
  if (!ran_out(run) || !ran_out(rival)) return std::log(cost_of(rival) / cost_of(run));
  const long double own = quality_of(run.answer);
  const long double other = quality_of(rival.answer);
  return own == other ? 0 : std::log(own > other ? 2 : 0.5);
}

}  // namespace rewrite::tune
