#pragma once

#include <optional>

#include "workbench/check/instance.hpp"

namespace rewrite::check {

/// The value of each variable, as the output prints it.
using Assignment = std::vector<std::string>;

/// A subject's value on one assignment.
struct Entry {
  Assignment assignment;
  bool is_defined = false;
  /// A Boolean is 0 or 1.
  double number = 0;
  /// Of a set.
  Values members;
  std::string text;
};

/// An instance's value on every assignment.
struct Meaning {
  flat::Sort sort = flat::Sort::boolean;
  std::vector<Entry> entries;

  /// Whether the value depends on the assignment.
  bool varies() const;
};

/// Keeps a loop over the bounds of a large instance from taking long. An instance that passes them is
/// dropped.
Limits limits_for(const Instance& instance);

/// What tells the names of the instance at `index` from those of the others in a model.
std::string suffix_of(size_t index);

/// Evaluates each instance on fixed values, with no rule loaded. An instance has no meaning if that fails,
/// as an assertion on its arguments may, or if it takes a search. Throws an `Error` if the subject is
/// ill-typed.
std::vector<std::optional<Meaning>> evaluate(const std::filesystem::path& home, const Subject& subject,
                                             const std::vector<Instance>& instances);

}  // namespace rewrite::check
