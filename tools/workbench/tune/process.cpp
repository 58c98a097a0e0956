#include "workbench/tune/process.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "targets/child_process.hpp"

namespace rewrite::tune {
namespace {

using Clock = std::chrono::steady_clock;
using Json = nlohmann::json;
using workbench::Result;

constexpr int tick_milliseconds = 10;
/// The time limit does not stop a compilation, and a solver needs a moment to report.
constexpr double overtime = 2;

std::string text_at(const Json& message, const char* pointer) {
  const Json::json_pointer place(pointer);
  return message.contains(place) && message[place].is_string() ? message[place].get<std::string>() : "";
}

std::string error_text(const Json& message) {
  const std::string text = text_at(message, "/message");
  const std::string file = text_at(message, "/location/filename");
  const std::string place = file.empty()
                                ? ""
                                : fmt::format("{}:{}:{}: ", file, message["location"].value("firstLine", 0),
                                              message["location"].value("firstColumn", 0));
  return place + text.substr(0, text.find('\n'));
}

/// The processor time of the children that have been waited for, and of theirs.
double seconds_of_ended_children() {
  rusage usage{};
  ::getrusage(RUSAGE_CHILDREN, &usage);
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         1e-6 * static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

/// The processor time of a running process and all below it, such as its solver.
double seconds_of_tree(pid_t id) {
  std::string line;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", id)), line);
  // After the name come eleven other fields, and then its own and its ended children's user and system times.
  std::istringstream fields(line.substr(std::min(line.size(), line.rfind(')') + 1)));
  std::string skipped;
  for (int i = 0; i < 11; ++i) fields >> skipped;
  double seconds = 0;
  for (long i = 0, ticks = 0; i < 4 && fields >> ticks; ++i)
    seconds += static_cast<double>(ticks) / static_cast<double>(::sysconf(_SC_CLK_TCK));
  std::error_code gone;
  for (std::filesystem::directory_iterator task(fmt::format("/proc/{}/task", id), gone), end; task != end;
       task.increment(gone)) {
    std::ifstream children(task->path() / "children");
    for (pid_t child = 0; children >> child;) seconds += seconds_of_tree(child);
  }
  return seconds;
}

/// Both of its streams come as lines, so that nothing that a run prints reaches the terminal.
targets::ChildProcess start(std::vector<std::string> words) {
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  return targets::ChildProcess([&](std::FILE* lines) {
    ::dup2(::fileno(lines), STDOUT_FILENO);
    ::dup2(::fileno(lines), STDERR_FILENO);
    ::execv("/proc/self/exe", pointers.data());
    ::_exit(static_cast<int>(Fault::usage));
  });
}

void record_failure(const std::string& cause, RunReader& reader) {
  Run& run = reader.run;
  run.answer.result = Result::failed;
  run.answer.objective.reset();
  run.fault = cause == "exit status 1"   ? Fault::input
              : cause == "exit status 3" ? Fault::limit
                                         : Fault::usage;
  if (run.reason.empty()) run.reason = reader.remark.empty() ? cause : reader.remark;
}

/// Reads until the output ends, which gives true, or the run is of no more use.
bool follow(targets::ChildProcess& child, const Cutoff& cutoff, Clock::time_point end, RunReader& reader) {
  Run& run = reader.run;
  for (;;) {
    pollfd waiting{child.descriptor(), POLLIN, 0};
    ::poll(&waiting, 1, tick_milliseconds);
    std::vector<std::string> lines;
    const bool is_open = child.read_lines(lines);
    for (const std::string& line : lines) reader.read(line);
    if (!run.flat_hash.empty() && run.flat_hash == cutoff.known_hash) run.stop = Stop::same;
    if (!is_open) return true;
    run.answer.seconds = seconds_of_tree(child.id());
    if (run.stop == Stop::none && cutoff.cap && run.answer.seconds >= *cutoff.cap) run.stop = Stop::capped;
    if (run.stop != Stop::none || Clock::now() >= end || targets::ChildProcess::is_interrupted())
      return false;
  }
}

}  // namespace

void RunReader::read(const std::string& line) {
  const Json message = Json::parse(line, nullptr, false);
  const std::string type = message.is_object() ? text_at(message, "/type") : "";
  workbench::Answer& answer = run.answer;
  if (type.empty()) {
    remark = line;
  } else if (type == "error" && run.reason.empty()) {
    run.reason = error_text(message);
  } else if (type == "statistics" && run.flat_hash.empty()) {
    run.flat_hash = text_at(message, "/statistics/flatHash");
    const std::string method = text_at(message, "/statistics/method");
    if (method == "minimize") answer.goal = flat::Goal::minimize;
    if (method == "maximize") answer.goal = flat::Goal::maximize;
  } else if (type == "status") {
    const std::string status = text_at(message, "/status");
    if (status == "OPTIMAL_SOLUTION") answer.result = Result::optimal;
    if (status == "UNSATISFIABLE") answer.result = Result::unsatisfiable;
    if (status == "UNBOUNDED") answer.result = Result::unbounded;
  } else if (type == "solution") {
    constexpr std::string_view label = "\n_objective = ";
    solution = "\n" + text_at(message, "/output/dzn");
    answer.result = Result::satisfied;
    const size_t at = solution.rfind(label);
    if (at == std::string::npos) return;
    answer.objective = std::strtold(solution.c_str() + at + label.size(), nullptr);
    answer.is_integer = solution.find('.', at) == std::string::npos &&
                        solution.find('e', at + label.size()) == std::string::npos;
    solution.erase(at);
  }
}

std::optional<RunReader> solve_in_process(const std::vector<std::string>& arguments, double time_limit,
                                          const Cutoff& cutoff) {
  std::vector<std::string> words{"rewrite", "--solve", "--statistics", "--json-stream", "--output-objective"};
  words.insert(words.end(), {"--output-mode=dzn", "--threads=1",
                             fmt::format("--time-limit={:.0f}", std::ceil(1000 * time_limit))});
  words.insert(words.end(), arguments.begin(), arguments.end());
  const double allowed = std::min(cutoff.seconds_left, time_limit + overtime);
  const double before = seconds_of_ended_children();
  const Clock::time_point begin = Clock::now();
  targets::ChildProcess child = start(std::move(words));
  RunReader reader;
  Run& run = reader.run;
  const bool has_ended = follow(
      child, cutoff,
      begin + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(allowed)), reader);
  if (!has_ended) {
    // It is let end itself, so that it removes its temporary files and its solver.
    ::kill(child.id(), SIGTERM);
    child.interrupt_after(std::chrono::seconds(1));
  }
  const targets::ChildProcess::Ending ending = child.wait();
  if (targets::ChildProcess::is_interrupted()) throw Interrupted{};
  run.wall_seconds = std::chrono::duration<double>(Clock::now() - begin).count();
  run.time_limit = time_limit;
  if (!has_ended && run.stop == Stop::none && allowed == cutoff.seconds_left) return {};
  if (has_ended) run.answer.seconds = seconds_of_ended_children() - before;
  if (has_ended && ending.kind == targets::ChildProcess::Ending::Kind::failure)
    record_failure(ending.cause, reader);
  return reader;
}

}  // namespace rewrite::tune
