#pragma once

#include "tools/rewrite/options.hpp"

namespace rewrite::command {

/// The built-in targets, with commas, for help texts.
std::string target_names();

/// The format that the chosen target writes by default.
std::string first_format(const Options& options);

}  // namespace rewrite::command
