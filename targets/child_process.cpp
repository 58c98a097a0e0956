#include "targets/child_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <ctime>
#include <filesystem>
#include <sstream>
#include <thread>
#include <utility>

#include "rewrite/error.hpp"
#include "targets/leftovers.hpp"

namespace rewrite::targets {
namespace {

using namespace std::chrono_literals;

/// Between an interrupt and the kill.
constexpr auto grace = 1500ms;
constexpr auto tick = 20ms;
constexpr size_t longest_line = size_t{1} << 30;

std::atomic<bool> user_interrupted{false};

[[noreturn]] void fail(std::string_view action, int cause) {
  throw Error({}, fmt::format("cannot {}: {}", action, std::strerror(cause)), Fault::usage);
}

/// In the child. Its own process group lets it be killed together with what it starts.
void detach() {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  ::setpgid(0, 0);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_DFL);
  // Outside the terminal's own group, writing to it could stop the process.
  std::signal(SIGTTOU, SIG_IGN);
  ::dup2(::open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
}

/// The program's file, on `PATH` or where `tools/solvers` puts it. Empty if there is none.
std::filesystem::path find_program(const std::string& program) {
  const auto environment = [](const char* name) {
    const char* value = std::getenv(name);
    return std::string(value == nullptr ? "" : value);
  };
  const auto is_program = [](const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored) && ::access(path.c_str(), X_OK) == 0;
  };
  if (program.find('/') != std::string::npos) return is_program(program) ? program : "";
  const std::string data = environment("XDG_DATA_HOME");
  std::istringstream folders(fmt::format("{}:{}/rewrite/solvers/{}/bin", environment("PATH"),
                                         data.empty() ? environment("HOME") + "/.local/share" : data,
                                         program));
  for (std::string folder; std::getline(folders, folder, ':');) {
    std::filesystem::path path = std::filesystem::path(folder.empty() ? "." : folder) / program;
    if (is_program(path)) return path;
  }
  return {};
}

}  // namespace

bool is_installed(const std::string& program) { return !find_program(program).empty(); }

ChildProcess::ChildProcess(const std::vector<std::string>& command) : ChildProcess(command, Input::none) {}

ChildProcess::ChildProcess(const std::vector<std::string>& command, Input input) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (const std::string& word : command) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  const std::filesystem::path file = find_program(command[0]);
  std::array<int, 2> output{};
  if (::pipe2(output.data(), O_CLOEXEC) != 0) fail("make a pipe", errno);
  // Unlike a pipe, a socket can be written to without a signal if the program has gone.
  std::array<int, 2> ends{-1, -1};
  if (input == Input::pipe && ::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    const int cause = errno;
    std::ranges::for_each(output, ::close);
    fail("make a pipe", cause);
  }
  // The child shares this memory until it has run the program, so it can say why that failed.
  volatile int cause = 0;
  const pid_t id = ::vfork();
  if (id == 0) {
    detach();
    if (ends[1] >= 0) ::dup2(ends[1], STDIN_FILENO);
    ::dup2(output[1], STDOUT_FILENO);
    ::execvp(file.empty() ? arguments[0] : file.c_str(), arguments.data());
    cause = errno;
    ::_exit(EXIT_FAILURE);
  }
  if (id < 0) cause = errno;
  ::close(output[1]);
  if (ends[1] >= 0) ::close(ends[1]);
  input_ = ends[0];
  if (cause != 0) {
    ::close(output[0]);
    if (input_ >= 0) ::close(input_);
    if (id > 0) ::waitpid(id, nullptr, 0);
    fail(fmt::format("run `{}`", command[0]), cause);
  }
  adopt(id, output[0]);
}

ChildProcess::ChildProcess(const std::function<void(std::FILE*)>& work) {
  std::array<int, 2> output{};
  if (::pipe2(output.data(), O_CLOEXEC) != 0) fail("make a pipe", errno);
  const pid_t id = ::fork();
  if (id == 0) {
    detach();
    std::set_new_handler(nullptr);
    const int nowhere = ::open("/dev/null", O_WRONLY);
    ::dup2(nowhere, STDOUT_FILENO);
    ::dup2(nowhere, STDERR_FILENO);
    try {
      std::FILE* lines = ::fdopen(output[1], "w");
      work(lines);
      ::_exit(std::fflush(lines) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
    } catch (...) {
      ::_exit(EXIT_FAILURE);
    }
  }
  const int cause = errno;
  ::close(output[1]);
  if (id < 0) {
    ::close(output[0]);
    fail("start a process", cause);
  }
  ::setpgid(id, id);
  adopt(id, output[0]);
}

void ChildProcess::adopt(pid_t id, int output) {
  output_ = output;
  running_solver = id_ = id;
  struct sigaction handler {};
  handler.sa_handler = [](int) { user_interrupted = true; };
  ::sigaction(SIGINT, &handler, &earlier_handler_);
  if (earlier_handler_.sa_handler != handler.sa_handler) user_interrupted = false;
}

ChildProcess::~ChildProcess() {
  if (id_ != 0) {
    ::kill(-id_, SIGKILL);
    wait();
  }
  ::close(output_);
  if (input_ >= 0) ::close(input_);
}

// The output is taken in meanwhile, or a program that answers as it reads could wait for us as we wait for
// it.
void ChildProcess::send(std::string_view text) {
  while (!text.empty() && !was_interrupted()) {
    const ssize_t sent = ::send(input_, text.data(), text.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
    if (sent > 0) {
      text.remove_prefix(static_cast<size_t>(sent));
      continue;
    }
    if ((errno != EAGAIN && errno != EINTR) || has_exited()) return;
    keep_time();
    std::array<pollfd, 2> waiting{{{input_, POLLOUT, 0}, {output_, POLLIN, 0}}};
    if (::poll(waiting.data(), waiting.size(), static_cast<int>(tick.count())) > 0 &&
        waiting[1].revents != 0 && !read_more())
      return;
  }
}

bool ChildProcess::is_interrupted() { return user_interrupted; }

void ChildProcess::pause() const {
  running_solver = 0;
  ::kill(-id_, SIGSTOP);
}

void ChildProcess::resume() const {
  running_solver = id_;
  ::kill(-id_, SIGCONT);
}

double ChildProcess::seconds_used() const {
  clockid_t clock{};
  timespec used{};
  if (::clock_getcpuclockid(id_, &clock) == 0) ::clock_gettime(clock, &used);
  return static_cast<double>(used.tv_sec) + static_cast<double>(used.tv_nsec) * 1e-9;
}

bool ChildProcess::has_exited() const {
  siginfo_t state{};
  return ::waitid(P_PID, static_cast<id_t>(id_), &state, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         state.si_pid != 0;
}

void ChildProcess::keep_time() {
  const Clock::time_point now = Clock::now();
  if (!kill_at_ && (user_interrupted || (interrupt_at_ && now >= *interrupt_at_))) {
    ::kill(-id_, SIGINT);
    kill_at_ = now + grace;
  }
  if (kill_at_ && now >= *kill_at_ && !has_exited()) is_killed_ = ::kill(-id_, SIGKILL) == 0;
}

/// False at the end, which is also where the child has gone and only its own children hold the pipe open.
bool ChildProcess::read_more() {
  for (bool is_gone = false;; is_gone = has_exited()) {
    keep_time();
    pollfd waiting{output_, POLLIN, 0};
    const int ready = ::poll(&waiting, 1, is_gone ? 0 : static_cast<int>(tick.count()));
    if (ready == 0 && is_gone) return false;
    if (ready <= 0) continue;
    std::array<char, 65536> block;
    const ssize_t count = ::read(output_, block.data(), block.size());
    if (count < 0 && errno == EINTR) continue;
    if (count > 0) buffer_.append(block.data(), static_cast<size_t>(count));
    return count > 0;
  }
}

std::optional<std::string> ChildProcess::read_line() {
  size_t end = buffer_.find('\n', consumed_);
  while (end == std::string::npos) {
    buffer_.erase(0, std::exchange(consumed_, 0));
    const size_t searched = buffer_.size();
    if (searched > longest_line) throw Error({}, "the solver prints a line that does not end", Fault::usage);
    is_line_cut_ = !read_more();
    if (is_line_cut_) return buffer_.empty() ? std::nullopt : std::optional(std::exchange(buffer_, {}));
    end = buffer_.find('\n', searched);
  }
  const size_t begin = std::exchange(consumed_, end + 1);
  return buffer_.substr(begin, end - begin);
}

bool ChildProcess::read_lines(std::vector<std::string>& lines) {
  keep_time();
  pollfd waiting{output_, POLLIN, 0};
  const bool is_open = ::poll(&waiting, 1, 0) <= 0 ? !has_exited() || read_more() : read_more();
  for (size_t end = 0; (end = buffer_.find('\n', consumed_)) != std::string::npos; consumed_ = end + 1)
    lines.push_back(buffer_.substr(consumed_, end - consumed_));
  buffer_.erase(0, std::exchange(consumed_, 0));
  return is_open;
}

ChildProcess::Ending ChildProcess::wait() {
  for (std::chrono::microseconds pause = 50us; !has_exited();
       pause = std::min<decltype(pause)>(pause * 2, tick)) {
    keep_time();
    std::this_thread::sleep_for(pause);
  }
  ::kill(-id_, SIGKILL);
  running_solver = 0;
  ::sigaction(SIGINT, &earlier_handler_, nullptr);
  int status = 0;
  ::waitpid(std::exchange(id_, 0), &status, 0);
  const std::optional<int> code = WIFEXITED(status) ? std::optional(WEXITSTATUS(status)) : std::nullopt;
  if (kill_at_) return {is_killed_ ? Ending::Kind::killed : Ending::Kind::interrupted, "", code};
  if (WIFSIGNALED(status)) return {Ending::Kind::failure, ::strsignal(WTERMSIG(status))};
  if (WEXITSTATUS(status) != 0)
    return {Ending::Kind::failure, fmt::format("exit status {}", WEXITSTATUS(status)), code};
  return {Ending::Kind::success, "", code};
}

}  // namespace rewrite::targets
