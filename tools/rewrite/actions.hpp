#pragma once

#include "targets/backend.hpp"
#include "tools/rewrite/console.hpp"
#include "tools/rewrite/options.hpp"

namespace rewrite::command {

/// Compiles, then writes or solves.
void compile(const Options& options, Sources& sources);
/// For `--target auto`.
void solve_by_portfolio(const Options& options, Sources& sources);
void reduce(const Options& options, Sources& sources);
void tune_target(const Options& options, Sources& sources);
void compare(const Options& options, Sources& sources);
void explain(const Options& options, Sources& sources);
/// For `explain --unsat`.
void explain_conflict(const Options& options, Sources& sources);
void decode(const Options& options, Sources& sources);

void list_solvers(Sources& sources);
/// Gives `--solver` its target's name for it, and sets `target` if that is empty and the solver is built in.
void resolve_solver(Options& options, std::string& target);
/// For `--model-interface-only`. A `brief` one says nothing of enums and fields, as MiniZinc's does not.
std::string interface_of(const minizinc::Compilation& compilation, bool is_brief);
/// For `--model-types-only`.
std::string types_of(const minizinc::Compilation& compilation);

/// Applies `--set`.
void change_settings(const Options& options, targets::Manifest& manifest);
/// Applies `--encoding`.
void choose_encodings(const Options& options, targets::Manifest& manifest);
/// From `--format`, else from the extension of `-o`, else the first.
std::string choose_format(const Options& options, const std::vector<std::string>& formats);
/// Tells the rules whether they flatten for `--solve`, or for which format.
void set_purpose(const Options& options, const std::string& format, targets::Manifest& manifest);
void check_output_is_no_input(const Options& options);

inline bool is_proof(targets::Outcome outcome) {
  return outcome == targets::Outcome::complete || outcome == targets::Outcome::unsatisfiable;
}
/// What `minizinc` prints after the solutions.
std::string closing_line(targets::Outcome outcome, bool has_solution, bool sought_more,
                         const Markers& markers = {});

}  // namespace rewrite::command
