#pragma once

#include <unordered_set>

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

/// The model's comprehensions that lie around or inside a named formula, directly or through calls. Their
/// values tell that name's constraints apart, so they are recorded, and no other loop pays for it.
std::unordered_set<const Typed*> find_named_loops(const Checked& checked);

}  // namespace rewrite::minizinc
