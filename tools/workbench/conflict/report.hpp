#pragma once

#include "workbench/conflict/search.hpp"

namespace rewrite::conflict {

/// What `explain --unsat` prints.
std::string report(Submodels& submodels, const Conflict& conflict);

}  // namespace rewrite::conflict
