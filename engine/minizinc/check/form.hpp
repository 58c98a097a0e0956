#pragma once

#include "minizinc/check/scopes.hpp"

namespace rewrite::minizinc {

// Faults of form in the model's own text, which need no types to be seen. Each is thrown as an `Error`.

void check_form(const ast::Declaration& declaration, const Bindings& bindings);
void check_form(const ast::Alias& alias);
void check_form(const ast::Function& function);
/// A `let` or a comprehension declares each name once.
void check_names_differ(const ast::Expression& expression);

}  // namespace rewrite::minizinc
