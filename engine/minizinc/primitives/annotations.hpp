#pragma once

#include "minizinc/primitives/primitives.hpp"

namespace rewrite::minizinc {

/// The interned list without its `empty_annotation`s. No term if nothing is left, or `given` is no list.
Term solver_annotations(Machine& machine, Term given);

/// Puts a list of annotations on each variable in `value`, for the solver and for `has_ann`.
void annotate_variable(Machine& machine, Term value, Term given);

PrimitiveTable annotation_primitives();

}  // namespace rewrite::minizinc
