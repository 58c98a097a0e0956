#pragma once

#include <vector>

#include "flat/model.hpp"

namespace rewrite::targets::linear {

/// The flat constraints that the files under rules/linear declare.
enum class Kind : std::uint8_t {
  unseen,
  at_most,
  equal,
  same_column,
  depends_on,
  large_constant,
  reading,
  margin,
  inexact,
  carry,
  upper_bound,
  lower_bound
};

/// Tells the constraints of one flat model apart.
class Kinds {
 public:
  explicit Kinds(const flat::Model& model) : model_(model) {}

  /// Throws an `Error` for a constraint of no known kind.
  Kind of(const flat::Row& row) {
    const size_t index = Store::index(row.constraint.head());
    return index < kinds_.size() && kinds_[index] != Kind::unseen ? kinds_[index] : look_up(row);
  }

 private:
  Kind look_up(const flat::Row& row);

  const flat::Model& model_;
  std::vector<Kind> kinds_;
};

/// The `reading` constraints that can stand in place of a column, by variable. One cannot if its variable is
/// in a row, has another reading, or has a domain that the reading does not keep it in.
std::vector<const flat::Row*> free_readings(const flat::Model& model, Kinds& kinds);

/// The term whose value a `reading` constraint gives.
inline Term subject_of(const flat::Row& reading) { return reading.constraint[0].term[0]; }

}  // namespace rewrite::targets::linear
