#pragma once

#include "flat/theory.hpp"

namespace rewrite::flat {

/// The normal form of an interned term, with `value` in the place of `variable`. No term if that is
/// undefined or needs a condition, or if the term has more parts than `most_parts`.
Term substituted(Machine& machine, Term term, Term variable, Term value, size_t most_parts);

}  // namespace rewrite::flat
