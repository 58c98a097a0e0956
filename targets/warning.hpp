#pragma once

#include "minizinc/runtime.hpp"

namespace rewrite::targets {

/// A backend's warning. Flattening is over by then, so nothing would collect it from the machine.
inline void warn(const Machine& machine, const Note& note) {
  minizinc::Runtime::of(machine).problem.messages.push_back({Message::Kind::warning, note});
}

}  // namespace rewrite::targets
