#include "targets/registry.hpp"

#include <fmt/format.h>

#include "rewrite/spelling.hpp"
#include "targets/cp/backend.hpp"
#include "targets/linear/backend.hpp"
#include "targets/sat/backend.hpp"
#include "targets/text/backend.hpp"

namespace rewrite::targets {

BackendRegistry::BackendRegistry()
    : factories_{{"cp", [](const Manifest& manifest) { return cp::make_backend(manifest); }},
                 {"linear", [](const Manifest& manifest) { return linear::make_backend(manifest); }},
                 {"sat", [](const Manifest& manifest) { return sat::make_backend(manifest.program); }},
                 {"text", text::make_backend}} {}

BackendRegistry& BackendRegistry::shared() {
  static BackendRegistry registry;
  return registry;
}

void BackendRegistry::add(const std::string& name, Factory factory) {
  const std::scoped_lock guard(lock_);
  if (factories_.contains(name))
    throw Error({}, fmt::format("there is a backend `{}` already", name), Fault::usage);
  factories_[name] = std::move(factory);
}

std::unique_ptr<Backend> BackendRegistry::make(const Manifest& manifest) const {
  Factory factory;
  {
    const std::scoped_lock guard(lock_);
    if (const auto found = factories_.find(manifest.backend); found != factories_.end())
      factory = found->second;
  }
  if (factory) return factory(manifest);
  const std::vector<std::string> known = names();
  Error error(manifest.backend_at, fmt::format("there is no backend `{}`", manifest.backend));
  suggest(error, manifest.backend, {known.begin(), known.end()});
  error.hints.push_back(fmt::format("the backends are {}", fmt::join(known, ", ")));
  throw error;
}

std::vector<std::string> BackendRegistry::names() const {
  const std::scoped_lock guard(lock_);
  std::vector<std::string> all;
  all.reserve(factories_.size());
  for (const auto& [name, factory] : factories_) all.push_back(name);
  return all;
}

std::unique_ptr<Backend> make_backend(const Manifest& manifest) {
  return BackendRegistry::shared().make(manifest);
}

}  // namespace rewrite::targets
