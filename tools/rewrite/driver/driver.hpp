#pragma once

#include "tools/rewrite/options.hpp"

/// The program as `minizinc`: it reads that driver's flags into the same `Options`, and then works as usual.
namespace rewrite::command::driver {

/// Whether the program has been started under the name `minizinc`, or as `rewrite minizinc`.
bool is_invoked(int count, char** words);

/// `words` starts with the program. False if the command has been answered, as `--version` is. Even after an
/// `Error`, `options` says how to print that.
bool read_command_line(const std::vector<std::string>& words, Sources& sources, Options& options);

/// For `--compile-solution-checker`.
void compile_checker(const Options& options, Sources& sources);

}  // namespace rewrite::command::driver
