#include "flat/renormalisation.hpp"

#include "flat/domains.hpp"
#include "flat/use_index.hpp"

namespace rewrite::flat {

Term Renormaliser::replacement(Machine& machine, Term term) const {
  if (!problem_.domains.knows(term)) return problem_.is_root(term) ? Term::boolean(true) : Term();
  if (problem_.domains.is_replaced(term)) return problem_.domains.representative(term);
  return fixed_value(machine, term);
}

bool Renormaliser::is_reached(Term term) const {
  return problem_.domains.knows(term) || (uses_->was_reached(term) && term.size() <= widest_reached);
}

void Renormaliser::restate(Machine& worker, Root root) {
  at_origin(problem_, root.origin, [&] {
    state(worker, root, [&] {
      const bool stays =
          Theory::of(worker).is_variable(root.term) && !problem_.domains.is_replaced(root.term);
      return stays ? root.term : normalise_top(worker, root.term);
    });
  });
}

/// A narrowed term that has become another hands its domain on as a constraint. Returns those terms.
std::vector<Term> Renormaliser::restate_narrowed() {
  std::vector<Term> released;
  std::erase_if(problem_.narrowed, [&](Root root) {
    bool has_moved = false;
    at_origin(problem_, root.origin, [&] {
      state(machine_, root, [&] {
        const Term next = normalise_top(machine_, root.term);
        has_moved = !equal(next, root.term);
        if (!has_moved || next.is_undefined()) return Term::boolean(!has_moved);
        return machine_.apply(*Theory::of(machine_).member,
                              {next, problem_.domains.narrowed_domain(root.term)});
      });
    });
    if (has_moved) released.push_back(root.term);
    return has_moved;
  });
  return released;
}

void Renormaliser::rebuild_held() {
  for (Root& held : problem_.held) {
    at_origin(problem_, held.origin, [&] {
      const Term next = normalise(machine_, held.term);
      if (next.is_undefined()) {
        state(machine_, held.origin, [&] { return next; });
      } else {
        held.term = next;
      }
    });
  }
}

void Renormaliser::rebuild_narrowed_and_held() {
  const std::vector<Term> released = restate_narrowed();
  rebuild_held();
  for (const Term term : released) problem_.domains.release(term);
  if (!released.empty()) problem_.domains.forget_derived();
}

void Renormaliser::finish() {
  problem_.absorb(machine_);
  for (const Term fact : take_facts()) problem_.add(Theory::of(machine_), {fact, 0});
}

void Renormaliser::rebuild_all() {
  machine_.split(problem_.roots.size(), [&](Machine& worker, size_t begin, size_t end) {
    for (const Root root : std::span(problem_.roots).subspan(begin, end - begin)) {
      if (root.term) restate(worker, root);
    }
    return true;
  });
  rebuild_narrowed_and_held();
  problem_.remove_all();
  finish();
}

void Renormaliser::rebuild_few() {
  std::vector<std::uint8_t> has_changed(problem_.roots.size());
  machine_.split(problem_.roots.size(), [&](Machine& worker, size_t begin, size_t end) {
    for (size_t place = begin; place < end; ++place) {
      const Root root = problem_.roots[place];
      const size_t facts = worker.facts.size();
      if (root.term) restate(worker, root);
      // The facts of an unchanged root are its origin and itself.
      has_changed[place] =
          root.term && (worker.facts.size() != facts + 2 || worker.facts.back() != root.term) ? 1 : 0;
      if (has_changed[place] == 0) worker.facts.resize(facts);
    }
    return true;
  });
  rebuild_narrowed_and_held();
  for (size_t place = 0; place < has_changed.size(); ++place) {
    if (has_changed[place] != 0) problem_.remove(place);
  }
  problem_.compact();
  finish();
}

void Renormaliser::rebuild_roots(std::span<const size_t> places) {
  constexpr size_t least_shared = 256;
  uses_ = &problem_.uses();
  const auto work = [&](Machine& worker, size_t begin, size_t end) {
    for (const size_t place : places.subspan(begin, end - begin)) restate(worker, problem_.roots[place]);
    return true;
  };
  places.size() < least_shared ? work(machine_, 0, places.size()) : machine_.split(places.size(), work);
  for (const size_t place : places) problem_.remove(place);
  finish();
}

}  // namespace rewrite::flat
