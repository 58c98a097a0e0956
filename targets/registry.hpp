#pragma once

#include <mutex>

#include "targets/backend.hpp"

namespace rewrite::targets {

/// The backends that manifests can name. Safe to use from any thread.
class BackendRegistry {
 public:
  /// What it makes may keep a reference to the manifest.
  using Factory = std::function<std::unique_ptr<Backend>(const Manifest&)>;

  /// With the built-in backends.
  BackendRegistry();

  /// The one in which `make_backend` looks.
  static BackendRegistry& shared();

  /// Throws a usage `Error` if the name is taken.
  void add(const std::string& name, Factory factory);
  /// Throws an `Error` if the manifest names no backend of this registry.
  std::unique_ptr<Backend> make(const Manifest& manifest) const;
  /// In alphabetical order.
  std::vector<std::string> names() const;

 private:
  mutable std::mutex lock_;
  std::map<std::string, Factory> factories_;
};

}  // namespace rewrite::targets
