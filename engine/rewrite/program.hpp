#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <vector>

#include "rewrite/matcher.hpp"
#include "rewrite/tracer.hpp"
#include "term/store.hpp"
#include "term/term_table.hpp"

namespace rewrite {

/// What applying a symbol does: `evaluate` on values, else the first rule that matches, else `construct`,
/// else the term stands as it is.
struct Operator {
  Symbol symbol{};
  Primitive evaluate = nullptr;
  Matcher matcher;
  /// Builds the canonical form of an associative-commutative operator.
  Primitive construct = nullptr;
  /// Used in place of `construct`; its frame is the arguments.
  CodePointer definition;
  /// Its terms are truth values: an undefined argument makes them false.
  bool is_formula = false;
  std::vector<const Rule*> rules;
};

struct Limits {
  /// Rewrite steps and calls that may be under way at once, each inside the one before.
  std::uint32_t steps = 100'000;
  /// The elements of one array, or of one loop's result.
  size_t array_size = 100'000'000;
  /// The members of a set that is run through one by one.
  size_t domain_size = 100'000'000;
};

/// Operators and their rules: what all threads share. It changes only between rounds.
class Program {
 public:
  Program();
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  virtual ~Program();

  Operator& declare(std::string name, std::uint8_t traits = trait::open);
  Operator& operator[](Symbol symbol) { return *operators_[Store::index(symbol)]; }
  const Operator& operator[](Symbol symbol) const { return *operators_[Store::index(symbol)]; }

  /// The rule takes effect at the next `compile_rules`.
  void add(Rule rule);
  void compile_rules();
  const std::deque<Rule>& rules() const { return rules_; }

  /// A machine for one thread, which returns to the program when the lease ends.
  struct Return {
    void operator()(Machine* machine) const;
  };
  using Lease = std::unique_ptr<Machine, Return>;
  Lease lease();

  /// Raises `round`, and returns it.
  std::uint32_t next_round();

  /// How often each rule fired, by `Rule::index`.
  std::vector<std::uint64_t> fired() const;
  std::uint64_t shared_count() const;

  Store store;
  /// Heads the terms under which the results of rules are remembered.
  Symbol firing{};
  Limits limits;
  /// Wakes the rules that wait for it.
  int stage = 0;
  /// What each term rewrites to, in the round with which it is stamped.
  TermTable<Stamped> memos;
  /// Raise it when normal forms may have changed.
  std::uint32_t round = 1;
  /// False if evaluation has an effect that depends on its order.
  bool may_split = true;
  /// Told of each step, if there is one. Nothing is split then.
  Tracer* tracer = nullptr;

 private:
  friend class Machine;

  std::vector<std::unique_ptr<Operator>> operators_;
  std::deque<Rule> rules_;
  size_t compiled_rules_ = 0;
  std::mutex machines_lock_;
  std::vector<std::unique_ptr<Machine>> machines_;
  std::vector<Machine*> idle_;
  /// Parts of splits that no thread has begun. On a cache line of its own, since every loop reads it.
  alignas(64) std::atomic<size_t> waiting_parts_ = 0;
};

}  // namespace rewrite
