#pragma once

#include "minizinc/compilation.hpp"
#include "workbench/conflict/deletion.hpp"

/// A model taken apart. Each part is evaluated once and on its own, knowing only the declared domains, so any
/// subset of them can be flattened, and nothing that presolve learns from one part reaches another.
namespace rewrite::conflict {

/// Something that stands around a part in the source.
struct Scope {
  enum class Kind : std::uint8_t {
    item,       ///< `typed` is the item's expression.
    iteration,  ///< `typed` is a comprehension; `values` has the value and the position of each loop.
    name,       ///< `values` has the name.
    binding,    ///< `typed` is a `bind`, and `values` has what it binds.
    call,       ///< `typed` calls a predicate of the model; `values` has the arguments.
  };

  Kind kind = Kind::item;
  std::uint32_t outer = 0;
  const minizinc::Typed* typed = nullptr;
  Terms values{};
  /// What must hold for the values to be defined. Every part within includes this.
  Terms facts{};
};

/// A conjunct of a constraint, or one fact that a declaration or the objective states.
struct Part {
  static constexpr std::uint32_t none = ~std::uint32_t{0};

  Terms facts{};
  /// Null for a declaration's fact.
  const minizinc::Typed* formula = nullptr;
  std::uint32_t frame_size = 0;
  /// The innermost.
  std::uint32_t scope = none;
  /// The scope that is the constraint as the modeller sees it: an item, an iteration or a named formula.
  std::uint32_t constraint = none;
  /// The declaration that states it. The objective has neither this nor a `constraint`.
  std::uint32_t global = none;
  /// It could not be evaluated without what presolve finds, so each subset evaluates it anew.
  bool waits = false;

  bool is_definition() const { return constraint == none; }
};

struct Parts {
  /// Those of definitions come first. A formula that is true within the declared domains is no part.
  std::vector<Part> all;
  std::vector<Scope> scopes;
  /// The last part is false, and what comes after it in the model has not been evaluated.
  bool ends_in_falsehood = false;
  /// Why, if that part is undefined.
  std::string undefined_cause;
  /// The declarations that wait for presolve, in order.
  std::vector<std::uint32_t> waiting_globals;
  /// Formulas that the model does not have as they stand here.
  std::deque<minizinc::Typed> made_formulas;

  /// From the item inwards.
  std::vector<const Scope*> scopes_of(const Part& part) const;
  /// The part's formula with the values of its scopes, as a constraint of its own.
  minizinc::Body standalone(const Part& part) const;
  bool has_waiting() const;
};

/// Whether a place is in the user's text.
inline bool is_users(Location at) { return at && !at.file->built_in; }

/// Evaluates the top-level declarations and the objective, in a compilation that has not been flattened. The
/// origin of the declaration `g` is `g + 1`.
Parts evaluate_definitions(minizinc::Compilation& compilation);

/// Where constraints are evaluated. At the root a rule may rely on what the constraint says, as that an index
/// is in range, so only those from below it can stand under a condition.
enum class Standing : std::uint8_t { at_root, below_root };

/// Adds the parts of the constraints.
void evaluate_constraints(minizinc::Compilation& compilation, Standing standing, Parts& parts);

/// Takes the machine's facts and conditions, as formulas that are not conjunctions.
Terms take_facts(Machine& machine);

}  // namespace rewrite::conflict
