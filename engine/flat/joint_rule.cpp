#include "flat/joint_rule.hpp"

#include <map>

#include "flat/join.hpp"
#include "flat/junction.hpp"
#include "flat/renormalisation.hpp"
#include "flat/sum_form.hpp"

namespace rewrite::flat {
namespace {

constexpr size_t steps_for_a_match = 100'000;

using Places = std::span<const std::uint32_t>;

Term conjunction_at(Machine& machine, const Problem& problem, Places places) {
  std::vector<Term> terms;
  for (const std::uint32_t place : places) terms.push_back(problem.roots[place].term);
  const RootScope inner(machine, false);
  return conjoin(machine, terms);
}

/// Matches each shape with the root at its place.
bool match_all(Unifier& unifier, std::span<const Shape> shapes, const Problem& problem, Places places,
               Continuation next) {
  if (shapes.empty()) return next();
  return unifier.match(shapes[0], problem.roots[places[0]].term, [&] {
    return match_all(unifier, shapes.subspan(1), problem, places.subspan(1), next);
  });
}

/// Marks the roots that `keeps(positions)` names in a fact of a rule's result, and gives the rest of the
/// fact.
Term without_keeps(Machine& machine, Term fact, Symbol keeps, Places places,
                   std::vector<std::uint8_t>& is_kept) {
  if (fact.is(Theory::of(machine).conjunction->symbol) &&
      std::ranges::count(fact.arguments(), keeps, &Term::symbol) > 0) {
    std::vector<Term> parts;
    for (const Term part : fact.arguments())
      parts.push_back(without_keeps(machine, part, keeps, places, is_kept));
    const RootScope inner(machine, false);
    return machine.share(conjoin(machine, parts));
  }
  if (!fact.is(keeps)) return fact;
  for (const auto [low, high] : Ranges(fact[0])) {
    for (Integer position = std::max<Integer>(low, 1);
         position <= std::min<Integer>(high, std::ssize(places)); ++position)
      is_kept[places[static_cast<size_t>(position - 1)]] = 1;
  }
  return Term::boolean(true);
}

/// Matches one root after another with the part of a collecting rule.
class ElementFinder {
 public:
  ElementFinder(Machine& machine, const StoreRule& rule, const Shape& shape, Places slots)
      : machine_(machine),
        rule_(rule),
        shape_(shape),
        slots_(slots),
        frame_(rule.frame_size),
        unifier_(machine, frame_.data(), *rule.to_integer) {}

  /// Sets a binding for each slot, if the root matches.
  void bind(Term root, std::span<Term> bindings) {
    if (!has_form_of(root, last_)) return search(root, bindings);
    for (size_t i = 0; i < positions_.size(); ++i)
      bindings[i] = last_bindings_[i].is_open() ? sum_in(root)[positions_[i]] : last_bindings_[i];
  }

 private:
  void search(Term root, std::span<Term> bindings) {
    const Workspace::Mark mark = machine_.mark();
    std::ranges::fill(frame_, Term());
    unifier_.allow_steps(steps_for_a_match);
    const bool is_match = unifier_.match(shape_, root, [&] {
      if (!rule_.instance) return true;
      for (const Hole& element : shape_.elements)
        frame_[element.array] = machine_.list({&frame_[element.slot], 1});
      return rule_.is_instance(machine_, frame_.data(), root);
    });
    for (size_t i = 0; i < slots_.size() && is_match; ++i) bindings[i] = machine_.share(frame_[slots_[i]]);
    machine_.release(mark);
    if (is_match && !rule_.instance && compares_variables(shape_) && root.is(shape_.head) &&
        Theory::of(machine_).is_linear(sum_in(root)))
      remember(root, bindings);
  }

  void remember(Term root, Terms bindings) {
    const Terms parts = sum_in(root).arguments();
    last_ = root;
    last_bindings_ = bindings;
    positions_.clear();
    for (const Term binding : bindings) {
      positions_.push_back(static_cast<size_t>(std::ranges::find(parts, binding) - parts.begin()));
      if (binding.is_open() && positions_.back() == parts.size()) last_ = {};
    }
  }

  Machine& machine_;
  const StoreRule& rule_;
  const Shape& shape_;
  Places slots_;
  std::vector<Term> frame_;
  Unifier unifier_;
  /// A root whose bindings are values and its own summands; and where each is in its sum.
  Term last_;
  Terms last_bindings_;
  std::vector<size_t> positions_;
};

}  // namespace

/// An implied constraint never feeds the rule that implied it.
std::vector<std::uint32_t> JointRule::candidates(Machine& machine, const Problem& problem) {
  const std::span<const Shape> shapes = rule_.root_shapes(Theory::of(machine));
  if (shapes.empty()) return {};
  hashes_.assign(problem.roots.size(), 0);
  machine.split(problem.roots.size(), [&](Machine&, size_t begin, size_t end) {
    for (size_t place = begin; place < end; ++place) {
      const Root root = problem.roots[place];
      if (std::ranges::count(shapes, root.term.symbol(), &Shape::head) == 0) continue;
      if (!rule_.implies ||
          !std::ranges::binary_search(problem.notes[root.origin].implied_by, rule_.rule->index))
        hashes_[place] = mix_hash(0, structural_hash(root.term)) | 1;
    }
    return true;
  });
  std::vector<std::uint32_t> places;
  for (std::uint32_t place = 0; place < hashes_.size(); ++place) {
    if (hashes_[place] != 0) places.push_back(place);
  }
  return places;
}

/// The same for any order.
std::uint64_t JointRule::hash_of_set(Places places) const {
  std::uint64_t sum = 0;
  for (const std::uint32_t place : places) sum += hashes_[place];
  return sum;
}

/// Whether any of these roots is new to the rule. What a collecting rule has left as it was, it would leave
/// again.
bool JointRule::offer(const Problem& problem, Places places) {
  constexpr size_t lookahead = 16;
  bool has_new = false;
  for (size_t i = 0; i < places.size(); ++i) {
    if (i + lookahead < places.size()) __builtin_prefetch(problem.roots[places[i + lookahead]].term.node());
    has_new |= !std::exchange(was_offered_[problem.roots[places[i]].term], true);
  }
  return has_new;
}

bool JointRule::apply(Machine& machine, Problem& problem) {
  const std::vector<std::uint32_t> places = candidates(machine, problem);
  // Only a guard, or evaluating the pattern, can tell one set of domains from another.
  const std::uint32_t epoch = rule_.rule->guard || rule_.instance ? problem.domains.epoch() : 0;
  const std::uint64_t hash = hash_of_set(places);
  if (places.empty() || last_seen_ == std::pair(hash, epoch)) return false;
  const bool collects = rule_.collects(Theory::of(machine));
  // If it took all the candidates, then those that it sees again are its own result.
  if (collects && !offer(problem, places) && last_seen_ &&
      (last_seen_->second == epoch || last_seen_->first == 0))
    return false;
  machine.program().next_round();
  collects ? find_by_collecting(machine, problem, places) : find_by_join(machine, problem, places);
  last_seen_ = {hash - (rule_.implies ? 0 : hash_of_set(places_)), epoch};
  if (matches_.empty()) return false;
  fire(machine, problem);
  return true;
}

/// An implication may have something else to say of the same roots in another order.
std::uint64_t JointRule::fingerprint(Places places) const {
  if (!rule_.implies) return hash_of_set(places);
  std::uint64_t hash = 0;
  for (const std::uint32_t place : places) hash = mix_hash(hash, hashes_[place]);
  return hash;
}

bool JointRule::accept(Machine& machine, const Problem& problem, Places places, Term* frame) {
  if (rule_.instance && !rule_.is_instance(machine, frame, conjunction_at(machine, problem, places)))
    return false;
  if (!rule_.guard_holds(machine, frame)) return false;
  matches_.push_back({places_.size(), places.size()});
  places_.insert(places_.end(), places.begin(), places.end());
  for (const std::uint32_t slot : rule_.variables) frames_.push_back(machine.share(frame[slot]));
  return true;
}

void JointRule::find_by_join(Machine& machine, const Problem& problem, Places places) {
  const std::span<const Shape> shapes = rule_.root_shapes(Theory::of(machine));
  std::vector<Term> frame(rule_.frame_size);
  Unifier unifier(machine, frame.data(), *rule_.to_integer);
  Join join(machine, problem, rule_, places);
  const auto confirm = [&](Places found) {
    if (!fired_on_.empty() && std::ranges::binary_search(fired_on_, fingerprint(found))) return false;
    if (!rule_.rule->guard && !rule_.instance && join.is_certain(found)) {
      // Its bindings are left for `fire`, which works in parallel.
      matches_.push_back({places_.size(), found.size()});
      places_.insert(places_.end(), found.begin(), found.end());
      frames_.resize(frames_.size() + rule_.variables.size());
      return !rule_.implies;
    }
    const auto take = [&] { return accept(machine, problem, found, frame.data()); };
    const Workspace::Mark mark = machine.mark();
    bool is_match = false;
    std::ranges::fill(frame, Term());
    unifier.allow_steps(steps_for_a_match);
    at_origin(problem, problem.roots[found[0]].origin,
              [&] { is_match = match_all(unifier, shapes, problem, found, take); });
    machine.release(mark);
    return is_match && !rule_.implies;
  };
  // `x >= c /\ x <= d` is better matched with `p` for `x` than with `-p`, whichever constraint comes first.
  unifier.may_negate = false;
  join.run(machine, confirm);
  unifier.may_negate = true;
  if (unifier.has_refused_negation && (!rule_.implies || matches_.empty())) join.run(machine, confirm);
}

/// Roots that bind the pattern's scalars alike form one match, with an element for each in the arrays.
void JointRule::find_by_collecting(Machine& machine, const Problem& problem, Places places) {
  const Shape& shape = rule_.root_shapes(Theory::of(machine))[0];
  std::vector<std::uint32_t> slots;
  for (const Hole& element : shape.elements) slots.push_back(element.slot);
  const size_t arrays = slots.size();
  std::ranges::copy_if(rule_.variables, std::back_inserter(slots), [&](std::uint32_t slot) {
    return std::ranges::count(shape.elements, slot, &Hole::array) == 0;
  });
  std::vector<Term> bindings(places.size() * slots.size());
  machine.split(places.size(), [&](Machine& worker, size_t begin, size_t end) {
    ElementFinder finder(worker, rule_, shape, slots);
    for (size_t i = begin; i < end; ++i)
      finder.bind(problem.roots[places[i]].term, std::span(bindings).subspan(i * slots.size(), slots.size()));
    return true;
  });

  struct Group {
    Terms scalars;
    std::vector<std::uint32_t> places;
    std::vector<std::vector<Term>> arrays;
  };
  const auto is_before = [](Terms a, Terms b) {
    return std::ranges::lexicographical_compare(a, b, precedes);
  };
  std::map<Terms, size_t, decltype(is_before)> numbers;
  std::vector<Group> groups;
  for (size_t i = 0; i < places.size(); ++i) {
    const Terms own = Terms(bindings).subspan(i * slots.size(), slots.size());
    if (!own[0]) continue;
    const auto [entry, is_new] = numbers.try_emplace(own.subspan(arrays), groups.size());
    if (is_new) groups.push_back({own.subspan(arrays), {}, std::vector<std::vector<Term>>(arrays)});
    Group& group = groups[entry->second];
    group.places.push_back(places[i]);
    for (size_t j = 0; j < arrays; ++j) group.arrays[j].push_back(own[j]);
  }
  std::vector<Term> frame(rule_.frame_size);
  for (const Group& group : groups) {
    if (std::ranges::binary_search(fired_on_, fingerprint(group.places))) continue;
    const Workspace::Mark mark = machine.mark();
    for (size_t j = 0; j < arrays; ++j) frame[shape.elements[j].array] = machine.list(group.arrays[j]);
    for (size_t j = arrays; j < slots.size(); ++j) frame[slots[j]] = group.scalars[j - arrays];
    at_origin(problem, problem.roots[group.places[0]].origin,
              [&] { accept(machine, problem, group.places, frame.data()); });
    machine.release(mark);
  }
}

/// For roots that are certain to match.
void JointRule::bind(Machine& machine, const Problem& problem, Places places, Term* frame,
                     std::span<Term> bindings) const {
  const Workspace::Mark mark = machine.mark();
  std::fill_n(frame, rule_.frame_size, Term());
  Unifier unifier(machine, frame, *rule_.to_integer);
  const auto match = [&](bool may_negate) {
    unifier.may_negate = may_negate;
    return match_all(unifier, rule_.root_shapes(Theory::of(machine)), problem, places, [] { return true; });
  };
  if (!match(false) && !match(true))
    throw Error(rule_.rule->at, "the parts of this pattern match only one by one");
  for (size_t i = 0; i < bindings.size(); ++i) bindings[i] = machine.share(frame[rule_.variables[i]]);
  machine.release(mark);
}

void JointRule::fire(Machine& machine, Problem& problem) {
  const auto places_of = [&](Match match) { return Places(places_).subspan(match.first_place, match.count); };
  const size_t implied_by = rule_.implies ? rule_.rule->index : Origins::no_rule;
  std::vector<std::uint32_t> joined;
  std::vector<std::uint32_t> origins;
  for (const Match match : matches_) {
    origins.clear();
    for (const std::uint32_t place : places_of(match)) {
      const std::uint32_t origin = problem.roots[place].origin;
      if (origins.empty() || origins.back() != origin) origins.push_back(origin);
    }
    joined.push_back(problem.notes.join(machine, problem.origins, origins, implied_by));
    fired_on_.push_back(fingerprint(places_of(match)));
  }
  std::ranges::sort(fired_on_);

  const Symbol keeps = Theory::of(machine).role("keeps")->symbol;
  std::vector<std::uint8_t> is_kept(problem.roots.size());
  const bool is_traced = machine.program().tracer != nullptr;
  machine.split(matches_.size(), [&](Machine& worker, size_t begin, size_t end) {
    std::vector<Term> frame(rule_.frame_size);
    for (size_t i = begin; i < end; ++i) {
      const Places places = places_of(matches_[i]);
      const Term subject =
          is_traced ? worker.share(conjunction_at(worker, problem, places)) : problem.roots[places[0]].term;
      const std::span<Term> bindings =
          std::span(frames_).subspan(i * rule_.variables.size(), rule_.variables.size());
      if (!bindings.empty() && !bindings[0]) bind(worker, problem, places, frame.data(), bindings);
      const auto fire_for = [&](std::uint32_t origin) {
        for (size_t j = 0; j < rule_.variables.size(); ++j) frame[rule_.variables[j]] = bindings[j];
        at_origin(problem, origin, [&] {
          state(worker, Root{subject, origin},
                [&] { return worker.fire_on(*rule_.rule, subject, frame.data()); });
        });
      };
      const size_t first_fact = worker.facts.size();
      fire_for(joined[i]);
      for (Term& fact : std::span(worker.facts).subspan(first_fact))
        fact = without_keeps(worker, fact, keeps, places, is_kept);
      // A trace shows the step under each item that took part.
      std::vector<Location> shown{problem.origins[joined[i]]};
      for (const std::uint32_t part : is_traced ? Places(problem.notes[joined[i]].parts) : Places()) {
        if (std::ranges::count(shown, problem.origins[part]) > 0) continue;
        shown.push_back(problem.origins[part]);
        const size_t facts = worker.facts.size();
        fire_for(part);
        worker.facts.resize(facts);
      }
    }
    return true;
  });
  if (!rule_.implies) {
    for (const std::uint32_t place : places_) {
      if (is_kept[place] == 0) problem.remove(place);
    }
    problem.compact();
  }
  problem.absorb(machine);
  matches_ = {};
  places_ = {};
  frames_ = {};
}

}  // namespace rewrite::flat
