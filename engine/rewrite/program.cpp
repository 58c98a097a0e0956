#include "rewrite/program.hpp"

#include <algorithm>
#include <set>

#include "rewrite/machine.hpp"

namespace rewrite {

Program::Program() {
  for (size_t i = 0; i < Store::index(Symbol::first_declared); ++i) {
    Operator& value = *operators_.emplace_back(std::make_unique<Operator>());
    value.symbol = static_cast<Symbol>(i);
  }
  firing = declare("firing", trait::opaque).symbol;
}

Program::~Program() = default;

Operator& Program::declare(std::string name, std::uint8_t traits) {
  const Symbol symbol = store.declare(std::move(name), traits);
  Operator& declared = *operators_.emplace_back(std::make_unique<Operator>());
  declared.symbol = symbol;
  return declared;
}

void Program::add(Rule rule) {
  rule.index = rules_.size();
  const Rule& added = rules_.emplace_back(std::move(rule));
  if (!added.is_matched_by_operator) return;
  (*this)[added.pattern.head].rules.push_back(&added);
  if (added.first_stage > 0) store.add_traits(added.pattern.head, trait::staged);
}

void Program::compile_rules() {
  std::set<Symbol> changed;
  for (; compiled_rules_ < rules_.size(); ++compiled_rules_)
    changed.insert(rules_[compiled_rules_].pattern.head);
  for (const Symbol symbol : changed) {
    Operator& owner = (*this)[symbol];
    std::ranges::stable_sort(owner.rules, {}, &Rule::rank);
    owner.matcher = Matcher(owner.rules);
  }
}

std::uint32_t Program::next_round() {
  store.trim();
  return ++round;
}

Program::Lease Program::lease() {
  const std::lock_guard guard(machines_lock_);
  if (idle_.empty()) idle_.push_back(machines_.emplace_back(std::make_unique<Machine>(*this)).get());
  Lease machine(idle_.back());
  idle_.pop_back();
  machine->reset();
  return machine;
}

void Program::Return::operator()(Machine* machine) const {
  Program& program = machine->program();
  const std::lock_guard guard(program.machines_lock_);
  program.idle_.push_back(machine);
}

std::vector<std::uint64_t> Program::fired() const {
  std::vector<std::uint64_t> totals(rules_.size());
  for (const auto& machine : machines_) {
    for (size_t i = 0; i < machine->fired().size(); ++i) totals[i] += machine->fired()[i];
  }
  return totals;
}

std::uint64_t Program::shared_count() const {
  std::uint64_t total = 0;
  for (const auto& machine : machines_) total += machine->shared_count();
  return total;
}

}  // namespace rewrite
