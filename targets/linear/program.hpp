#pragma once

#include "targets/linear/cbc.hpp"

namespace rewrite::targets::linear {

/// As `run_cbc`, by an installed program, whose file is named `highs` or `scip`. Of the methods it knows only
/// that `cautious` and `unscaled` have no presolve. Throws a usage `Error` if it cannot be started.
Verdict run_program(const std::string& program, const Mip& mip, const CbcOptions& options,
                    const std::function<bool(Point)>& found);

}  // namespace rewrite::targets::linear
