#pragma once

#include "tools/rewrite/portfolio/features.hpp"

namespace rewrite::command {

/// One way to solve a model.
struct Entrant {
  std::string target;
  /// Empty for the target's own choice.
  std::string solver{};
  /// Its share of the time, against those of the others. With 0 it is left out.
  double weight = 1;
  std::string reason{};
  /// If not, it is of use only while it finds better solutions.
  bool may_prove = true;

  std::string name() const { return solver.empty() ? target : target + " with " + solver; }
};

/// The built-in targets, and `cp` with each installed clause-learning solver. The first is the one to start.
std::vector<Entrant> entrants(Sources& sources);

/// Sets its weight, and the reason for that.
void weigh(Entrant& entrant, const Features& features);

}  // namespace rewrite::command
