#pragma once

#include "targets/backend.hpp"

namespace rewrite::check {

/// Finds the solutions of a small linear model by search and bounds propagation, where CBC would solve a
/// program for each one. Only integers are reported. False if it cannot be sure to have found them all
/// within `most_work` revisions of a row.
bool enumerate_lattice(const flat::Model& model, const targets::SolutionHandler& found, size_t most_work);

}  // namespace rewrite::check
