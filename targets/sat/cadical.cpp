#include "targets/sat/solver.hpp"

#ifdef REWRITE_HAS_CADICAL

#include <cadical.hpp>
#include <csignal>
#include <ctime>

namespace rewrite::targets::sat {
namespace {

/// A signal handler can reach nothing but a global.
volatile std::sig_atomic_t interrupted = 0;

/// Tells the solver to stop at the time limit or, while it lives, at an interrupt.
class Alarm final : public CaDiCaL::Terminator {
 public:
  explicit Alarm(std::optional<std::chrono::milliseconds> limit) : limit_(limit) {
    void (*const handler)(int) = [](int) { interrupted = 1; };
    before_ = std::signal(SIGINT, handler);
    if (before_ != handler) interrupted = 0;
  }
  Alarm(const Alarm&) = delete;
  Alarm& operator=(const Alarm&) = delete;
  ~Alarm() override { std::signal(SIGINT, before_); }

  bool terminate() override { return ++ticks % 16 == 0 && (has_rung() || is_tired()); }

  bool has_rung() const {
    using std::chrono::milliseconds;
    return interrupted != 0 || (limit_ && duration_cast<milliseconds>(Clock::now() - start_) >= *limit_);
  }

  /// The solver asks after every ten decisions or conflicts.
  Count ticks = 0;
  std::function<bool()> is_tired;

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point start_ = Clock::now();
  std::optional<std::chrono::milliseconds> limit_;
  void (*before_)(int) = nullptr;
};

std::chrono::nanoseconds thread_time() {
  timespec now{};
  ::clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return std::chrono::seconds(now.tv_sec) + std::chrono::nanoseconds(now.tv_nsec);
}

/// CaDiCaL offers each clause that it learns, which is the one way to count its conflicts.
class ConflictCounter final : public CaDiCaL::Learner {
 public:
  bool learning(int /*size*/) override {
    ++count;
    return false;
  }
  void learn(int /*literal*/) override {}

  Count count = 0;
};

/// CaDiCaL first decides its variables in order, and makes each false. So they are numbered and signed to
/// make those the decisions that were asked for. Any other is numbered when it is first used, since each
/// variable costs time in each call.
class Cadical final : public Solver {
 public:
  explicit Cadical(const SolverOptions& options)
      : is_timed_(options.time_limit.has_value()),
        alarm_(options.time_limit),
        own_(static_cast<size_t>(options.variable_count) + 1) {
    solver_.set("quiet", 1);
    // Trying the trivial assignments would cost a pass over the formula for each solution.
    solver_.set("lucky", 0);
    solver_.set("phase", 0);
    solver_.set("reverse", options.decisions.empty() ? 0 : 1);
    if (options.keeps_order) {
      for (const char* name : {"bump", "score", "stabilize", "restart", "rephase", "inprocessing"})
        solver_.set(name, 0);
      solver_.set("forcephase", 1);
    }
    if (options.random_seed) solver_.set("seed", static_cast<int>(*options.random_seed % 2'000'000'000));
    alarm_.is_tired = [this] {
      return effort() + (is_timed_ ? (thread_time() - call_start_) / time_of_effort : 0) > most_effort_;
    };
    solver_.connect_terminator(&alarm_);
    solver_.connect_learner(&conflicts_);
    for (const Literal decision : options.decisions) {
      if (Literal& own = own_[variable_of(decision)]; own == 0) own = decision > 0 ? -++count_ : ++count_;
    }
    solver_.reserve(count_);
  }

  void add(std::span<const Literal> clause) override {
    for (const Literal literal : clause) solver_.add(own(literal));
    solver_.add(0);
  }

  Literal add_variable() override {
    own_.emplace_back();
    return static_cast<Literal>(own_.size() - 1);
  }

  Answer solve(std::span<const Literal> assumptions, std::optional<Count> most_conflicts) override {
    if (is_stopped()) return Answer::unknown;
    for (const Literal literal : assumptions) solver_.assume(own(literal));
    if (most_conflicts)
      solver_.limit("conflicts", static_cast<int>(std::clamp<Count>(*most_conflicts, 1, 1 << 30)));
    if (is_timed_) call_start_ = thread_time();
    const int status = solver_.solve();
    if (is_timed_) spent_ += thread_time() - call_start_ + time_of_effort;
    overhead_ += 10 + count_ / (status == 10 ? variables_in_solution : variables_in_call);
    return status == 10 ? Answer::satisfiable : status == 20 ? Answer::unsatisfiable : Answer::unknown;
  }

  /// CaDiCaL's releases differ in the sign that they give a negative literal's value.
  bool holds(Literal literal) override {
    if (!is_used(literal)) return literal < 0;
    return (solver_.val(std::abs(own(literal))) > 0) == (own(literal) > 0);
  }

  bool is_stopped() override { return alarm_.has_rung(); }
  Count conflicts() const override { return conflicts_.count; }
  Count effort() const override {
    return is_timed_ ? spent_ / time_of_effort
                     : alarm_.ticks + effort_of_conflict * conflicts_.count + overhead_;
  }
  void limit_effort(Count most) override { most_effort_ = most; }
  bool is_incremental() const override { return true; }
  bool has_failed(Literal assumption) override { return solver_.failed(own(assumption)); }
  bool is_implied(Literal literal) const override {
    return is_used(literal) && solver_.fixed(used(literal)) > 0;
  }
  void keep(Literal literal) override { solver_.freeze(own(literal)); }
  void prefer(Literal literal) override { solver_.phase(own(literal)); }
  void forget_preference(Literal literal) override { solver_.unphase(own(literal)); }

 private:
  static constexpr std::chrono::microseconds time_of_effort{3};
  static constexpr Count effort_of_conflict = 10;
  /// So many variables take one unit of effort. A call propagates much of the formula, and a solution is also
  /// completed and printed.
  static constexpr Count variables_in_call = 100;
  static constexpr Count variables_in_solution = 20;

  static size_t variable_of(Literal literal) { return static_cast<size_t>(std::abs(literal)); }
  bool is_used(Literal literal) const { return own_[variable_of(literal)] != 0; }
  Literal used(Literal literal) const {
    return literal > 0 ? own_[variable_of(literal)] : -own_[variable_of(literal)];
  }
  Literal own(Literal literal) {
    if (!is_used(literal)) own_[variable_of(literal)] = ++count_;
    return used(literal);
  }

  bool is_timed_;
  std::chrono::nanoseconds spent_{};
  std::chrono::nanoseconds call_start_{};
  Count most_effort_ = std::numeric_limits<Count>::max();
  Alarm alarm_;
  ConflictCounter conflicts_;
  CaDiCaL::Solver solver_;
  /// By variable of the formula: CaDiCaL's literal, or 0.
  Literals own_;
  Literal count_ = 0;
  Count overhead_ = 0;
};

}  // namespace

std::unique_ptr<Solver> make_cadical(const SolverOptions& options) {
  return std::make_unique<Cadical>(options);
}

}  // namespace rewrite::targets::sat

#else

namespace rewrite::targets::sat {

std::unique_ptr<Solver> make_cadical(const SolverOptions& /*options*/) {
  Error error({}, "this build has no CaDiCaL, so it can only write the formula", Fault::usage);
  error.hints.emplace_back("install it (on Debian, the package `libcadical-dev`) and build again");
  error.hints.emplace_back("or name a program that reads DIMACS with --solver");
  throw error;
}

}  // namespace rewrite::targets::sat

#endif
