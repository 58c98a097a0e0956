// TBB's `parallel_for` on standard threads, whose forks and joins ThreadSanitizer can see.
#pragma once

#include <oneapi/tbb/partitioner.h>

#include <algorithm>
#include <future>
#include <vector>

namespace tbb {

inline thread_local size_t fork_depth = 0;

/// Runs `work(lane, lanes)` at once on up to `wanted` threads. Nested calls get fewer.
template <typename Work>
void on_standard_threads(size_t wanted, const Work& work) {
  constexpr size_t most_lanes = 4;
  constexpr size_t deepest_fork = 3;
  const size_t depth = fork_depth;
  const size_t lanes = depth < deepest_fork ? std::min(wanted, most_lanes) : 1;
  if (lanes <= 1) return work(0, 1);
  std::vector<std::future<void>> threads;
  for (size_t lane = 0; lane < lanes; ++lane) {
    threads.push_back(std::async(std::launch::async, [&, lane] {
      fork_depth = depth + 1;
      work(lane, lanes);
    }));
  }
  for (std::future<void>& thread : threads) thread.get();
}

/// Neighbours always run on different threads, however busy the machine is.
template <typename Body>
void parallel_for(size_t first, size_t last, const Body& body, simple_partitioner /*unused*/ = {}) {
  on_standard_threads(last - first, [&](size_t lane, size_t lanes) {
    for (size_t i = first + lane; i < last; i += lanes) body(i);
  });
}

}  // namespace tbb
