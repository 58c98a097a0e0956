#pragma once

#include <algorithm>

#include "minizinc/syntax/ast.hpp"

namespace rewrite::minizinc {

/// The annotation `name` or `name(…)`, or null.
inline const ast::Expression* find_annotation(const std::vector<ast::Expression>& annotations,
                                              std::string_view name) {
  const auto found = std::ranges::find_if(annotations, [&](const ast::Expression& annotation) {
    return annotation.kind != ast::Kind::string && annotation.text == name;
  });
  return found == annotations.end() ? nullptr : &*found;
}

inline bool has_annotation(const ast::Function& function, std::string_view name) {
  return find_annotation(function.annotations, name) != nullptr;
}

/// Whether some part of the type is left to the value, as by `any`.
inline bool is_inferred(const ast::TypeInst& syntax) {
  return syntax.base == ast::Base::inferred || std::ranges::any_of(syntax.parts, is_inferred) ||
         std::ranges::any_of(syntax.indices, is_inferred);
}

/// Whether the type depends on the use.
inline bool is_generic(const ast::TypeInst& syntax) {
  return !syntax.name.empty() || is_inferred(syntax) || std::ranges::any_of(syntax.parts, is_generic) ||
         std::ranges::any_of(syntax.indices, is_generic);
}

}  // namespace rewrite::minizinc
