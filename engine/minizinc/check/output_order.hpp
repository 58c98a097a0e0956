#pragma once

#include "minizinc/check/names.hpp"
#include "minizinc/library.hpp"

namespace rewrite::minizinc {

/// The globals that are printed where a model has no output item. MiniZinc lists them as it first meets them:
/// through the items in order, each declaration after those that it mentions.
std::vector<std::uint32_t> choose_outputs(const Library& library, const Names& names,
                                          std::deque<Global>& globals);

}  // namespace rewrite::minizinc
