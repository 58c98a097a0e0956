#pragma once

#include "workbench/tune/run.hpp"

namespace rewrite::tune {

/// The budget is spent.
struct OutOfTime {};

struct Contradiction {
  Case where;
  /// As in `+mine.yaml: optimal 12, but default: optimal 10`.
  std::string text;
};

/// Asks for runs, each once. It charges them to the budget, and bars a candidate whose answer is in doubt.
///
/// Time passes only by the runs' own records, so a tuning that finds its runs in the journal takes the same
/// steps as the one that wrote them.
class Referee {
 public:
  Referee(Runner runner, double budget) : runner_(std::move(runner)), budget_(budget) {}

  /// Throws `OutOfTime`. The default should be the first to run on a case, as it settles disputes.
  Run run(const Candidate& candidate, Case where, Cutoff cutoff = {});
  /// Runs it only for as long as it could be a match for `rival`, a run on the same case.
  Run challenge(const Candidate& candidate, Case where, const Run& rival);

  /// The default never is.
  bool is_barred(const Candidate& candidate) const { return barred_.contains(candidate.name()); }
  const std::vector<Contradiction>& contradictions() const { return contradictions_; }

  double budget() const { return budget_; }
  double spent() const { return spent_; }
  size_t run_count() const { return run_count_; }
  /// The default's run on each case that it has had.
  std::map<Case, Run> default_runs() const;

 private:
  void cross_check(const std::string& name, Case where);
  void bar(const std::string& name, Contradiction contradiction);

  Runner runner_;
  double budget_;
  double spent_ = 0;
  size_t run_count_ = 0;
  /// By the candidate's name.
  std::map<Case, std::map<std::string, Run>> runs_;
  std::set<std::string> barred_;
  std::vector<Contradiction> contradictions_;
};

}  // namespace rewrite::tune
