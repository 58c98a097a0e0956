#pragma once

#include "tools/rewrite/solve.hpp"

namespace rewrite::command {

/// What is needed to flatten the model again.
struct Recipe {
  Sources& sources;
  const minizinc::Request& request;
  const minizinc::RuleSet& rules;
};

/// For a model that has integers without bounds, on `sat`: searches within `only_bound`, or else within ever
/// wider ones. The outcome is a proof only if it rests on none of them.
targets::Outcome search_within_bounds(SolutionStream& stream, const Recipe& recipe,
                                      std::optional<flat::Integer> only_bound);

}  // namespace rewrite::command
