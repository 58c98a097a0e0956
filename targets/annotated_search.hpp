#pragma once

#include "flat/model.hpp"

namespace rewrite::targets {

/// An integer or a Boolean that a search annotation branches on.
struct SearchedTerm {
  Term term;
  bool prefers_large = false;
  /// How many `int_search` and `bool_search` annotations come before its own.
  size_t phase = 0;
};

/// In the order of the annotations, each once.
std::vector<SearchedTerm> searched_terms(const flat::Model& model);

/// Whether the annotations say when to restart, or which variables to relax.
bool has_restart_strategy(const flat::Model& model);

}  // namespace rewrite::targets
