#pragma once

#include "workbench/conflict/search.hpp"
#include "workbench/flattening/flattening.hpp"

namespace rewrite::conflict {

struct Diagnosis {
  Conflict conflict;
  /// What `explain --unsat` prints.
  std::string text;

  /// Nothing was left in doubt.
  bool is_complete() const {
    return conflict.verdict == Verdict::satisfiable ||
           (conflict.verdict == Verdict::conflicting && conflict.is_minimal());
  }
};

/// Reads a model and looks for a conflict on one target. Assumptions are used only on `sat` with CaDiCaL's
/// library.
Diagnosis diagnose(Sources& sources, workbench::Variant variant, minizinc::Request request, Method method,
                   const SearchOptions& options);

}  // namespace rewrite::conflict
