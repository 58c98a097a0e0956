#pragma once

#include "targets/backend.hpp"

namespace rewrite::targets::sat {

/// DIMACS and WCNF, and CaDiCaL as a library.
std::unique_ptr<Backend> make_backend();
/// It solves by `program`, which reads DIMACS, unless that is empty.
std::unique_ptr<Backend> make_backend(std::string program);

}  // namespace rewrite::targets::sat
