#pragma once

#include <functional>
#include <vector>

#include "flat/constraint.hpp"
#include "flat/problem.hpp"

namespace rewrite::flat {

namespace polarity {
constexpr std::uint8_t positive = 1;  ///< A term's variable must imply it (a number: be at most its value).
constexpr std::uint8_t negative = 2;  ///< It must imply its variable.
constexpr std::uint8_t mixed = positive | negative;
}  // namespace polarity

/// The flat constraints of a problem before anything is named.
struct Emission {
  /// One for each of `Problem::roots`, then one for each of `Problem::narrowed`.
  std::vector<Block> blocks;
  /// Pairs of terms that `Theory::same` has given one variable.
  std::vector<Term> aliases;
  /// At least the number of reached terms.
  size_t definition_count = 0;

  /// What the flat constraints need of a term.
  struct Need {
    const Term* definition;
    /// Bits of `polarity`; none if no constraint reaches the term.
    std::atomic<std::uint8_t> context;
    /// The context of the definition that it has or is getting.
    std::uint8_t defined_context;
  };
  TermTable<Need> needs;

  bool reaches(Term term) const { return needs.get(term).context.load(std::memory_order_relaxed) != 0; }
  Block definition(Term term) const { return Block(needs.get(term).definition); }
};

/// Makes the error for a term that the target has no rule for; it is a root constraint or an operand.
using Refusal = std::function<Error(Term term, bool at_root)>;

/// Applies the `posted` rules to each root. Every term that the resulting constraints mention needs a
/// variable, and so a definition, in the context that they give it: that goes on in parallel waves until
/// no context grows. A term that turns out to be needed both ways is defined again.
Emission emit_problem(Machine& machine, Problem& problem, const Refusal& refusal);

}  // namespace rewrite::flat
