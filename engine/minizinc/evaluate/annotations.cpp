// Names and annotations on expressions and variables.
#include "minizinc/evaluate/compiler.hpp"

namespace rewrite::minizinc {

Operand Compiler::annotated(const Typed& typed, Context context) { return compile(typed.parts[0], context); }

Operand Compiler::annotated_variable(const Typed& typed) { return compile(typed.parts[0]); }

}  // namespace rewrite::minizinc
