#pragma once

#include "targets/child_process.hpp"
#include "tools/rewrite/portfolio/lineup.hpp"
#include "tools/rewrite/portfolio/protocol.hpp"

namespace rewrite::command {

/// The process of one member, which runs only in its turns.
class Runner {
 public:
  Runner(Entrant given, std::vector<std::string> command)
      : entrant(std::move(given)), command_(std::move(command)) {}
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner() { end(); }

  /// Starts it, or lets it go on.
  void resume();
  void pause();
  /// `resume` would start it afresh.
  void end();
  bool is_started() const { return process_.has_value(); }
  bool is_running() const { return is_running_; }
  /// To be polled while it is started.
  int descriptor() const { return process_ ? process_->descriptor() : -1; }
  /// In bytes.
  size_t memory() const;

  /// What it has reported since the last call. If it has exited, it is no longer started.
  std::vector<Report> read();

  Entrant entrant;
  /// The lines that were no reports.
  std::vector<std::string> messages;
  /// How it last failed; empty if it has not.
  std::string failure;

 private:
  std::vector<std::string> command_;
  std::optional<targets::ChildProcess> process_;
  bool is_running_ = false;
};

}  // namespace rewrite::command
