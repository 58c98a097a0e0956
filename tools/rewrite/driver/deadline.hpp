#pragma once

#include <thread>

#include "tools/rewrite/options.hpp"

namespace rewrite::command::driver {

/// The driver's time limit counts the compilation. If that outlasts it, this ends the program with `UNKNOWN`.
class Deadline {
 public:
  explicit Deadline(const Options& options);

  /// From here on, the solver keeps the time.
  void cancel() { watch_ = {}; }

 private:
  std::jthread watch_;
};

}  // namespace rewrite::command::driver
