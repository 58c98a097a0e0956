#include "targets/sat/formula.hpp"

#include <fmt/format.h>

#include "flat/linear.hpp"
#include "flat/origin_text.hpp"

namespace rewrite::targets::sat {

flat::Integer Spelling::value(const Assignment& holds) const {
  flat::Integer total = base;
  for (const Digit digit : digits) total += holds(digit.literal) ? digit.weight : 0;
  return total;
}

void Spelling::differ(const Assignment& holds, std::vector<Literal>& clause) const {
  const auto is_true = [&](Digit digit) { return holds(digit.literal); };
  if (kind == Kind::order) {
    const auto first_false = std::ranges::partition_point(digits, is_true);
    if (first_false != digits.begin()) clause.push_back(-std::prev(first_false)->literal);
    if (first_false != digits.end()) clause.push_back(first_false->literal);
    return;
  }
  for (const Digit digit : digits) {
    if (is_true(digit)) {
      clause.push_back(-digit.literal);
    } else if (kind == Kind::binary) {
      clause.push_back(digit.literal);
    }
  }
}

void Spelling::spell(flat::Integer value, std::vector<Literal>& literals) const {
  flat::Integer rest = value - base;
  for (size_t i = 0; i < digits.size(); ++i) {
    const auto [literal, weight] = digits[kind == Kind::order ? i : digits.size() - 1 - i];
    const bool is_true = weight <= rest;
    if (kind == Kind::order && is_true && i > 0) literals.pop_back();
    literals.push_back(is_true ? literal : -literal);
    if (kind == Kind::order && !is_true) return;
    rest -= is_true ? weight : 0;
  }
}

/// A binary digit must be 0 if the limit's is, and every higher 1 of the limit is matched.
std::vector<std::vector<Literal>> Spelling::at_most(flat::Integer most) const {
  flat::Integer room = most - base;
  if (room < 0) return {std::vector<Literal>()};
  std::vector<std::vector<Literal>> clauses;
  if (kind == Kind::order) {
    const auto excess = std::ranges::find_if(digits, [&](Digit step) { return (room -= step.weight) < 0; });
    if (excess != digits.end()) clauses.push_back({-excess->literal});
    return clauses;
  }
  std::vector<Literal> clause;
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) {
    clause.push_back(-digit->literal);
    if (digit->weight <= room) {
      room -= digit->weight;
    } else {
      clauses.push_back(clause);
      clause.pop_back();
    }
  }
  return clauses;
}

Spelling Spelling::times(flat::Integer factor) const {
  Spelling product{kind, flat::multiply(factor, base), {}};
  for (const auto [literal, own_weight] : digits) {
    const flat::Integer weight = flat::multiply(factor, own_weight);
    if (weight < 0) product.base = flat::add(product.base, weight);
    product.digits.push_back({weight < 0 ? -literal : literal, std::abs(weight)});
  }
  if (factor < 0 && kind == Kind::order) std::ranges::reverse(product.digits);
  return product;
}

Formula::Formula(const flat::Model& model) : model_(model) {
  literals_.reserve(model.variables.size());
  for (const flat::Variable& variable : model.variables)
    literals_.push_back(variable.sort == flat::Sort::boolean ? ++variable_count_ : 0);
  for (const flat::Row& row : model.rows) {
    if (!is_clause(row) && row.constraint.head() != needs_) classify(row);
    clause_count_ += is_clause(row) ? 1 : 0;
  }
}

void Formula::classify(const flat::Row& row) {
  const Symbol head = row.constraint.head();
  const std::string& name = model_.theory->store.name(head);
  if (name == "sat clause") {
    clause_ = head;
  } else if (name == "sat needs") {
    needs_ = head;
  } else if (name == "sat spelled") {
    const flat::Model::Operand integer = model_.resolve(row.constraint[0].term);
    if (!integer.value) spellings_.emplace(integer.variable, row.constraint);
  } else if (name == "sat meter") {
    meter_ = row.constraint;
  } else {
    Error error = flat::error_at(model_, row.origin,
                                 fmt::format("`{}` has no body, so it has no clauses", name), Fault::limit);
    error.hints.emplace_back("give it a body, or a rule with --rules");
    throw error;
  }
}

bool Formula::spells(Term scalar) const {
  if (!model_.has(scalar)) return false;
  const flat::Model::Operand operand = model_.resolve(scalar);
  return !operand.value &&
         (model_.theory->sort(scalar) == flat::Sort::boolean || spellings_.contains(operand.variable));
}

Spelling Formula::spelling(Term scalar) const {
  if (model_.theory->sort(scalar) == flat::Sort::boolean)
    return {Spelling::Kind::order, 0, {{literal(scalar), 1}}};
  const flat::Model::Operand operand = model_.resolve(scalar);
  if (operand.value) return {Spelling::Kind::order, operand.value.as_integer(), {}};
  if (const auto found = spellings_.find(operand.variable); found != spellings_.end())
    return read_spelling(found->second, 1);
  if (!model_.theory->is_linear(scalar))
    throw Error({}, "no rule says which literals spell an integer of the output");
  const flat::Linear<flat::Integer> sum(*model_.theory, scalar);
  Spelling whole{Spelling::Kind::binary, sum.constant(), {}};
  for (size_t i = 0; i < sum.size(); ++i) {
    const Spelling part = spelling(sum.summand(i)).times(sum.coefficient(i));
    whole.base = flat::add(whole.base, part.base);
    whole.digits.insert(whole.digits.end(), part.digits.begin(), part.digits.end());
  }
  return whole;
}

/// The arguments from `first` on are the kind, the base, the weights and the atoms.
Spelling Formula::read_spelling(flat::Constraint row, size_t first) const {
  const std::string_view kind = row[first].term.as_text();
  Spelling result{kind == "order"    ? Spelling::Kind::order
                  : kind == "direct" ? Spelling::Kind::direct
                                     : Spelling::Kind::binary,
                  row[first + 1].term.as_integer(),
                  {}};
  const Terms weights = row[first + 2].elements;
  const Terms atoms = row[first + 3].elements;
  for (size_t i = 0; i < atoms.size(); ++i) {
    const flat::Integer weight = weights[i].as_integer();
    result.digits.push_back({weight < 0 ? -literal(atoms[i]) : literal(atoms[i]), std::abs(weight)});
  }
  return result;
}

std::vector<Literal> Formula::spelling_literals() const {
  std::vector<Literal> literals{truth};
  for (const auto& [variable, row] : spellings_) {
    for (const Term atom : row[4].elements) literals.push_back(literal(atom));
  }
  for (const flat::Output& output : model_.outputs) {
    for (const Term scalar : output.sort == flat::Sort::boolean ? scalars_of(output) : Terms())
      literals.push_back(literal(scalar));
  }
  for (size_t i = 0; i < literals_.size(); ++i) {
    if (literals_[i] != 0 && !model_.variables[i].is_introduced) literals.push_back(literals_[i]);
  }
  return literals;
}

std::optional<Meter> Formula::meter() const {
  if (!meter_) return {};
  Meter meter{read_spelling(*meter_, 0)};
  for (const Term tare : (*meter_)[4].elements) meter.tares.push_back(literal(tare));
  return meter;
}

}  // namespace rewrite::targets::sat
