#pragma once

#include <bitset>
#include <unordered_map>

#include "targets/text/layout.hpp"

namespace rewrite::targets::text {

/// A number or a truth value, as a solver has printed it. The type holds every integer of 64 bits exactly.
struct Assignment {
  std::uint32_t variable = 0;
  long double value = 0;
};

/// Finds the values of variables in a solver's output, by a target's patterns.
class ValueScanner {
 public:
  ValueScanner(const Layout& layout, const Reading& reading);

  /// The assignments that end in this line. One may have begun in an earlier line.
  std::vector<Assignment> scan(std::string_view line);

 private:
  /// What the holes of one pattern have matched.
  struct Holes {
    std::uint32_t variable = 0;
    std::vector<long double> values{};
  };

  std::optional<Assignment> match_assignment(std::string_view& rest);
  std::optional<Holes> match(const std::optional<Pattern>& pattern, std::string_view& rest, int depth);
  bool match_hole(Pattern::Hole hole, std::string_view& rest, int depth, Holes& holes);
  std::optional<long double> match_value(std::string_view& rest, int depth);
  std::string_view word_at(std::string_view rest) const;

  const Writing& writing_;
  const Reading& reading_;
  std::unordered_map<std::string_view, std::uint32_t> variables_;
  std::bitset<256> name_characters_;
  /// The start of an assignment that the lines so far leave open.
  std::string pending_;
  /// A pattern has run into the end of the text.
  bool wants_more_ = false;
};

}  // namespace rewrite::targets::text
