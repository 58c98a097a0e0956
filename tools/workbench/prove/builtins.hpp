#pragma once

#include "workbench/prove/evaluator.hpp"

namespace rewrite::prove {

/// The meaning of one application of a primitive, by the name that its signature gives. Each topic has a
/// table, in a file of its own.
class Evaluator::Builtins {
 public:
  Builtins(Evaluator& evaluator, const Typed& typed, const Values& operands)
      : evaluator_(evaluator),
        world_(evaluator.world_),
        sets_(evaluator.sets_),
        reflection_(evaluator.reflection_),
        typed_(typed),
        operands_(operands) {}

  /// Throws `Unsupported` if no table has it.
  Value value();
  Formula are_equal(const Value& a, const Value& b);

 private:
  using Table = std::map<std::string_view, Value (*)(Builtins&)>;
  static const Table& on_scalars();
  static const Table& on_arrays();
  static const Table& on_sets();
  static const Table& on_terms();

  Formula truth(size_t index) const { return operands_[index].truth; }
  Number number(size_t index) const { return operands_[index].as_number(); }
  /// Throws `Unsupported` if it may be infinite.
  Formula finite(size_t index) const;
  const Set& set(size_t index) const { return operands_[index].set; }
  const List& list(size_t index) const { return *operands_[index].list; }
  List settled_list(size_t index) { return settled(world_, list(index)); }

  // scalar_builtins.cpp
  Number add(const Number& a, const Number& b);
  enum class Rounding : std::uint8_t { to_zero, down, up };
  Number divide(Rounding rounding);
  Number remainder();
  Number power();
  Formula is_at_most(const Value& a, const Value& b);
  Formula equality();

  // collection_builtins.cpp
  Value fold(Value start, const std::function<Value(const Value&, const Value&)>& step);
  Value extreme(bool is_greatest, bool wants_index);
  Value sort_by();
  Value reshape();
  Value concatenate();
  Value slice();
  Value index_set(size_t dimension);
  Value select();

  // term_builtins.cpp
  Reflection::Bounds bounds(const Value& value);
  Set domain(const Value& value);
  Formula has_bounds();
  Value atoms(bool are_negated);
  Value column(bool wants_coefficients);

  Evaluator& evaluator_;
  World& world_;
  Sets& sets_;
  Reflection& reflection_;
  const Typed& typed_;
  const Values& operands_;
};

}  // namespace rewrite::prove
