#pragma once

#include "workbench/conflict/judges.hpp"

namespace rewrite::conflict {

/// A constraint as the modeller sees it.
struct Member {
  /// Those of its parts that the conflict needs.
  Subset parts{};
  /// It has no other parts.
  bool is_whole = true;
  /// The other members have been found satisfiable without it.
  bool is_needed = false;
};

struct Conflict {
  /// On the whole model. The rest is empty unless it is `conflicting`.
  Verdict verdict = Verdict::unknown;
  /// They conflict, given the declarations and the objective.
  std::vector<Member> members{};
  /// The parts of declarations and of the objective that the conflict needs.
  Subset definitions{};
  /// Why something is not known, or empty.
  std::string doubt{};

  bool is_minimal() const { return std::ranges::all_of(members, &Member::is_needed); }
};

enum class Method : std::uint8_t {
  deletion,
  assumptions,  ///< An `Error` is thrown if the model does not fit.
  either,       ///< Assumptions if it fits.
};

/// Assumptions need parts from below the root, on the target `sat`. Throws an `Error` if the whole model
/// cannot be flattened or the solver cannot be run.
Conflict find_conflict(Submodels& submodels, SolverJudge& solver, Method method,
                       const SearchOptions& options);

}  // namespace rewrite::conflict
