#pragma once

#include <string>

#include "flat/model.hpp"

namespace rewrite::targets::cp {

/// A `predicate` item for each constraint of the model that is not standard FlatZinc. The types are those of
/// the arguments that are written.
std::string predicate_declarations(const flat::Model& model);

/// Throws a limit `Error` if FlatZinc cannot hold the name. The solver would not know it under another.
void check_predicate_name(std::string_view name, Location use);

}  // namespace rewrite::targets::cp
