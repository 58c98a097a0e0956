#pragma once

#include "targets/output_file.hpp"
#include "targets/sat/formula.hpp"

/// All formats begin with comments that map the model's variables to literals; see docs/sat.md.
namespace rewrite::targets::sat {

void write_cnf(const Formula& formula, OutputFile& file);

/// With `h` before each hard clause and no `p` line, as in the MaxSAT Evaluations since 2022.
void write_wcnf(const Formula& formula, OutputFile& file);

/// With a `p wcnf` line, and a weight above all the others together before each hard clause.
void write_old_wcnf(const Formula& formula, OutputFile& file);

}  // namespace rewrite::targets::sat
