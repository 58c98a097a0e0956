// TBB's `parallel_pipeline` on standard threads, for a parallel filter between two that are serial.
#pragma once

#include <oneapi/tbb/parallel_for.h>

#include <condition_variable>
#include <mutex>
#include <tuple>

namespace tbb {

enum class filter_mode { serial_in_order, parallel };

struct flow_control {
  void stop() { is_stopped = true; }
  bool is_stopped = false;
};

template <typename... Bodies>
struct filters {
  template <typename Next>
  filters<Bodies..., Next> operator&(const filters<Next>& next) const {
    return {std::tuple_cat(bodies, next.bodies)};
  }
  std::tuple<Bodies...> bodies;
};

template <typename In, typename Out, typename Body>
filters<Body> make_filter(filter_mode /*unused*/, const Body& body) {
  return {{body}};
}

/// Each thread takes one item at a time through all three filters.
template <typename Source, typename Middle, typename Sink>
void parallel_pipeline(size_t tokens, const filters<Source, Middle, Sink>& chain) {
  std::mutex taking;
  flow_control flow;
  size_t taken = 0;
  std::mutex giving;
  std::condition_variable turn;
  size_t given = 0;
  std::exception_ptr error;
  on_standard_threads(tokens, [&](size_t /*lane*/, size_t /*lanes*/) {
    while (true) {
      std::unique_lock first(taking);
      if (flow.is_stopped) return;
      const auto item = std::get<0>(chain.bodies)(flow);
      if (flow.is_stopped) return;
      const size_t ticket = taken++;
      first.unlock();
      const auto result = std::get<1>(chain.bodies)(item);
      std::unique_lock last(giving);
      turn.wait(last, [&] { return given == ticket; });
      try {
        if (!error) std::get<2>(chain.bodies)(result);
      } catch (...) {
        error = std::current_exception();
      }
      ++given;
      turn.notify_all();
    }
  });
  if (error) std::rethrow_exception(error);
}

}  // namespace tbb
