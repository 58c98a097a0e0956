#include "flat/constraint_store.hpp"

#include <unordered_map>

#include "flat/origin_text.hpp"
#include "flat/theory.hpp"
#include "flat/use_index.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::flat {

void ConstraintStore::absorb(Machine& machine) {
  const std::vector<Term> facts = std::exchange(machine.facts, {});
  if (roots.empty()) roots.reserve(facts.size());
  add_facts(machine, facts, 0);
  join_repeats(machine);
  for (const Term bundle : std::exchange(open_bundles_, {})) is_root_[bundle] = false;
  std::ranges::move(machine.messages, std::back_inserter(messages));
  machine.messages.clear();
}

void ConstraintStore::add_facts(Machine& machine, Terms facts, std::uint32_t origin) {
  constexpr size_t lookahead = 8;
  const Theory& theory = Theory::of(machine);
  std::vector<std::uint32_t> outer;
  for (size_t i = 0; i < facts.size(); ++i) {
    if (i + lookahead < facts.size()) __builtin_prefetch(facts[i + lookahead].node());
    if (facts[i].is_integer()) {
      origin = static_cast<std::uint32_t>(facts[i].as_integer());
      outer.clear();
    } else if (!Origins::is_note(facts[i])) {
      add(theory, &machine, {facts[i], origin});
    } else if (facts[i] != Origins::closing()) {
      outer.push_back(origin);
      origin = notes.open(machine, origins, origin, facts[i]);
    } else if (!outer.empty()) {
      origin = outer.back();
      outer.pop_back();
    }
  }
}

void ConstraintStore::add(const Theory& theory, Root root) {
  if (!Origins::is_note(root.term)) add(theory, nullptr, root);
}

void ConstraintStore::add(const Theory& theory, Machine* machine, Root root) {
  const Term term = root.term;
  if (!term.is_node()) {
    if (term.is_true() || failed) return;
    failed = true;
    messages.push_back(
        {Message::Kind::warning, note_at(*this, root.origin, std::string(inconsistency_warning))});
  } else if (term.is(theory.conjunction->symbol)) {
    for (const Term part : term.arguments()) add(theory, machine, {part, root.origin});
  } else if (std::exchange(is_root_[term], true)) {
    if (!notes.empty()) repeats_.push_back(root);
  } else if (term.is(theory.bundle->symbol)) {
    // Bundles nest as calls do, and are shared as calls are, so each is opened once.
    open_bundles_.push_back(term);
    check_stack();
    if (machine != nullptr) return add_facts(*machine, term.arguments(), root.origin);
    for (const Term part : term.arguments()) add(theory, {part, root.origin});
  } else {
    roots.push_back(root);
  }
}

/// A constraint that is stated twice keeps the name and the annotations of each use.
void ConstraintStore::join_repeats(Machine& machine) {
  std::unordered_map<Term, std::vector<std::uint32_t>, TermHash> others;
  for (const auto [term, origin] : std::exchange(repeats_, {})) {
    if (!notes[origin].name.empty() || notes[origin].annotations) others[term].push_back(origin);
  }
  if (others.empty()) return;
  for (Root& root : roots) {
    const auto found = others.find(root.term);
    if (found == others.end()) continue;
    found->second.push_back(root.origin);
    root.origin = notes.join(machine, origins, found->second);
  }
}

void ConstraintStore::remove(size_t place) { is_root_[std::exchange(roots[place].term, {})] = false; }

void ConstraintStore::compact() {
  if (std::erase_if(roots, [](Root root) { return !root.term; }) > 0) indexed_ = 0;
}

void ConstraintStore::remove_all() {
  for (const Root root : roots) {
    if (root.term && root.term.is_node()) is_root_[root.term] = false;
  }
  roots.clear();
  indexed_ = 0;
}

const UseIndex& ConstraintStore::uses() {
  if (!uses_) uses_ = std::make_shared<UseIndex>();
  for (; indexed_ < roots.size(); ++indexed_) {
    if (roots[indexed_].term) uses_->add_root(roots[indexed_].term, indexed_);
  }
  return *uses_;
}

}  // namespace rewrite::flat
