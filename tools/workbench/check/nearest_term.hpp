#pragma once

#include "minizinc/compilation.hpp"

namespace rewrite::check {

/// For the rule of this rank, which nothing matched: its pattern's normal form and the term of the store that
/// is most like it, as the end of a sentence. Empty if the rule is not matched by meaning.
std::string nearest_miss(minizinc::Compilation& compilation, size_t rank);

}  // namespace rewrite::check
