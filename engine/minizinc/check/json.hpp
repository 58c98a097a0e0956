#pragma once

#include "minizinc/syntax/ast.hpp"
#include "minizinc/type.hpp"

namespace rewrite::minizinc {

/// A JSON value in the form that its declared type asks for.
ast::Expression from_json(const ast::Expression& value, const Type& type);
/// The definition of an enum.
ast::Expression enum_from_json(const ast::Expression& value);

}  // namespace rewrite::minizinc
