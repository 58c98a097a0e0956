#pragma once

#include <string>

#include "rewrite/source.hpp"

/// A `Location` is one character. An editor underlines a range, which these find again from the tokens.
namespace rewrite::minizinc {

/// The first and the last character of some text.
struct Extent {
  Location first;
  Location last;
};

Extent token_extent(Location at);
/// Of the expression that an error at `at` is about: a call from its name, an operation from its operator.
Extent expression_extent(Location at);
/// Of the first argument of the call at `at`.
Extent argument_extent(Location at);

/// The kind of token there, in the words of MiniZinc's syntax errors, as in `bool literal`.
std::string token_kind(Location at);

}  // namespace rewrite::minizinc
