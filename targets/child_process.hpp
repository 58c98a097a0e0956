#pragma once

#include <sys/types.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace rewrite::targets {

/// Whether this is the path of a program, or the name of one on `PATH` or that `tools/solvers` has installed.
bool is_installed(const std::string& program);

/// A program whose standard output is read by line. It and its own children are killed with this object.
/// While it runs, an interrupt is passed on to it, and it has a moment to report its best solution.
class ChildProcess {
 public:
  /// Throws a usage `Error` if the program cannot be started.
  explicit ChildProcess(const std::vector<std::string>& command);
  enum class Input : std::uint8_t { none, pipe };
  ChildProcess(const std::vector<std::string>& command, Input input);
  /// Runs `work` in a copy of this process, which has only the calling thread. The lines come from the
  /// stream that it is given; its standard output and error are discarded.
  explicit ChildProcess(const std::function<void(std::FILE*)>& work);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  void interrupt_after(std::chrono::milliseconds time) { interrupt_at_ = Clock::now() + time; }

  /// Without its line end. Nothing at the end of the output.
  std::optional<std::string> read_line();
  /// Whether the output has stopped in the middle of the line that was read last.
  bool is_line_cut() const { return is_line_cut_; }
  /// To its standard input, which must be a pipe. What a program no longer reads is dropped.
  void send(std::string_view text);
  /// By the time limit or by the user.
  bool was_interrupted() const { return kill_at_.has_value(); }

  // For watching several programs at once.
  /// Whether the user has interrupted this process while a program has been running.
  static bool is_interrupted();
  /// To be polled.
  int descriptor() const { return output_; }
  pid_t id() const { return id_; }
  /// Adds the whole lines that have arrived, without waiting for more. False at the end of the output.
  bool read_lines(std::vector<std::string>& lines);

  // For running programs in turns.
  void pause() const;
  void resume() const;
  /// Of the processor's time, until `wait`.
  double seconds_used() const;

  struct Ending {
    enum class Kind : std::uint8_t {
      success,
      interrupted,
      killed,  ///< It did not heed the interrupt.
      failure,
    } kind;
    /// Of a failure: its exit status or signal, in words.
    std::string cause;
    /// Nothing if a signal has ended it.
    std::optional<int> status{};
  };
  Ending wait();

 private:
  using Clock = std::chrono::steady_clock;

  void adopt(pid_t id, int output);
  bool has_exited() const;
  void keep_time();
  bool read_more();

  pid_t id_ = 0;
  int output_ = -1;
  int input_ = -1;
  std::string buffer_;
  size_t consumed_ = 0;
  std::optional<Clock::time_point> interrupt_at_;
  std::optional<Clock::time_point> kill_at_;
  bool is_killed_ = false;
  bool is_line_cut_ = false;
  struct sigaction earlier_handler_ {};
};

}  // namespace rewrite::targets
