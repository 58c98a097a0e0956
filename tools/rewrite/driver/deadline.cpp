#include "tools/rewrite/driver/deadline.hpp"

#include <condition_variable>

#include "tools/rewrite/transcript.hpp"

namespace rewrite::command::driver {

Deadline::Deadline(const Options& options) {
  if (!options.driver.is_on || !options.time_limit || options.driver.times_solver_only ||
      !options.board.empty())
    return;
  const auto end = options.start + std::chrono::milliseconds(*options.time_limit);
  watch_ = std::jthread([&options, end](const std::stop_token& cancelled) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_until(lock, cancelled, end, [] { return false; });
    if (cancelled.stop_requested()) return;
    // Without solving, the output is a flat model, which must not be replaced.
    Options shown = options;
    if (!options.solve) shown.output.clear();
    Transcript(shown, false).finish(targets::Outcome::stopped);
    targets::remove_leftovers();
    std::_Exit(EXIT_SUCCESS);
  });
}

}  // namespace rewrite::command::driver
