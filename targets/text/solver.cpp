#include "targets/text/solver.hpp"

#include <fstream>
#include <utility>

#include "targets/child_process.hpp"
#include "targets/scratch_file.hpp"

namespace rewrite::targets::text {
namespace {

using Clock = std::chrono::steady_clock;
using Ending = ChildProcess::Ending;

/// What the two ways to reach a program share.
class Program : public Solver {
 public:
  Program(Machine& machine, const Writer& writer, const Description& description, const Command& command,
          const SolveOptions& options)
      : writer_(writer),
        description_(description),
        command_(command),
        options_(options),
        reader_(machine, writer.layout(), description.read) {
    if (options.time_limit) deadline_ = Clock::now() + *options.time_limit;
  }

  bool is_stopped() const override { return is_interrupted_ || (deadline_ && Clock::now() >= *deadline_); }

 protected:
  std::string extension() const { return "." + description_.write.format.value_or(""); }

  std::unique_ptr<ChildProcess> start(Command::Use use, ChildProcess::Input input) {
    use.seed = options_.random_seed;
    use.flags = options_.solver_flags;
    const std::vector<std::string> words = command_.words(use);
    name_ = words[0];
    try {
      auto process = std::make_unique<ChildProcess>(words, input);
      if (deadline_)
        process->interrupt_after(duration_cast<std::chrono::milliseconds>(*deadline_ - Clock::now()));
      return process;
    } catch (Error& error) {
      if (description_.run.hint) error.hints.push_back(*description_.run.hint);
      throw;
    }
  }

  /// False if `found` has asked to stop.
  bool read(const std::string& line, const SolutionHandler& found) {
    if (options_.raw_line) options_.raw_line(line);
    return reader_.read(line, found);
  }

  [[noreturn]] void fail_without_answer(const Ending& ending) const {
    Error error({},
                fmt::format("the solver `{}` ended without an answer that this target can read{}", name_,
                            ending.cause.empty() ? "" : ": " + ending.cause),
                Fault::usage);
    if (description_.run.hint) error.hints.push_back(*description_.run.hint);
    throw error;
  }

  const Writer& writer_;
  const Description& description_;
  const Command& command_;
  const SolveOptions& options_;
  AnswerReader reader_;
  bool is_interrupted_ = false;

 private:
  std::optional<Clock::time_point> deadline_;
  std::string name_;
};

/// Each question is a new file and a new run.
class FileSolver final : public Program {
 public:
  using Program::Program;

  void add(std::string constraint) override {
    added_.insert(added_.end() - (has_supposition_ ? 1 : 0), std::move(constraint));
  }
  void suppose(std::string constraint) override {
    added_.push_back(std::move(constraint));
    has_supposition_ = true;
  }
  bool can_suppose() const override { return true; }

  Verdict ask(Question question, const SolutionHandler& found) override {
    ScratchFile input(extension(), options_.largest_input);
    writer_.write(input.file(), {.has_objective = question == Question::optimum, .added = added_});
    input.file().commit();
    if (std::exchange(has_supposition_, false)) added_.pop_back();
    std::optional<ScratchFile> result;
    if (command_.has_result()) result.emplace(".txt");
    const std::unique_ptr<ChildProcess> process = start({.file = input.path(),
                                                         .result = result ? result->path() : "",
                                                         .lists = question == Question::all_solutions},
                                                        ChildProcess::Input::none);
    reader_.restart();
    std::optional<Ending> ending =
        result ? read_result(*process, result->path(), found) : read_output(*process, found);
    return ending ? conclude(question, *ending, found) : Verdict::unknown;
  }

 private:
  /// Nothing if `found` has asked to stop.
  std::optional<Ending> read_output(ChildProcess& process, const SolutionHandler& found) {
    // A line is read only once its end has come, or the solver has ended of its own accord.
    while (const std::optional<std::string> line = process.read_line()) {
      if (process.is_line_cut() && process.was_interrupted()) break;
      if (!read(*line, found)) return {};
    }
    return process.wait();
  }

  std::optional<Ending> read_result(ChildProcess& process, const std::string& path,
                                    const SolutionHandler& found) {
    while (const std::optional<std::string> line = process.read_line()) {
      if (options_.raw_line) options_.raw_line(*line);
    }
    const Ending ending = process.wait();
    std::ifstream lines(path);
    for (std::string line; ending.kind != Ending::Kind::killed && std::getline(lines, line);) {
      if (!read(line, found)) return {};
    }
    return ending;
  }

  Verdict conclude(Question question, const Ending& ending, const SolutionHandler& found) {
    is_interrupted_ = ending.kind == Ending::Kind::interrupted || ending.kind == Ending::Kind::killed;
    // Values that are missing from an output that was cut short are not zeros.
    if (ending.status && !reader_.finish(found)) return Verdict::unknown;
    if (is_interrupted_) return Verdict::unknown;
    if (!ending.status || reader_.verdict() == Verdict::none) fail_without_answer(ending);
    const bool is_listed =
        question == Question::all_solutions && ending.status == description_.run.listed_status;
    return is_listed && reader_.verdict() == Verdict::satisfiable ? Verdict::listed : reader_.verdict();
  }

  std::vector<std::string> added_;
  /// The last of `added_` is one.
  bool has_supposition_ = false;
};

/// One run gets the model on its standard input, and then each constraint and question.
class DialogueSolver final : public Program {
 public:
  using Program::Program;

  void add(std::string constraint) override { unsent_ += constraint; }
  void suppose(std::string constraint) override { supposition_ = std::move(constraint); }
  bool can_suppose() const override { return description_.write.push && description_.write.pop; }

  Verdict ask(Question /*question*/, const SolutionHandler& found) override {
    const Writing& writing = description_.write;
    if (!process_) begin();
    process_->send(std::exchange(unsent_, {}));
    if (!supposition_.empty()) {
      process_->send(writing.push.value_or("") + "\n" + std::exchange(supposition_, {}));
      unsent_ = writing.pop.value_or("") + "\n";
    }
    process_->send(writer_.question(writing.check));
    reader_.restart();
    if (!read_until([&] { return reader_.verdict() != Verdict::none; }, found)) return Verdict::unknown;
    if (reader_.verdict() != Verdict::satisfiable) return reader_.verdict();
    process_->send(writer_.question(writing.report));
    const bool has_answer =
        read_until([&] { return reader_.is_at_separator(); }, found) && reader_.finish(found);
    return has_answer ? reader_.verdict() : Verdict::unknown;
  }

 private:
  void begin() {
    ScratchFile model(extension(), options_.largest_input);
    writer_.write(model.file(), {.has_objective = false, .has_question = false});
    model.file().commit();
    process_ = start({}, ChildProcess::Input::pipe);
    std::ifstream text(model.path(), std::ios::binary);
    std::string block(size_t{1} << 16, ' ');
    while (text.read(block.data(), std::ssize(block)).gcount() > 0)
      process_->send({block.data(), static_cast<size_t>(text.gcount())});
  }

  /// False if the search must stop.
  bool read_until(const std::function<bool()>& is_done, const SolutionHandler& found) {
    while (!is_done()) {
      const std::optional<std::string> line = process_->read_line();
      is_interrupted_ = process_->was_interrupted();
      if (is_interrupted_) return false;
      if (!line) fail_without_answer(process_->wait());
      if (!read(*line, found)) return false;
    }
    return true;
  }

  std::unique_ptr<ChildProcess> process_;
  std::string unsent_;
  std::string supposition_;
};

}  // namespace

std::unique_ptr<Solver> make_solver(Machine& machine, const Writer& writer, const Description& description,
                                    const Command& command, const SolveOptions& options) {
  if (description.run.input == Running::Input::dialogue)
    return std::make_unique<DialogueSolver>(machine, writer, description, command, options);
  return std::make_unique<FileSolver>(machine, writer, description, command, options);
}

}  // namespace rewrite::targets::text
