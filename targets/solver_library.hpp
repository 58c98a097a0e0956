#pragma once

#include <filesystem>

#include "rewrite/source.hpp"

namespace rewrite::targets {

/// Whether one of the `redefinitions*.mzn` files in a solver's library includes `nosets.mzn`, directly or
/// through its other files. That is how a solver says that it has no set variables.
bool lacks_set_variables(Sources& sources, const std::filesystem::path& library);

}  // namespace rewrite::targets
