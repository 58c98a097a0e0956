#include "rewrite/normaliser.hpp"

#include <boost/container/small_vector.hpp>

#include "rewrite/threads.hpp"

namespace rewrite {
namespace {

/// Stands in a memo for "the same term, and nothing below it has changed".
constexpr std::uint64_t untouched = 36;
constexpr size_t wide = 2048;

}  // namespace

Term Normaliser::normalise_top(Machine& machine, Term term) {
  if (!term.is_open()) return term;
  if (term.has(trait::opaque)) return normalise(machine, term);
  return rebuild(machine, term, false).term;
}

Normaliser::Result Normaliser::visit(Machine& machine, Term term) {
  if (!term.is_open() || (scope_ == Scope::staged && !term.has(trait::staged))) return {term, false};
  if (scope_ == Scope::reached && !is_reached(term)) return {term, false};
  Stamped& memo = program_.memos[term];
  if (const std::uint64_t known = memo.get(round_); known != 0) {
    return known == untouched ? Result{term, false} : Result{Term::from_bits(known), true};
  }
  check_stack();
  Result result{term, is_changed(term)};
  if (const Term other = replacement(machine, term)) {
    result = {visit(machine, machine.share(other)).term, true};
  } else if (!term.has(trait::opaque)) {
    const RootScope inner(machine, false);
    const size_t first_fact = machine.facts.size();
    const size_t first_condition = machine.conditions.size();
    const Workspace::Mark mark = machine.mark();
    result = rebuild(machine, term, result.changed);
    result.term = machine.share(result.term);
    machine.release(mark);
    // A normal form is total, so the conditions of rewriting it hold. Which thread met them is an accident.
    if (machine.facts.size() > first_fact || machine.conditions.size() > first_condition) {
      const std::lock_guard guard(facts_lock_);
      for (auto [list, first] :
           {std::pair{&machine.facts, first_fact}, {&machine.conditions, first_condition}}) {
        facts_.insert(facts_.end(), list->begin() + static_cast<std::ptrdiff_t>(first), list->end());
        list->resize(first);
      }
    }
  }
  memo.set(round_, result.changed ? result.term.bits() : untouched);
  return result;
}

Normaliser::Result Normaliser::rebuild(Machine& machine, Term term, bool forced) {
  const Operator& head = program_[term.symbol()];
  // Even on one thread, so that the same arguments are visited when one of them is undefined.
  if (term.size() >= wide) {
    machine.split(term.size(), [&](Machine& worker, size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) visit(worker, term[i]);
      return true;
    });
  }
  boost::container::small_vector<Term, 8> arguments;
  arguments.reserve(term.size());
  bool changed = scope_ == Scope::all ||
                 (scope_ == Scope::staged && (program_.store.traits(head.symbol) & trait::staged) != 0);
  for (const Term argument : term.arguments()) {
    const Result result = visit(machine, argument);
    if (result.term.is_undefined()) return {head.is_formula ? Term::boolean(false) : result.term, true};
    changed |= result.changed;
    arguments.push_back(result.term);
  }
  const Term result = changed ? machine.apply(head, {arguments.data(), arguments.size()}) : term;
  if (scope_ == Scope::improved && result.is_open()) {
    if (const Term better = improvement(machine, machine.share(result))) return {better, true};
  }
  if (!changed) return {term, forced};
  return {result, forced || result != term || !head.is_formula};
}

std::vector<Term> Normaliser::take_facts() {
  std::ranges::sort(facts_, precedes);
  facts_.erase(std::unique(facts_.begin(), facts_.end()), facts_.end());
  return std::move(facts_);
}

}  // namespace rewrite
