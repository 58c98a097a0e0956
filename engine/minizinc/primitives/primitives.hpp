#pragma once

#include <span>
#include <string_view>

#include "minizinc/runtime.hpp"

/// Computations on values, which the library's signatures name. No argument is ever undefined. A primitive
/// returns `Machine::undefined` outside its domain, and throws an `Error` with no place for a real fault.
namespace rewrite::minizinc {

/// Throws an `Error` at `at` if there is none of this name.
Primitive find_primitive(std::string_view name, Location at);

struct NamedPrimitive {
  std::string_view name;
  Primitive code;
};
using PrimitiveTable = std::span<const NamedPrimitive>;

/// One for each file.
PrimitiveTable array_primitives();
PrimitiveTable comparison_primitives();
PrimitiveTable declaration_primitives();
PrimitiveTable group_primitives();
PrimitiveTable logic_primitives();
PrimitiveTable number_primitives();
PrimitiveTable random_primitives();
PrimitiveTable reflection_primitives();
PrimitiveTable regexp_primitives();
PrimitiveTable set_primitives();
PrimitiveTable string_primitives();
PrimitiveTable structure_primitives();
PrimitiveTable sum_primitives();

/// The language's order on two values of one type: negative, zero or positive.
int compare(Term a, Term b);

}  // namespace rewrite::minizinc
