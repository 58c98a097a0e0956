#pragma once

#include "targets/backend.hpp"
#include "targets/sat/solver.hpp"
#include "workbench/conflict/submodels.hpp"

/// Two ways to find out whether some parts of a model have a solution.
namespace rewrite::conflict {

using Clock = std::chrono::steady_clock;

struct SearchOptions {
  std::optional<Clock::time_point> deadline{};
  std::optional<std::uint64_t> random_seed{};

  bool is_late() const { return deadline && Clock::now() >= *deadline; }
  /// At least a millisecond, if there is a deadline.
  std::optional<std::chrono::milliseconds> time_left() const;
};

/// Flattens each subset as a model of its own, for any solver.
class SolverJudge {
 public:
  SolverJudge(Submodels& submodels, const targets::Manifest& manifest, const targets::Backend& backend,
              const SearchOptions& options)
      : submodels_(submodels), manifest_(manifest), backend_(backend), options_(options) {}

  /// With no limit but the deadline. A subset that cannot be flattened is unknown, and leaves a `failure`.
  Answer decide(const Subset& subset);
  /// With about the effort of the last refutation by `decide`, so that a large subset that has solutions is
  /// given up on rather than solved.
  Answer attempt(const Subset& subset);

  /// Why the last unknown answer of `decide` was so, if an error was the reason.
  const std::optional<Error>& failure() const { return failure_; }

 private:
  struct Effort {
    size_t parts = 1;
    Clock::duration time{};
    /// Gecode's, which unlike time are the same in each run.
    std::optional<std::uint64_t> nodes{};
  };

  Verdict solve(flat::Model model, targets::SolveOptions chosen);
  Verdict solve_within(const Subset& subset, std::optional<flat::Integer> bound);
  Answer answer(Verdict verdict, const Subset& subset) const;

  Submodels& submodels_;
  const targets::Manifest& manifest_;
  const targets::Backend& backend_;
  const SearchOptions& options_;
  Effort refutation_;
  /// The last flat model had bounds that its parts do not give.
  bool has_assumed_bounds_ = false;
  std::optional<Error> failure_;
};

/// Keeps one formula in CaDiCaL, in which each part holds only if its selector is assumed. The solver says
/// which of them a refutation has used, and keeps what it has learnt.
class AssumptionJudge {
 public:
  /// Throws an `Error` if the parts do not fit into clauses.
  AssumptionJudge(Submodels& submodels, Subset loaded, const SearchOptions& options);

  /// The subsets of these can be decided.
  const Subset& loaded() const { return loaded_; }
  Answer decide(const Subset& subset);

 private:
  Subset loaded_;
  targets::sat::Literals selectors_;
  std::unique_ptr<targets::sat::Solver> solver_;
};

}  // namespace rewrite::conflict
