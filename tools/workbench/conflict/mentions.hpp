#pragma once

#include "workbench/conflict/submodels.hpp"

namespace rewrite::conflict {

/// By the index of a top-level declaration: its variables that are mentioned, in order. One with no variables
/// here is a definition, or is mentioned as a whole.
using Mentions = std::map<std::uint32_t, std::vector<Term>>;

/// Whether a declaration has a value.
bool is_defined(const minizinc::Global& global);

/// The declarations that these parts rest on. A part's facts do not tell: `x > 9` is just `false` if `x` is
/// declared in `1..5`. So each part is evaluated again, and the variables that its rules are given are noted.
Mentions find_mentions(Submodels& submodels, const Subset& subset);

}  // namespace rewrite::conflict
