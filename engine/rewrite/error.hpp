#pragma once

#include <exception>
#include <string>
#include <vector>

#include "rewrite/source.hpp"

namespace rewrite {

/// Whose fault an error is. The values are the command's exit statuses.
enum class Fault { input = 1, usage = 2, limit = 3 };

/// What an error is about, for a client that tells errors apart.
enum class Topic : std::uint8_t {
  other,
  arguments,
  configuration,
  syntax,
  include,
  cyclic_include,
  type,
  no_overload,  ///< A type error: no function of that name takes these arguments.
  assertion,
  undefined,
  endless,  ///< A recursion has passed its limit.
  warning,  ///< The user has asked that warnings be errors.
};

/// A remark with a place: a step of the calls that led to an error, or a warning.
struct Note {
  Location at;
  std::string text;
};

class Error : public std::exception {
 public:
  Error(Location place, std::string text, Fault kind = Fault::input)
      : at(place), message(std::move(text)), fault(kind) {}

  const char* what() const noexcept override { return message.c_str(); }

  /// The same error, with this topic.
  Error about(Topic subject) const;

  /// Records an enclosing call or loop, innermost first. Long trails keep their two ends.
  void passed(Location place, std::string text);

  /// `file:line:column: error: …`, the source line, a caret, the trail and the hints.
  std::string report() const;

  Location at;
  std::string message;
  Fault fault;
  Topic topic = Topic::other;
  std::vector<Note> trail;
  /// Fixes and near misses, one a line.
  std::vector<std::string> hints;
  /// Further, independent errors of the same run.
  std::vector<Error> others;
};

/// A limit `Error` whose hint names the flag that raises the limit.
Error past_limit(Location at, std::string text, std::string_view flag);

/// The source line with a caret under it. A very long line is cut to the part around the caret.
std::string excerpt(const Position& position);

/// `file:line:column: severity: text`, then the source line and a caret.
std::string describe(const Note& note, std::string_view severity);

}  // namespace rewrite
