#include "workbench/prove/formula.hpp"

#include <algorithm>
#include <unordered_set>

namespace rewrite::prove {
namespace {

constexpr size_t most_nodes = 400'000;

std::int64_t checked(__int128_t value) {
  constexpr __int128_t limit = __int128_t{1} << 62;
  if (value > limit || value < -limit) throw Unsupported("a number in it has more than 62 bits");
  return static_cast<std::int64_t>(value);
}

bool is(Formula formula, Operation operation) {
  return !formula.is_constant() && formula.node()->operation == operation;
}

Formula make(Operation operation, Formulas parts, std::vector<std::int64_t> factors = {}) {
  Pool& pool = *std::ranges::find_if_not(parts, &Formula::is_constant)->node()->pool;
  return pool.intern(operation, std::move(parts), std::move(factors));
}

/// A sum that is being gathered.
struct Sum {
  std::int64_t constant = 0;
  std::map<Formula, std::int64_t> summands{};

  Sum& add(Formula formula, std::int64_t factor) {
    if (formula.is_constant()) {
      constant = checked(constant + __int128_t{factor} * formula.constant());
    } else if (is(formula, Operation::sum)) {
      const Node& node = *formula.node();
      add(Formula::integer(node.factors[0]), factor);
      for (size_t i = 0; i < node.parts.size(); ++i)
        add(node.parts[i], checked(__int128_t{factor} * node.factors[i + 1]));
    } else if ((summands[formula] = checked(__int128_t{summands[formula]} + factor)) == 0) {
      summands.erase(formula);
    }
    return *this;
  }

  Formula finish() const {
    if (summands.empty()) return Formula::integer(constant);
    if (constant == 0 && summands.size() == 1 && summands.begin()->second == 1)
      return summands.begin()->first;
    Formulas parts;
    std::vector<std::int64_t> factors{constant};
    for (const auto& [part, factor] : summands) {
      parts.push_back(part);
      factors.push_back(factor);
    }
    return make(Operation::sum, std::move(parts), std::move(factors));
  }
};

bool starts_negative(Formula formula) {
  return is(formula, Operation::sum) && formula.node()->factors[1] < 0;
}

/// Whether it is made of constants by choices and sums, so that a product with it can stay linear.
bool is_selection(Formula formula, int depth = 6) {
  if (formula.is_constant()) return true;
  if (depth == 0 || (!is(formula, Operation::choice) && !is(formula, Operation::sum))) return false;
  return std::ranges::all_of(formula.node()->parts, [&](Formula part) {
    return part.is_boolean() || is_selection(part, depth - 1);
  });
}

Formula distribute(const Node& over, Formula other) {
  if (over.operation == Operation::choice)
    return choose(over.parts[0], over.parts[1] * other, over.parts[2] * other);
  Sum sum;
  sum.add(other, over.factors[0]);
  for (size_t i = 0; i < over.parts.size(); ++i) sum.add(over.parts[i] * other, over.factors[i + 1]);
  return sum.finish();
}

bool is_multiple(Formula formula) {
  return is(formula, Operation::sum) && formula.node()->parts.size() == 1 && formula.node()->factors[0] == 0;
}

}  // namespace

bool Formula::is_boolean() const { return is_constant() ? is_boolean_ : node_->is_boolean; }
bool Formula::is_fixed() const { return is_constant() || node_->is_fixed; }
bool Formula::has_locals() const { return !is_constant() && !node_->locals.empty(); }

std::strong_ordering Formula::operator<=>(const Formula& other) const {
  const auto key = [](const Formula& formula) {
    return std::tuple(formula.is_constant() ? 0 : formula.node_->id + 1, formula.constant_,
                      formula.is_boolean_);
  };
  return key(*this) <=> key(other);
}

Formula Pool::add(Node node) {
  if (nodes_.size() >= most_nodes) throw Unsupported("the question grows too large");
  node.id = nodes_.size();
  node.pool = this;
  return Formula(&nodes_.emplace_back(std::move(node)));
}

Formula Pool::new_unknown(bool is_boolean, Role role) {
  Node node{.is_boolean = is_boolean, .is_fixed = role == Role::fixed};
  if (role == Role::local) node.locals = {nodes_.size()};
  return add(std::move(node));
}

Formula Pool::intern(Operation operation, Formulas parts, std::vector<std::int64_t> factors) {
  std::tuple key(operation, parts, factors);
  if (const auto found = known_.find(key); found != known_.end()) return found->second;
  Node node{operation, std::move(parts), std::move(factors)};
  node.is_boolean = operation == Operation::choice
                        ? node.parts[1].is_boolean()
                        : operation < Operation::sum || operation == Operation::exists;
  node.is_fixed = std::ranges::all_of(node.parts, &Formula::is_fixed);
  for (const Formula part : node.parts) {
    if (part.has_locals())
      node.locals.insert(node.locals.end(), part.node()->locals.begin(), part.node()->locals.end());
  }
  std::ranges::sort(node.locals);
  node.locals.erase(std::unique(node.locals.begin(), node.locals.end()), node.locals.end());
  for (size_t i = 0; operation == Operation::exists && i + 1 < node.parts.size(); ++i)
    std::erase(node.locals, node.parts[i].node()->id);
  return known_[std::move(key)] = add(std::move(node));
}

Formula operator!(Formula a) {
  if (a.is_constant()) return Formula::truth(a.is_false());
  return is(a, Operation::negation) ? a.node()->parts[0] : make(Operation::negation, {a});
}

Formula all_of(const Formulas& parts) {
  Formulas open;
  for (const Formula part : parts) {
    if (part.is_false()) return no;
    if (!part.is_true()) open.push_back(part);
  }
  std::sort(open.begin(), open.end());
  open.erase(std::unique(open.begin(), open.end()), open.end());
  if (open.size() <= 1) return open.empty() ? yes : open[0];
  return make(Operation::conjunction, std::move(open));
}

Formula any_of(const Formulas& parts) {
  Formulas opposites;
  for (const Formula part : parts) opposites.push_back(!part);
  return !all_of(opposites);
}

Formula choose(Formula condition, Formula then, Formula otherwise) {
  if (condition.is_constant() || then == otherwise) return condition.is_false() ? otherwise : then;
  if (then.is_boolean() && then.is_constant())
    return then.is_true() ? condition | otherwise : (!condition) & otherwise;
  if (then.is_boolean() && otherwise.is_constant())
    return otherwise.is_true() ? implies(condition, then) : condition & then;
  return make(Operation::choice, {condition, then, otherwise});
}

Formula exists(Formulas locals, Formula body) {
  std::erase_if(locals, [&](Formula local) {
    return body.is_constant() || !std::ranges::binary_search(body.node()->locals, local.node()->id);
  });
  if (locals.empty()) return body;
  locals.push_back(body);
  return make(Operation::exists, std::move(locals));
}

Formula equal(Formula a, Formula b) {
  if (a == b) return yes;
  if (a.is_boolean()) {
    if (b < a) std::swap(a, b);
    return a.is_constant() ? choose(a, b, !b) : make(Operation::equivalence, {a, b});
  }
  const Formula difference = a - b;
  if (difference.is_constant()) return Formula::truth(difference.constant() == 0);
  return make(Operation::equals_zero, {starts_negative(difference) ? -difference : difference});
}

Formula at_most(Formula a, Formula b) {
  const Formula difference = a - b;
  if (difference.is_constant()) return Formula::truth(difference.constant() <= 0);
  return starts_negative(difference) ? !make(Operation::at_most_zero, {one - difference})
                                     : make(Operation::at_most_zero, {difference});
}

Formula operator+(Formula a, Formula b) { return Sum().add(a, 1).add(b, 1).finish(); }
Formula operator-(Formula a, Formula b) { return Sum().add(a, 1).add(b, -1).finish(); }
Formula operator-(Formula a) { return Sum().add(a, -1).finish(); }

Formula operator*(Formula a, Formula b) {
  if (b < a) std::swap(a, b);
  if (a.is_constant()) return Sum().add(b, a.constant()).finish();
  if (is_selection(a) || is_multiple(a)) return distribute(*a.node(), b);
  if (is_selection(b) || is_multiple(b)) return distribute(*b.node(), a);
  return make(Operation::product, {a, b});
}

Formula quotient(Formula a, Formula b) {
  if (b == zero) return zero;
  if (a.is_constant() && b.is_constant()) return Formula::integer(a.constant() / b.constant());
  if (b.is_constant() && std::abs(b.constant()) == 1) return a * b;
  return choose(at_most(zero, a), make(Operation::quotient, {a, b}), -make(Operation::quotient, {-a, b}));
}

std::vector<const Node*> nodes_of(Formula formula) {
  std::vector<const Node*> nodes;
  std::unordered_set<const Node*> seen;
  for (Formulas pending{formula}; !pending.empty();) {
    const Node* node = pending.back().node();
    pending.pop_back();
    if (node == nullptr || !seen.insert(node).second) continue;
    nodes.push_back(node);
    pending.insert(pending.end(), node->parts.begin(), node->parts.end());
  }
  std::ranges::sort(nodes, {}, &Node::id);
  return nodes;
}

std::int64_t Valuation::operator()(Formula formula) const {
  if (formula.is_constant()) return formula.constant();
  if (const auto known = values_.find(formula.node()); known != values_.end()) return known->second;
  const std::int64_t value = compute(*formula.node());
  return values_[formula.node()] = value;
}

std::int64_t Valuation::compute(const Node& node) const {
  const auto part = [&](size_t index) { return (*this)(node.parts[index]); };
  switch (node.operation) {
    case Operation::unknown:
      return 0;
    case Operation::negation:
    case Operation::equals_zero:
      return part(0) == 0 ? 1 : 0;
    case Operation::conjunction:
      return std::ranges::all_of(node.parts, [&](Formula each) { return (*this)(each) != 0; }) ? 1 : 0;
    case Operation::equivalence:
      return part(0) == part(1) ? 1 : 0;
    case Operation::choice:
      return part(part(0) != 0 ? 1 : 2);
    case Operation::at_most_zero:
      return part(0) <= 0 ? 1 : 0;
    case Operation::sum: {
      std::int64_t total = node.factors[0];
      for (size_t i = 0; i < node.parts.size(); ++i)
        total = checked(total + __int128_t{node.factors[i + 1]} * part(i));
      return total;
    }
    case Operation::product:
      return checked(__int128_t{part(0)} * part(1));
    case Operation::quotient: {
      const std::int64_t divisor = part(1);
      if (divisor == 0) return 0;
      return part(0) / divisor - (part(0) % divisor >= 0 ? 0 : divisor > 0 ? 1 : -1);
    }
    case Operation::exists:
      break;
  }
  throw Unsupported("a quantifier cannot be evaluated");
}

}  // namespace rewrite::prove
