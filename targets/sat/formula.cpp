#include "targets/sat/formula.hpp"

#include <fmt/format.h>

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
  } else {
    Error error = flat::error_at(model_, row.origin,
                                 fmt::format("`{}` has no body, so it has no clauses", name), Fault::limit);
    error.hints.emplace_back("give it a body, or a rule with --rules");
    throw error;
  }
}

Spelling Formula::spelling(Term scalar) const {
  if (model_.theory->sort(scalar) == flat::Sort::boolean)
    return {Spelling::Kind::order, 0, {{literal(scalar), 1}}};
  const flat::Model::Operand operand = model_.resolve(scalar);
  if (operand.value) return {Spelling::Kind::order, operand.value.as_integer(), {}};
  const auto found = spellings_.find(operand.variable);
  if (found == spellings_.end())
    throw Error({}, "no rule says which literals spell an integer of the output");
  const flat::Constraint row = found->second;
  const std::string_view kind = row[1].term.as_text();
  Spelling result{kind == "order"    ? Spelling::Kind::order
                  : kind == "direct" ? Spelling::Kind::direct
                                     : Spelling::Kind::binary,
                  row[2].term.as_integer(),
                  {}};
  const Terms weights = row[3].elements;
  const Terms atoms = row[4].elements;
  for (size_t i = 0; i < atoms.size(); ++i) {
    const flat::Integer weight = weights[i].as_integer();
    result.digits.push_back({weight < 0 ? -literal(atoms[i]) : literal(atoms[i]), std::abs(weight)});
  }
  return result;
}

}  // namespace rewrite::targets::sat
