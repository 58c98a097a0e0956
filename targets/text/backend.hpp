#pragma once

#include "targets/backend.hpp"

namespace rewrite::targets::text {

/// The backend whose files, command and answers are described by the manifest. Throws an `Error` if the
/// description lacks a part that its other parts need.
std::unique_ptr<Backend> make_backend(const Manifest& manifest);

/// The program that `--solve` would start. Empty if the manifest has no command.
std::string program_of(const Manifest& manifest);

}  // namespace rewrite::targets::text
