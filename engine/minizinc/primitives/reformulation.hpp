#pragma once

#include "minizinc/primitives/primitives.hpp"

namespace rewrite::minizinc {

PrimitiveTable reformulation_primitives();

}  // namespace rewrite::minizinc
