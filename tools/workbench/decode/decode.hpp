#pragma once

#include "targets/cp/layout.hpp"
#include "workbench/flattening/flattening.hpp"

/// Reads what another solver made of a written file. A result that does not fit the flat model is a usage
/// `Error`.
namespace rewrite::workbench {

/// Passes `found` each solution in `result`. `format` is that of the file that the solver read.
targets::Outcome decode(const Flattening& flattening, std::string_view format, const SourceFile& result,
                        const targets::SolutionHandler& found);

/// A solution file of CBC, GLPK, HiGHS, SCIP or Gurobi.
targets::Outcome decode_mip(const Flattening& flattening, std::string_view format, const SourceFile& result,
                            const targets::SolutionHandler& found);

/// The `s` and `v` lines of a SAT or MaxSAT solver, or MiniSat's result file.
targets::Outcome decode_dimacs(const Flattening& flattening, std::string_view format,
                               const SourceFile& result, const targets::SolutionHandler& found);

/// The names in a FlatZinc solver's output.
targets::cp::Layout flatzinc_layout(const Flattening& flattening);

/// The lines of a file, each as its words.
struct ResultLine {
  Location at;
  std::string_view text;
  std::vector<std::string_view> words;
};
std::vector<ResultLine> lines_of(const SourceFile& file);

/// For a result that is readable, but not one of this flat model.
Error misfit(Location at, const std::string& text);

}  // namespace rewrite::workbench
