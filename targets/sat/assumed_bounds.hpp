#pragma once

#include <optional>

#include "minizinc/compilation.hpp"
#include "targets/manifest.hpp"

namespace rewrite::targets::sat {

/// The setting `default_bound`, if the manifest has a finite one.
std::optional<flat::Integer> default_bound(const Manifest& manifest);

/// Whether every integer must have bounds: on `sat`, and on a text target that has the setting
/// `default_bound`.
bool needs_bounds(const Manifest& manifest);

/// After presolve: adds that an integer objective must be better than this value.
void require_better(minizinc::Compilation& compilation, flat::Integer to_beat);

/// Whether the constraints or the output reach an integer variable that lacks a bound.
bool has_unbounded_integer(minizinc::Compilation& compilation);

/// Clauses need a bound on each side of each integer. This supplies those that presolve has not found, so the
/// flat model may have fewer solutions than the model.
class AssumedBounds {
 public:
  /// Assumes nothing.
  AssumedBounds() = default;
  /// Assumes the default bound, if the manifest needs bounds and has one.
  explicit AssumedBounds(const Manifest& manifest)
      : bound_(needs_bounds(manifest) ? default_bound(manifest) : std::nullopt) {}
  /// With `to_beat`, the objective must also be better than that value. Presolve may find true bounds from
  /// it.
  AssumedBounds(flat::Integer bound, std::optional<flat::Integer> to_beat)
      : bound_(bound), to_beat_(to_beat) {}

  /// Call it as each stage of `Compilation::flatten` ends.
  void after(std::string_view stage, minizinc::Compilation& compilation);

  /// Says that the first such variable has no bounds. Nothing if no bound was assumed.
  const std::optional<Note>& first_use() const { return first_use_; }

 private:
  std::optional<flat::Integer> bound_;
  std::optional<flat::Integer> to_beat_;
  std::optional<Note> first_use_;
};

}  // namespace rewrite::targets::sat
