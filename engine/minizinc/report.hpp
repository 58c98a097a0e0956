#pragma once

#include <string>

#include "minizinc/runtime.hpp"

namespace rewrite::minizinc {

/// What one evaluation of a `ReportSite` leaves for the output. It is a term, so that presolve keeps its
/// values up to date.
class Report {
 public:
  explicit Report(Term term) : term_(term) {}
  Report(Machine& machine, Term site, Term name, Term identity, Term values)
      : term_(machine.intern(Symbol::tuple, {site, name, identity, values})) {}

  Term term() const { return term_; }
  /// The index in `Checked::report_sites`.
  size_t site() const { return static_cast<size_t>(term_[0].as_integer()); }
  /// Of the section, or of the variable with the path that led to it.
  std::string_view name() const { return term_[1].as_text(); }
  /// Equal for two evaluations that give the same local variable. Absent for a section.
  Term identity() const { return term_[2]; }
  /// The variable, or the locals that a section's text mentions.
  Terms values() const { return term_[3].arguments(); }

  bool is_variable() const { return !identity().is_absent(); }
  Report without_identity(Machine& machine) const;

 private:
  Term term_;
};

/// Adds `step` to the names of the variables that were reported from `Machine::emitted[first]` on.
void extend_paths(Machine& machine, size_t first, std::string_view step);

// The steps of a path, as MiniZinc writes them: a name and where it stands, as in `p@2.12-15`.

/// For the item of a `let` that starts at `start`.
std::string local_step(const std::string& name, Location start);
/// For the call whose name is at `at`. Empty if there is none, as for an operator.
std::string call_step(Location at);
/// What follows the name of a top-level declaration, or the name and value of a loop variable.
std::string place_step(Location at);

}  // namespace rewrite::minizinc
