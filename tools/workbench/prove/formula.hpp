#pragma once

#include <compare>
#include <cstdint>
#include <deque>
#include <map>
#include <stdexcept>
#include <vector>

/// Proves that the two sides of a rule mean the same. The method is described in docs/proving-rules.md.
namespace rewrite::prove {

/// The rule needs something that has no meaning here. The message is the reason for `unknown`.
struct Unsupported : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Node;

/// A truth value or a mathematical integer, in terms of unknowns. Building one folds constants and collects
/// like terms, and nothing more: no rewrite rule has a say in it.
class Formula {
 public:
  Formula() = default;
  explicit Formula(const Node* node) : node_(node) {}
  static Formula truth(bool value) { return {value ? 1 : 0, true}; }
  static Formula integer(std::int64_t value) { return {value, false}; }

  bool is_constant() const { return node_ == nullptr; }
  bool is_true() const { return is_constant() && constant_ != 0; }
  bool is_false() const { return is_constant() && constant_ == 0; }
  std::int64_t constant() const { return constant_; }
  const Node* node() const { return node_; }

  bool is_boolean() const;
  /// Whether the compiler knows its value: no variable of the model is in it.
  bool is_fixed() const;
  /// Whether a local variable is in it that no quantifier within it binds.
  bool has_locals() const;

  bool operator==(const Formula&) const = default;
  /// By age, so that it is the same in every run.
  std::strong_ordering operator<=>(const Formula& other) const;

 private:
  Formula(std::int64_t value, bool is_boolean) : constant_(value), is_boolean_(is_boolean) {}

  const Node* node_ = nullptr;
  std::int64_t constant_ = 0;
  bool is_boolean_ = true;
};

using Formulas = std::vector<Formula>;

enum class Operation : std::uint8_t {
  unknown,
  negation,
  conjunction,
  equivalence,
  choice,
  at_most_zero,
  equals_zero,
  sum,       ///< `factors[0] + factors[1] * parts[0] + …`
  product,   ///< Of two parts.
  quotient,  ///< Euclid's, which leaves no negative remainder.
  exists,    ///< The last part, for some values of the others.
};

/// What an unknown stands for.
enum class Role : std::uint8_t {
  fixed,     ///< Something that the compiler knows, such as a parameter or a bound.
  variable,  ///< The value of a variable in a solution.
  local,     ///< A variable that a `let` declares.
};

class Pool;

struct Node {
  Operation operation = Operation::unknown;
  Formulas parts{};
  std::vector<std::int64_t> factors{};
  bool is_boolean = false;
  bool is_fixed = true;
  /// The local variables that are free in it, in order.
  std::vector<size_t> locals{};
  size_t id = 0;
  Pool* pool = nullptr;
};

/// Owns formulas, and makes equal ones the same node.
class Pool {
 public:
  Pool() = default;
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;

  Formula new_truth(Role role) { return new_unknown(true, role); }
  Formula new_integer(Role role) { return new_unknown(false, role); }
  /// The node as it is given. Throws `Unsupported` if there are too many.
  Formula intern(Operation operation, Formulas parts, std::vector<std::int64_t> factors = {});

 private:
  Formula new_unknown(bool is_boolean, Role role);
  Formula add(Node node);

  std::deque<Node> nodes_;
  std::map<std::tuple<Operation, Formulas, std::vector<std::int64_t>>, Formula> known_;
};

inline const Formula yes = Formula::truth(true);
inline const Formula no = Formula::truth(false);
inline const Formula zero = Formula::integer(0);
inline const Formula one = Formula::integer(1);

Formula operator!(Formula a);
Formula all_of(const Formulas& parts);
Formula any_of(const Formulas& parts);
inline Formula operator&(Formula a, Formula b) { return all_of({a, b}); }
inline Formula operator|(Formula a, Formula b) { return any_of({a, b}); }
inline Formula implies(Formula a, Formula b) { return (!a) | b; }
Formula choose(Formula condition, Formula then, Formula otherwise);
Formula exists(Formulas locals, Formula body);

/// Of two truth values or two integers.
Formula equal(Formula a, Formula b);
Formula at_most(Formula a, Formula b);
inline Formula less(Formula a, Formula b) { return !at_most(b, a); }

Formula operator+(Formula a, Formula b);
Formula operator-(Formula a, Formula b);
Formula operator-(Formula a);
Formula operator*(Formula a, Formula b);
/// Rounds towards zero. It has some value where `b` is 0.
Formula quotient(Formula a, Formula b);
inline Formula magnitude(Formula a) { return choose(at_most(zero, a), a, -a); }
inline Formula as_integer(Formula truth) { return choose(truth, one, zero); }

/// The nodes that a formula reaches, each once, and each after its parts.
std::vector<const Node*> nodes_of(Formula formula);

/// A value for each unknown. One that is not listed is 0 or false.
class Valuation {
 public:
  void set(const Node* unknown, std::int64_t value) { values_[unknown] = value; }
  /// A truth value is 0 or 1. Throws `Unsupported` on a quantifier, or on overflow.
  std::int64_t operator()(Formula formula) const;

 private:
  std::int64_t compute(const Node& node) const;

  mutable std::map<const Node*, std::int64_t> values_;
};

}  // namespace rewrite::prove
