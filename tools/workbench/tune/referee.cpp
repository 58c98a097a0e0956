#include "workbench/tune/referee.hpp"

#include <fmt/format.h>

namespace rewrite::tune {
namespace {

/// A challenger has lost once it has taken this many times its rival's time, and this much more.
constexpr double cap_factor = 2;
constexpr double cap_margin = 0.03;

std::string default_name() { return Candidate().name(); }

bool contradict(const Run& a, const Run& b) {
  return workbench::refutes(a.answer, b.answer) || workbench::refutes(b.answer, a.answer);
}

}  // namespace

Run Referee::run(const Candidate& candidate, Case where, Cutoff cutoff) {
  const std::string name = candidate.name();
  std::map<std::string, Run>& known = runs_[where];
  if (const auto found = known.find(name);
      found != known.end() && found->second.serves(cutoff, found->second.time_limit))
    return found->second;
  cutoff.seconds_left = budget_ - spent_;
  std::optional<Run> run = cutoff.seconds_left > 0 ? runner_(candidate, where, cutoff) : std::nullopt;
  if (!run) {
    spent_ = std::max(spent_, budget_);
    throw OutOfTime{};
  }
  spent_ += run->is_surveyed ? 0 : run->wall_seconds;
  ++run_count_;
  known[name] = *run;
  cross_check(name, where);
  return std::move(*run);
}

Run Referee::challenge(const Candidate& candidate, Case where, const Run& rival) {
  Cutoff cutoff{.known_hash = rival.has_failed() ? "" : rival.flat_hash};
  const double cap = cap_factor * rival.answer.seconds + cap_margin;
  if (rival.is_finished() && cap < rival.time_limit) cutoff.cap = cap;
  return run(candidate, where, cutoff);
}

std::map<Case, Run> Referee::default_runs() const {
  std::map<Case, Run> runs;
  for (const auto& [where, by_name] : runs_) {
    if (const auto found = by_name.find(default_name()); found != by_name.end())
      runs.emplace(where, found->second);
  }
  return runs;
}

/// A wrong answer contradicts every right one. So where the default contradicts one of two candidates, that
/// one alone is barred; where it cannot tell, both are.
void Referee::cross_check(const std::string& name, Case where) {
  const std::map<std::string, Run>& known = runs_[where];
  const Run& own = known.at(name);
  const auto blame = [&](const std::string& one, const std::string& other) {
    bar(one,
        {where, fmt::format("{}: {}, but {}: {}", one, known.at(one).text(), other, known.at(other).text())});
  };
  if (own.is_rejected)
    return bar(name, {where, fmt::format("{}: {}, but the default rejects that solution", name, own.text())});
  const auto standard = known.find(default_name());
  const auto is_wrong = [&](const Run& run) {
    return run.is_rejected || (standard != known.end() && contradict(run, standard->second));
  };
  if (is_wrong(own)) return blame(name, default_name());
  for (const auto& [other, run] : known) {
    if (!contradict(own, run)) continue;
    blame(other, name);
    if (!is_wrong(run)) blame(name, other);
  }
}

void Referee::bar(const std::string& name, Contradiction contradiction) {
  if (barred_.insert(name).second) contradictions_.push_back(std::move(contradiction));
}

}  // namespace rewrite::tune
