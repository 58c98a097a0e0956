#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "flat/theory.hpp"

/// Patterns that match by meaning. A pattern is evaluated once, by the ordinary rules, with a stand-in
/// variable for each of its own. The normal form that results is compiled into a `Shape`, and matching solves
/// that for the stand-ins. So no spelling of a comparison or a connective is known here.
namespace rewrite::flat {

/// What a stand-in stands for.
struct Hole {
  static constexpr std::uint32_t scalar = ~std::uint32_t{0};

  /// Of the frame.
  std::uint32_t slot = 0;
  /// It matches only values.
  bool is_fixed = false;
  /// An array has `stand_in_length` stand-ins. These are its slot and the position of this one.
  std::uint32_t array = scalar;
  std::uint32_t position = 0;
};

using Holes = std::unordered_map<Term, Hole, TermHash>;

/// With fewer elements, the rules would turn some operators on arrays into others.
inline constexpr std::uint32_t stand_in_length = 3;

struct Shape {
  enum class Kind : std::uint8_t {
    value,         ///< Equal to `value`.
    hole,          ///< Anything, which is bound to `hole.slot`.
    negated_hole,  ///< Any formula, whose negation is bound.
    application,   ///< `head(parts)`, or a list of `parts`.
    sum,           ///< `value` plus each part times its `coefficient`.
    comparison,    ///< `parts[0]` compared with 0 by `head`.
    junction,      ///< The conjunction or disjunction `head` of `parts`, in any order.
  };

  Kind kind = Kind::value;
  Symbol head{};
  Term value{};
  Hole hole{};
  std::vector<Shape> parts{};
  /// Of a comparison: its sides can be exchanged.
  bool is_symmetric = false;

  // Of a part of a sum or a junction:
  Term coefficient{};
  /// A fixed variable that multiplies the coefficient.
  std::optional<Hole> factor{};
  /// If there are any, the part stands for one like it for each element of the arrays of these holes.
  std::vector<Hole> elements{};

  bool is_repeated() const { return !elements.empty(); }
  bool is_hole() const { return kind == Kind::hole || kind == Kind::negated_hole; }
};

/// Nothing if arrays are used in a way that cannot be solved for. `product` is the head of each sort of
/// product.
std::optional<Shape> shape_of(Machine& machine, Term form, const Holes& holes,
                              std::span<const Symbol> products);

/// Whether matching a shape proves that a term is an instance of it, with no need to evaluate the pattern.
bool is_exact(const Theory& theory, const Shape& shape);

/// Calls `visit` on each hole of a shape, factors included.
template <typename Visit>
void for_each_hole(const Shape& shape, const Visit& visit) {
  if (shape.is_hole()) visit(shape.hole);
  if (shape.factor) visit(*shape.factor);
  for (const Shape& part : shape.parts) for_each_hole(part, visit);
}

}  // namespace rewrite::flat
