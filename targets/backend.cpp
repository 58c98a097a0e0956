#include "targets/backend.hpp"

#include <fmt/format.h>

#include "targets/cp/backend.hpp"
#include "targets/linear/backend.hpp"
#include "targets/sat/backend.hpp"

namespace rewrite::targets {

std::unique_ptr<Backend> make_backend(const Manifest& manifest) {
  if (manifest.backend == "cp") return cp::make_backend(manifest);
  if (manifest.backend == "linear") return linear::make_backend(manifest);
  if (manifest.backend == "sat") return sat::make_backend(manifest.program);
  throw Error({}, fmt::format("there is no backend `{}`", manifest.backend));
}

}  // namespace rewrite::targets
