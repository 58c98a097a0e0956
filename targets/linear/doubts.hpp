// What a solver's word on a program is worth.
#pragma once

#include "targets/linear/matrix.hpp"

namespace rewrite::targets::linear {

/// Why "optimal" or "infeasible" would prove nothing, wherever the search goes. The rules leave such numbers
/// only where they have said so, or where they are switched off. `checks_switches` is for a search that
/// confirms its proofs where a large coefficient is a switch's.
std::optional<Note> doubt_about(const Matrix& matrix, bool checks_switches);

/// Why a search that comes near this point proves nothing.
std::optional<Note> doubt_about(const Matrix& matrix, const Point& point);

/// That a file lacks the solutions within the margins of its strict comparisons, if it has any.
std::optional<Note> doubt_about_margins(const Matrix& matrix);

}  // namespace rewrite::targets::linear
