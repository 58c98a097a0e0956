#pragma once

#include <chrono>
#include <deque>
#include <unordered_map>

#include "flat/constraint.hpp"

namespace rewrite::workbench {

/// The record of one flattening: a forest of steps, in the order in which they began. The top of each tree
/// is a task. Terms carry no history, so the trace also notes which step first built each.
class Trace final : public Tracer {
 public:
  using Index = std::uint32_t;
  static constexpr Index none = ~Index{0};

  /// A rule, or a function with a body.
  struct Author {
    std::string name;
    Location at;
    bool is_rule = false;
    std::uint64_t uses = 0;
    /// Without the time of the steps inside its own.
    double seconds = 0;
  };

  struct Step {
    Index parent = none;
    /// `none` for the step that stands for a task.
    Index author = none;
    Index task = none;
    /// How many terms it gave: its result, with the constraints and conditions that it stated.
    std::uint32_t result_count = 0;
    size_t first_result = 0;
    Term subject{};
  };

  enum class Phase : std::uint8_t { normalise, presolve, lower, post, define };

  struct Task {
    Index step = none;
    Phase phase = Phase::normalise;
    /// It left its subject as it was.
    bool is_idle = false;
    std::uint32_t origin = no_origin;
    flat::Block block{nullptr};
    double seconds = 0;
  };

  size_t begin_step(Machine& machine, const Rewriter& rewriter, Terms arguments) override;
  void end_step(Machine& machine, size_t frame, Term result) override;
  void begin_task(Machine& machine, std::uint32_t origin, Term subject) override;
  void end_task(Machine& machine, const Term* output) override;

  /// All the results of a task; the first few of any other step.
  Terms results(const Step& step) const;
  /// The step around this one or, for a task, the step that built its subject. It has a lower index.
  Index cause(Index step) const;
  Index builder(Term term) const;
  Index writer(flat::Constraint constraint) const;

  std::vector<Author> authors;
  std::deque<Step> steps;
  std::deque<Task> tasks;

 private:
  using Clock = std::chrono::steady_clock;

  struct Frame {
    /// The innermost recorded step.
    Index step = none;
    Index author = none;
    /// Derives a domain, or is outside any task: it is timed, but not recorded.
    bool is_muted = true;
    size_t first_fact = 0;
    size_t first_condition = 0;
  };

  Index author_of(const Rewriter& rewriter);
  Index parent_of(const flat::Theory& theory, const Rewriter& rewriter, Terms arguments) const;
  void pause(Machine& machine);
  void claim(Term term, Index step);
  void add_result(Machine& machine, Term term, Index step);
  void note_writers(const Term* output);

  std::vector<Frame> frames_{1};
  Clock::time_point resumed_;
  /// By the address of the name; `none` for a function that is part of the rule or the call around it.
  std::unordered_map<const std::string*, Index> author_indices_;
  std::vector<Term> results_;
  std::unordered_map<Term, Index, TermHash> builders_;
  /// The latest step that stated each constraint while emitting.
  std::unordered_map<Term, Index, TermHash> staters_;
  /// By `Constraint::limit`.
  std::unordered_map<const Term*, Index> writers_;
  /// For the task under way: where its words start in `Yield::emitted`, and each step with the end of a run
  /// of words that it wrote.
  size_t first_word_ = 0;
  std::vector<std::pair<size_t, Index>> runs_;
  /// In the task under way. Such a step is shown even if it gives back the term that it matched.
  bool has_matched_meaning_ = false;
};

}  // namespace rewrite::workbench
