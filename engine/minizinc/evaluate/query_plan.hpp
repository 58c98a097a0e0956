#pragma once

#include "minizinc/evaluate/quiet.hpp"

/// What the conditions and the element of a loop say about the iterations that matter. Whatever is derived
/// here is only necessary: the iterations that pass are still run as they are written.
namespace rewrite::minizinc {

struct Addend {
  Typed value;
  int sign = 1;
};

/// How values become integers that can be sorted.
enum class Scale : std::uint8_t {
  integer,   ///< Booleans too. Only here may a side have several addends.
  real,      ///< In their order.
  identity,  ///< In no order, but equal values alike.
  members,   ///< The key is a set, and each of its members is compared.
};

enum class Relation : std::uint8_t { equal, not_equal, at_most, less, at_least, greater, in, not_in };

/// `key relation probe`, where only the key depends on the loop's variable. A probe with no addends is zero.
struct KeyTest {
  Scale scale = Scale::integer;
  std::vector<Addend> key;
  Relation relation = Relation::equal;
  std::vector<Addend> probe;
};

/// An iteration passes if it passes all its tests and parts, or if this `is_union` any of its parts.
struct Filter {
  std::vector<KeyTest> tests{};
  std::vector<Filter> parts{};
  bool is_union = false;

  bool passes_all() const { return tests.empty() && parts.empty(); }
};

/// An iteration that does not pass the filter has no effect, provided that the other members have been
/// checked.
struct QueryPlan {
  Filter filter;
  /// All that such an iteration evaluates. It must not overflow, and its names must have values.
  std::vector<Typed> evaluated;
  /// The slots of invariants among those names.
  std::vector<std::uint32_t> kept;
  /// Accesses that must be in range. An index is the loop's variable, or does not depend on it.
  std::vector<Typed> accesses;
  /// Operators on a variable whose rules must give zero if the other operand is zero.
  std::vector<const Operator*> products;
};

/// What becomes of the elements, which tells the element that has no effect.
enum class Fold : std::uint8_t { list, forall, exists, sum };

/// Whether no rule has a say in an application of the named primitive.
using IsPlain = std::function<bool(const Typed&, std::string_view)>;

/// For the loop at `depth`: no plan, or one, or a better one and then one that needs less checked.
std::vector<QueryPlan> plan_queries(const Typed& comprehension, size_t depth, Fold fold,
                                    const IsPlain& is_plain);

}  // namespace rewrite::minizinc
