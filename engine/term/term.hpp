#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <string_view>

namespace rewrite {

/// The head of a term. The named ones are the values that every store knows; `Store::declare` adds others.
enum class Symbol : std::uint16_t {
  integer,
  boolean,
  absent,
  undefined,
  real,
  text,
  set,
  list,
  tuple,
  first_declared
};

/// Facts about a node that never change. Those in `inherited` hold for a node if they hold for a child.
namespace trait {
constexpr std::uint8_t open = 1;     ///< Not a value: its meaning depends on unknowns.
constexpr std::uint8_t staged = 2;   ///< A later stage has work here.
constexpr std::uint8_t loose = 4;    ///< In scratch memory, not interned.
constexpr std::uint8_t raw = 8;      ///< Its words are bytes, not terms.
constexpr std::uint8_t opaque = 16;  ///< Its arguments only identify it, and are never rewritten.
constexpr std::uint8_t inherited = open | staged;
}  // namespace trait

/// Three words, followed in memory by the arguments. What a pass knows of a term is kept in a `TermTable`.
struct Node {
  /// A loose node has no hash, and keeps the interned term that equals it here once there is one.
  std::uint64_t hash = 0;
  std::uint32_t size = 0;
  Symbol symbol{};
  std::uint8_t traits = 0;
  /// Tells interned nodes apart, but differs from run to run. A loose node has 0.
  std::uint32_t id = 0;
};

/// One word: a small value, or a pointer to a node. Interned terms are equal if their words are.
class Term {
 public:
  /// Integers have 63 bits. The largest stands for infinity.
  static constexpr std::int64_t infinity = (std::int64_t{1} << 62) - 1;
  static constexpr std::int64_t range_limit = std::int64_t{1} << 30;

  /// No term.
  constexpr Term() = default;
  explicit Term(Node* node) : bits_(std::bit_cast<std::uint64_t>(node)) {}

  static constexpr Term from_bits(std::uint64_t bits) {
    Term term;
    term.bits_ = bits;
    return term;
  }
  static constexpr Term integer(std::int64_t value) {
    return from_bits(static_cast<std::uint64_t>(value) << 1 | 1);
  }
  static constexpr Term boolean(bool value) { return from_bits(value ? true_bits : false_bits); }
  static constexpr Term absent() { return from_bits(absent_bits); }
  /// The result of a partial operation outside its domain. It is never an argument of a node.
  static constexpr Term undefined() { return from_bits(undefined_bits); }
  /// The set `low..high`, both within `range_limit`.
  static constexpr Term small_range(std::int64_t low, std::int64_t high) {
    if (low > high) return small_range(1, 1).with_high_zero();
    return from_bits(static_cast<std::uint64_t>(low) << 33 | (static_cast<std::uint64_t>(high) << 33) >> 31 |
                     2);
  }

  constexpr std::uint64_t bits() const { return bits_; }
  constexpr explicit operator bool() const { return bits_ != 0; }
  constexpr bool operator==(const Term&) const = default;

  constexpr bool is_integer() const { return (bits_ & 1) != 0; }
  constexpr bool is_small_range() const { return (bits_ & 3) == 2; }
  constexpr bool is_node() const { return (bits_ & 7) == 0; }
  constexpr bool is_true() const { return bits_ == true_bits; }
  constexpr bool is_false() const { return bits_ == false_bits; }
  constexpr bool is_boolean() const { return is_true() || is_false(); }
  constexpr bool is_absent() const { return bits_ == absent_bits; }
  constexpr bool is_undefined() const { return bits_ == undefined_bits; }
  bool has(std::uint8_t traits) const { return is_node() && (node()->traits & traits) != 0; }
  bool is_open() const { return has(trait::open); }
  bool is(Symbol head) const { return symbol() == head; }

  constexpr std::int64_t as_integer() const { return static_cast<std::int64_t>(bits_) >> 1; }
  constexpr std::int64_t range_low() const { return static_cast<std::int64_t>(bits_) >> 33; }
  constexpr std::int64_t range_high() const { return static_cast<std::int64_t>(bits_ << 31) >> 33; }
  double as_real() const { return std::bit_cast<double>((*this)[0].bits_); }
  std::string_view as_text() const {
    return {reinterpret_cast<const char*>(arguments().data() + 1), static_cast<size_t>((*this)[0].bits_)};
  }

  Symbol symbol() const {
    if (is_node()) return node()->symbol;
    if (is_integer()) return Symbol::integer;
    if (is_small_range()) return Symbol::set;
    if (is_boolean()) return Symbol::boolean;
    return is_absent() ? Symbol::absent : Symbol::undefined;
  }

  Node* node() const { return std::bit_cast<Node*>(bits_); }
  size_t size() const { return node()->size; }
  std::span<const Term> arguments() const {
    return {reinterpret_cast<const Term*>(node() + 1), node()->size};
  }
  Term operator[](size_t index) const { return arguments()[index]; }

  /// A list's first argument is its shape: the set that indexes it, or a tuple of such sets.
  Term shape() const { return (*this)[0]; }
  std::span<const Term> elements() const { return arguments().subspan(1); }

 private:
  static constexpr std::uint64_t false_bits = 4;
  static constexpr std::uint64_t true_bits = 12;
  static constexpr std::uint64_t absent_bits = 20;
  static constexpr std::uint64_t undefined_bits = 28;

  constexpr Term with_high_zero() const { return from_bits(bits_ & ~std::uint64_t{4}); }

  std::uint64_t bits_ = 0;
};

using Terms = std::span<const Term>;

/// Depends only on the structure of an interned term, never on addresses or on the order of interning.
inline std::uint64_t structural_hash(Term term) { return term.is_node() ? term.node()->hash : term.bits(); }

/// Folds one more word into a hash.
inline std::uint64_t mix_hash(std::uint64_t state, std::uint64_t word) {
  const __uint128_t product =
      static_cast<__uint128_t>(state ^ word ^ 0xA0761D6478BD642F) * 0xE7037ED1A0B428DB;
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
}

/// Structural equality, for terms that may be loose.
bool equal(Term a, Term b);

/// Settles `precedes` where the hashes are equal.
bool precedes_by_structure(Term a, Term b);

/// A total order on interned terms that is the same in every run: numbered terms first, by number.
inline bool precedes(Term a, Term b) {
  const std::uint64_t left = structural_hash(a);
  const std::uint64_t right = structural_hash(b);
  return left != right ? left < right : a != b && precedes_by_structure(a, b);
}

struct TermHash {
  size_t operator()(Term term) const { return (term.bits() * 0x9E3779B97F4A7C15) >> 16; }
};

}  // namespace rewrite
