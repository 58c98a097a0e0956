#pragma once

#include "minizinc/check/scopes.hpp"

namespace rewrite::minizinc {

/// Wraps each costly part of `comprehension` that its inner loops do not change in an `invariant`, with slots
/// from `frame`.
void hoist_invariants(Typed& comprehension, Frame& frame);

}  // namespace rewrite::minizinc
