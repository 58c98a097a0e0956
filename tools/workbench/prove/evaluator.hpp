#pragma once

#include "workbench/check/typed_rules.hpp"
#include "workbench/prove/reflection.hpp"

namespace rewrite::prove {

using minizinc::Typed;

/// What gives each call its meaning. No rewrite rule is among it.
struct Vocabulary {
  const minizinc::Runtime& runtime;
  /// The `fzn_` predicates, whose calls stay terms until they are lowered.
  std::map<const Operator*, const minizinc::Instance*> deferred{};
  /// Of the operators that have neither a primitive nor a body, from `rules/meanings.yaml`.
  std::map<const Operator*, const check::TypedRule*> meanings{};
  /// The two operators that only those meanings use.
  const Operator* duty = nullptr;
  const Operator* either = nullptr;
  /// The start of the name of each file of the standard library.
  std::string library_folder{};
};

/// The values of an expression's slots.
using Frame = std::map<std::uint32_t, Value>;

/// A value, and where it is defined.
struct Partial {
  Formula defined = no;
  /// None if it is defined nowhere.
  std::optional<Value> value{};
};

/// Evaluates typed expressions on unknowns, by MiniZinc's relational semantics: an undefined operand makes
/// the nearest formula false.
class Evaluator {
 public:
  Evaluator(const Vocabulary& vocabulary, World& world)
      : vocabulary_(vocabulary), world_(world), sets_(world), reflection_(world, sets_) {}

  /// One side of a rule.
  struct Side : Partial {
    /// Its free local variables, if it is not a formula.
    Formulas locals{};
    /// What the operators in it ask of their callers, such as a position within the array.
    Formula duties = yes;
    /// Where the compiler is sure to stop with an error. Nothing else about the side holds there.
    Formula fails = no;
  };
  /// `either` is the answer wherever a meaning leaves a choice. Without it, each is an unknown.
  Side side(const Typed& typed, Frame frame, std::optional<Formula> either = {});

  Sets& sets() { return sets_; }
  Reflection& reflection() { return reflection_; }

 private:
  /// Thrown where evaluation cannot go on, once `conditions_` says so.
  struct Undefined {};
  class Assuming;
  class Builtins;

  // evaluator.cpp
  Value evaluate(const Typed& typed, Frame& frame);
  Value evaluate_bare(const Typed& typed, Frame& frame);
  Values evaluate_all(const std::vector<Typed>& parts, Frame& frame);
  Formula formula(const Typed& typed, Frame& frame);
  Partial attempt(Formula where, const std::function<Value()>& work);
  Value join(Formula condition, const Partial& then, const Partial& otherwise);
  Value conditional(const Typed& typed, Frame& frame);
  Value fallback(const Typed& typed, Frame& frame);
  Value apply(const Typed& typed, Frame& frame);
  Value call(const minizinc::Instance& instance, const Values& arguments);
  Value call_by_meaning(const Operator& head, const Values& arguments);
  Formula junction(const Typed& typed, Frame& frame);
  Formula implication(const Typed& typed, Frame& frame);

  /// The value under way is defined only where this holds.
  void require(Formula condition);
  [[noreturn]] void give_up();
  /// The compiler stops with an error if it comes here and this holds.
  void fail_if(Formula condition);
  void limit(Formula fact, std::string_view what);
  /// Where the compiler is sure to evaluate what is under way, as far as the parts that pass `counts` say.
  Formula reach(const std::function<bool(Formula)>& counts) const;

  // loops.cpp
  using Take = std::function<void(Formula guard)>;
  void run_loops(const Typed& comprehension, size_t depth, Frame& frame, Formula guard, const Take& take);
  List generated(const minizinc::Loop& loop, const Value& source);
  List members_of(const Set& set);
  Value comprehension(const Typed& typed, Frame& frame);
  Formula quantified(const Typed& typed, Frame& frame);
  Value access(const Value& array, std::span<const Value> indices);
  Value element(const Values& elements, Formula position, Formula is_inside);

  // declarations.cpp
  Value declare(const Value& description);
  Value declare_scalar(const Values& description);
  /// Splits the world on its length.
  Dimension dimension_for(const Set& index_set);
  void conform(const Value& description, const Value& value);

  const Vocabulary& vocabulary_;
  World& world_;
  Sets sets_;
  Reflection reflection_;
  /// Of the operands that have been evaluated, up to the outermost formula.
  Formulas conditions_;
  /// The branches, guards and earlier operands that led here.
  Formulas path_;
  Formulas locals_;
  Formulas duties_;
  Formulas failures_;
  std::optional<Formula> either_;
  std::set<const minizinc::Instance*> makers_of_locals_;
  size_t depth_ = 0;
  size_t steps_ = 0;
  /// A global means the same whatever the bounds, so it is told of none.
  bool is_in_global_ = false;
  /// The global under way has asked, so its assertions may fail for that reason alone.
  bool has_withheld_bounds_ = false;
};

/// Keeps a formula on the path for as long as it lives.
class Evaluator::Assuming {
 public:
  Assuming(Evaluator& evaluator, Formula formula) : path_(evaluator.path_), place_(path_.size()) {
    path_.push_back(formula);
  }
  Assuming(const Assuming&) = delete;
  Assuming& operator=(const Assuming&) = delete;
  ~Assuming() { path_.pop_back(); }

  Formula formula() const { return path_[place_]; }
  void add(Formula more) { path_[place_] = path_[place_] & more; }

 private:
  Formulas& path_;
  size_t place_;
};

}  // namespace rewrite::prove
