#pragma once

#include <map>
#include <string>
#include <vector>

#include "rewrite/source.hpp"
#include "term/workspace.hpp"

namespace rewrite::flat {

/// What is known of where some constraints come from, beside the place.
struct OriginNotes {
  /// As in `constraint :: "capacity"`.
  std::string name;
  /// Of the enclosing loops, as in `i = 2, j = 5`.
  std::string loop_values;
  /// A list, or no term.
  Term annotations;
  /// The origins that a joined one stands for, in order. None of them is joined.
  std::vector<std::uint32_t> parts;
  /// The indices of the `implies` rules that led to these constraints, in order.
  std::vector<size_t> implied_by;
};

/// The notes of origins. An origin is an index into a list of places, which grows as origins are derived.
///
/// Items are evaluated in parallel, so an evaluator cannot number an origin. It puts an `opening` among the
/// machine's facts, then the facts that this is about, then a `closing`. These nest, and are numbered when
/// the store absorbs the facts.
class Origins {
 public:
  /// Each is `absent` or else text, text and a list. The result is interned.
  static Term opening(Workspace& workspace, Term name, Term loop_values, Term annotations) {
    return workspace.intern(Symbol::tuple, {name, loop_values, annotations});
  }
  static constexpr Term closing() { return Term::absent(); }
  /// Whether a fact is an opening or a closing, and no formula.
  static bool is_note(Term fact) { return fact == closing() || fact.is(Symbol::tuple); }

  /// Whether no origin has notes.
  bool empty() const { return notes_.empty(); }
  const OriginNotes& operator[](std::uint32_t origin) const;

  /// An origin within `outer`. It has the opening's name if there is one, and the loop values and annotations
  /// of both.
  std::uint32_t open(Workspace& workspace, std::vector<Location>& places, std::uint32_t outer, Term opening);

  static constexpr size_t no_rule = ~size_t{0};
  /// An origin that stands for all of these. It has the place and the loop values of the first, the first
  /// name, and every annotation.
  std::uint32_t join(Workspace& workspace, std::vector<Location>& places,
                     std::span<const std::uint32_t> origins, size_t implied_by = no_rule);

 private:
  std::uint32_t add(std::vector<Location>& places, Location place, OriginNotes notes);

  std::vector<OriginNotes> notes_;
  std::map<std::pair<std::vector<std::uint32_t>, std::vector<size_t>>, std::uint32_t> joined_;
};

}  // namespace rewrite::flat
