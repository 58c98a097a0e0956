#pragma once

#include <string>

#include "flat/model.hpp"

namespace rewrite::targets::cp {

/// A `predicate` item for each constraint of the model that is not standard FlatZinc. The types are those of
/// the arguments that are written.
std::string predicate_declarations(const flat::Model& model);

}  // namespace rewrite::targets::cp
