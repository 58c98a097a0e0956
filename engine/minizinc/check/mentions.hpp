#pragma once

#include <functional>

#include "minizinc/syntax/ast.hpp"

namespace rewrite::minizinc {

using Mention = std::function<void(const ast::Expression&)>;

/// Reports the calls, and the identifiers that no enclosing scope binds.
void for_each_mention(const ast::Expression& expression, const Mention& report);
void for_each_mention(const ast::Declaration& declaration, const Mention& report);
void for_each_mention(const ast::Function& function, const Mention& report);

}  // namespace rewrite::minizinc
