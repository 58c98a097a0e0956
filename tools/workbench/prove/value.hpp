#pragma once

#include "term/term.hpp"
#include "workbench/prove/sets.hpp"

namespace rewrite::prove {

struct List;

/// What a MiniZinc expression evaluates to, in terms of unknowns.
struct Value {
  enum class Kind : std::uint8_t {
    absent,
    boolean,
    integer,
    set,
    array,
    tuple,
    text,  ///< A string or an annotation.
  };

  Value() = default;
  explicit Value(Formula formula);
  explicit Value(const Number& value) : kind(Kind::integer), occurs(yes), number(value) {}
  explicit Value(Set value) : kind(Kind::set), occurs(yes), set(std::move(value)) {}
  explicit Value(List value, Kind array_or_tuple = Kind::array);
  /// Throws `Unsupported` if it has a float.
  static Value of(Term constant);
  static Value some_text();

  /// A Boolean is 0 or 1.
  Number as_number() const { return kind == Kind::boolean ? Number{as_integer(truth)} : number; }
  /// Of a Boolean or a finite integer.
  Formula scalar() const { return kind == Kind::boolean ? truth : number.value; }

  Kind kind = Kind::absent;
  Formula occurs = no;
  Formula truth = no;
  Number number;
  Set set;
  std::shared_ptr<const List> list;
  /// Of a string that is a constant.
  Term text;
};

using Values = std::vector<Value>;

/// An index set, of which only the start may be unknown.
struct Dimension {
  Formula first = one;
  size_t length = 0;

  Formula last() const { return first + Formula::integer(static_cast<std::int64_t>(length) - 1); }
  Set indices() const { return length == 0 ? range({one}, {zero}) : range({first}, {last()}); }
};

/// Of the shape of an array that is a term.
std::vector<Dimension> dimensions_of(Term shape);

/// The elements of an array, or the fields of a tuple.
struct List {
  Values elements;
  /// Empty for one dimension that starts at 1.
  std::vector<Dimension> dimensions{};
  /// If there are any, each element is there only where its fixed guard holds.
  Formulas guards{};

  Formula guard(size_t index) const { return guards.empty() ? yes : guards[index]; }
  /// Of a list without guards.
  std::vector<Dimension> shape() const;
};

/// The list without guards. The world is split on each.
List settled(World& world, const List& list);

Value choose(World& world, Formula condition, const Value& then, const Value& otherwise);

}  // namespace rewrite::prove
