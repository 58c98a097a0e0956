#pragma once

#include <algorithm>
#include <functional>

#include "rewrite/error.hpp"

namespace rewrite::minizinc {

/// Gathers the errors of independent items, so that one run reports several.
class Diagnostics {
 public:
  static constexpr size_t most_errors = 10;

  /// Runs `action`, and keeps the error if it finds a fault in the input. Any other error passes through.
  void attempt(const std::function<void()>& action) {
    try {
      action();
    } catch (const Error& error) {
      if (error.fault != Fault::input) throw;
      const auto is_same = [&](const Error& known) {
        return known.at == error.at && known.message == error.message;
      };
      if (errors_.size() < most_errors && std::ranges::none_of(errors_, is_same))
        errors_.push_back(error.topic == Topic::other ? error.about(Topic::type) : error);
    }
  }

  /// Throws the first error, if there is one, with the rest among its `others`.
  void raise() const {
    if (errors_.empty()) return;
    Error first = errors_.front();
    first.others.assign(errors_.begin() + 1, errors_.end());
    throw first;
  }

 private:
  std::vector<Error> errors_;
};

}  // namespace rewrite::minizinc
