// A SAT solver that is a program of its own. Each question is a new file, with the assumptions as clauses.
#include <charconv>

#include "targets/child_process.hpp"
#include "targets/sat/solver.hpp"
#include "targets/scratch_file.hpp"

namespace rewrite::targets::sat {
namespace {

class DimacsProgram final : public Solver {
 public:
  DimacsProgram(std::vector<std::string> command, const SolverOptions& options)
      : command_(std::move(command)), variable_count_(options.variable_count) {
    if (options.time_limit) deadline_ = Clock::now() + *options.time_limit;
  }

  void add(std::span<const Literal> clause) override {
    words_.insert(words_.end(), clause.begin(), clause.end());
    words_.push_back(0);
  }

  Literal add_variable() override { return ++variable_count_; }

  Answer solve(std::span<const Literal> assumptions, std::optional<Count> /*most_conflicts*/) override {
    if (is_stopped()) return Answer::unknown;
    ++calls_;
    const size_t lasting = words_.size();
    for (const Literal& literal : assumptions) add({&literal, 1});
    const Answer answer = run();
    if (answer == Answer::satisfiable) check_solution();
    words_.resize(lasting);
    has_given_up_ = answer == Answer::unknown;
    return answer;
  }

  bool holds(Literal literal) override {
    return is_true_[static_cast<size_t>(std::abs(literal))] == (literal > 0);
  }
  bool is_stopped() override { return has_given_up_ || (deadline_ && Clock::now() >= *deadline_); }
  /// It does not tell, so a call counts as one.
  Count conflicts() const override { return calls_; }

 private:
  using Clock = std::chrono::steady_clock;

  [[noreturn]] void fail(std::string_view fault) const {
    throw Error({}, fmt::format("the solver `{}` {}", command_[0], fault), Fault::usage);
  }

  void write(OutputFile& file) const {
    file.write(fmt::format("p cnf {} {}\n", variable_count_, std::ranges::count(words_, 0)));
    file.write_each(words_.size(), [&](Buffer& text, size_t i) {
      put(text, words_[i]);
      text.push_back(words_[i] == 0 ? '\n' : ' ');
    });
    file.commit();
  }

  Answer run() {
    ScratchFile input(".cnf");
    write(input.file());
    std::vector<std::string> command = command_;
    command.push_back(input.path());
    ChildProcess program(command);
    if (deadline_)
      program.interrupt_after(duration_cast<std::chrono::milliseconds>(*deadline_ - Clock::now()));
    is_true_.assign(static_cast<size_t>(variable_count_) + 1, false);
    std::string status;
    while (const std::optional<std::string> line = program.read_line()) {
      if (line->starts_with("s ")) status = line->substr(2);
      if (line->starts_with("v ")) read_values(std::string_view(*line).substr(2));
    }
    // By convention, these programs exit with 10 or 20.
    const ChildProcess::Ending ending = program.wait();
    using Kind = ChildProcess::Ending::Kind;
    if (ending.kind == Kind::interrupted || ending.kind == Kind::killed || status.starts_with("UNKNOWN"))
      return Answer::unknown;
    if (status.starts_with("SATISFIABLE")) return Answer::satisfiable;
    if (status.starts_with("UNSATISFIABLE")) return Answer::unsatisfiable;
    fail(fmt::format("printed no `s` line with its answer{}",
                     ending.cause.empty() ? "" : ": " + ending.cause));
  }

  void read_values(std::string_view text) {
    for (size_t at = text.find_first_not_of(" \t\r"); at != std::string_view::npos;) {
      Literal literal = 0;
      const auto [end, error] = std::from_chars(text.data() + at, text.data() + text.size(), literal);
      if (error != std::errc() || literal > variable_count_)
        fail("printed a value that is no literal of the formula");
      if (literal > 0) is_true_[static_cast<size_t>(literal)] = true;
      at = text.find_first_not_of(" \t\r", static_cast<size_t>(end - text.data()));
    }
  }

  void check_solution() {
    bool is_met = false;
    for (const Literal literal : words_) {
      if (literal == 0 && !is_met) fail("printed values that break a clause, or printed no `v` lines");
      is_met = literal != 0 && (is_met || holds(literal));
    }
  }

  std::vector<std::string> command_;
  Literal variable_count_;
  std::optional<Clock::time_point> deadline_;
  /// The clauses, each ended by 0.
  Literals words_;
  std::vector<bool> is_true_;
  Count calls_ = 0;
  bool has_given_up_ = false;
};

}  // namespace

std::unique_ptr<Solver> make_program(std::vector<std::string> command, const SolverOptions& options) {
  return std::make_unique<DimacsProgram>(std::move(command), options);
}

}  // namespace rewrite::targets::sat
