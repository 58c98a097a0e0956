#include "tools/rewrite/portfolio/runner.hpp"

#include <unistd.h>

#include <fstream>

namespace rewrite::command {

void Runner::resume() {
  if (std::exchange(is_running_, true)) return;
  if (process_) return void(::kill(process_->id(), SIGCONT));
  messages.clear();
  process_.emplace(command_);
}

void Runner::pause() {
  if (std::exchange(is_running_, false) && process_) ::kill(process_->id(), SIGTSTP);
}

/// It is let end itself, so that it removes its temporary files and its solver.
void Runner::end() {
  is_running_ = false;
  if (!process_) return;
  ::kill(process_->id(), SIGTERM);
  ::kill(process_->id(), SIGCONT);
  process_->interrupt_after({});
  process_->wait();
  process_.reset();
}

size_t Runner::memory() const {
  size_t pages = 0;
  if (process_) std::ifstream(fmt::format("/proc/{}/statm", process_->id())) >> pages >> pages;
  return pages * static_cast<size_t>(::sysconf(_SC_PAGESIZE));
}

std::vector<Report> Runner::read() {
  std::vector<Report> reports;
  if (!process_) return reports;
  std::vector<std::string> lines;
  const bool is_open = process_->read_lines(lines);
  for (std::string& line : lines) {
    if (std::optional<Report> report = report_from(line)) {
      reports.push_back(std::move(*report));
    } else if (!line.empty()) {
      messages.push_back(std::move(line));
    }
  }
  if (is_open) return reports;
  failure = process_->wait().cause;
  process_.reset();
  is_running_ = false;
  return reports;
}

}  // namespace rewrite::command
