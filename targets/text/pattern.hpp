#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "rewrite/source.hpp"

namespace rewrite::targets::text {

/// A piece of a solver's output, as in `({name} {value})`. A space stands for any amount of white space.
struct Pattern {
  enum class Hole : std::uint8_t {
    name,    ///< Of a variable.
    value,   ///< A number in any of the solver's forms, or a truth value.
    digits,  ///< A plain number.
  };

  /// Throws an `Error` unless the text has exactly these holes, in any order.
  Pattern(std::string_view text, Location at, std::vector<Hole> holes);

  std::vector<std::variant<char, Hole>> steps;
};

}  // namespace rewrite::targets::text
