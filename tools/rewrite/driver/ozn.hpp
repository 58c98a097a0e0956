#pragma once

#include "tools/rewrite/options.hpp"

/// An `.ozn` file holds a command line and the files that it read. Compiling is deterministic, so these give
/// the same flat model again, and with it the meaning of a solver's output.
namespace rewrite::command::driver {

void write_ozn(const Options& options, Sources& sources, const flat::Model& model);

/// For `--ozn-file`. The solver's output is on standard input, unless there is a flat model to run it on.
void print_from_ozn(const Options& options, Sources& sources);

}  // namespace rewrite::command::driver
