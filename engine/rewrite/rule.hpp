#pragma once

#include <string>
#include <vector>

#include "rewrite/code.hpp"
#include "rewrite/source.hpp"

namespace rewrite {

/// Takes a canonical form apart as if an operator had built it, as a flat sum is taken for `a + b`.
/// Writes the operands of the `choice`th way of doing so, and returns false if there are fewer ways.
using View = bool (*)(Machine& machine, Term term, size_t choice, Term* operands);

struct Pattern {
  enum class Kind : std::uint8_t {
    anything,
    variable,       ///< Binds `slot`; a second occurrence must be equal to the first.
    literal,        ///< Equal to `value`.
    application,    ///< `head(parts)`, through `view` if there is one.
    list,           ///< A list of exactly these `parts`.
    concatenation,  ///< A list that splits into the two `parts`.
  };

  Kind kind = Kind::anything;
  std::uint32_t slot = 0;
  /// A variable that matches only values.
  bool closed = false;
  /// The two parts of an application match in either order.
  bool commutative = false;
  Symbol head{};
  View view = nullptr;
  Term value;
  std::vector<Pattern> parts;
};

struct Rule {
  std::string name;
  Location at;
  /// An application; its head is the operator that the rule belongs to.
  Pattern pattern;
  /// The rule fires if this is missing or gives true.
  CodePointer guard;
  CodePointer result;
  /// Slots that the pattern, the guard and the result use.
  std::uint32_t frame_size = 0;
  /// The rule sleeps until this stage.
  int first_stage = 0;
  bool root_only = false;
  /// Rules with a lower rank are tried first.
  size_t rank = 0;
  /// Set by `Program::add`: the position in `Program::rules()`.
  size_t index = 0;
  /// Who looks for matches: the operator at the head of the pattern, the client in a way of its own, or both.
  bool is_matched_by_operator = true;
  bool is_matched_by_client = false;
};

}  // namespace rewrite
