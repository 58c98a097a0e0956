#include "workbench/prove/sets.hpp"

#include <algorithm>

namespace rewrite::prove {
namespace {

constexpr size_t longest_loop = 2000;
constexpr std::string_view ranges_limited = "ranges in a set";

Set make(SetData data) {
  if (data.edges) {
    std::sort(data.edges->begin(), data.edges->end());
    data.edges->erase(std::unique(data.edges->begin(), data.edges->end()), data.edges->end());
  }
  return std::make_shared<const SetData>(std::move(data));
}

Set combine(const Set& a, const Set& b, const std::function<Formula(Formula, Formula)>& connective,
            bool is_fixed = true) {
  SetData data{[=](const Number& number) { return connective(a->contains(number), b->contains(number)); }};
  if (a->edges && b->edges) {
    data.edges = a->edges;
    data.edges->insert(data.edges->end(), b->edges->begin(), b->edges->end());
  }
  data.is_fixed = is_fixed && a->is_fixed && b->is_fixed;
  return make(std::move(data));
}

/// The least or greatest of the candidates that exist.
Guarded best_of(const std::vector<Guarded>& candidates, bool is_greatest) {
  Guarded best{no, {}};
  for (const auto& [guard, number] : candidates) {
    const Formula is_better = is_greatest ? less(best.number, number) : less(number, best.number);
    best = {best.guard | guard, best.guard.is_false()
                                    ? number
                                    : choose(guard & implies(best.guard, is_better), number, best.number)};
  }
  return best;
}

Guarded successor(const SetData& set, const Guarded& member) {
  const Number next{member.number.value + one};
  if (set.ends) return {member.guard & at_most(next, set.ends->second), next};
  std::vector<Guarded> candidates{{set.contains(next), next}};
  for (const Formula edge : set.edges.value())
    candidates.push_back({less(next.value, edge) & set.contains({edge}), {edge}});
  const Guarded best = best_of(candidates, false);
  return {member.guard & best.guard, best.number};
}

/// Each range adds the number after its end, and takes away its start.
Formula count_by_edges(const SetData& set, const Formulas& edges) {
  Formula total = zero;
  Formulas seen;
  for (const Formula edge : edges) {
    Formulas is_new;
    for (const Formula other : seen) is_new.push_back(!equal(edge, other));
    const Formula step = as_integer(set.contains({edge - one})) - as_integer(set.contains({edge}));
    total = total + choose(all_of(is_new), step * edge, zero);
    seen.push_back(edge);
  }
  return total;
}

/// Some members in order, which are all of them unless there are more than the scope allows.
Sets::Listing list_by_laws(World& world, const Set& set) {
  Pool& pool = world.pool();
  Sets::Listing listing{{}, pool.new_truth(Role::fixed)};
  while (listing.members.size() < world.scope().length) {
    const Guarded next{pool.new_truth(Role::fixed), {pool.new_integer(Role::fixed)}};
    world.notice(next.number.value);
    world.assume(implies(next.guard, set->contains(next.number)));
    if (!listing.members.empty()) {
      const Guarded& last = listing.members.back();
      world.assume(implies(next.guard, last.guard & less(last.number, next.number)));
    }
    listing.members.push_back(next);
  }
  world.assume_of_all([=, listed = set_of(listing.members)](const Number& number) {
    return implies(set->contains(number), listing.has_more | listed->contains(number));
  });
  return listing;
}

}  // namespace

Set range(const Number& low, const Number& high) {
  return make({[=](const Number& number) { return at_most(low, number) & at_most(number, high); },
               Formulas{low.value, high.value + one}, low.is_fixed() && high.is_fixed(),
               std::pair(low, high)});
}

Set set_of(const std::vector<Guarded>& members) {
  SetData data{[=](const Number& number) {
    Formulas ways;
    for (const Guarded& member : members) ways.push_back(member.guard & equal(member.number, number));
    return any_of(ways);
  }};
  Formulas& edges = data.edges.emplace();
  for (const auto& [guard, number] : members) {
    if (!number.is_finite().is_true()) throw Unsupported("it lists a bound that may be infinite in a set");
    edges.insert(edges.end(), {number.value, number.value + one});
    data.is_fixed &= guard.is_fixed() && number.is_fixed();
  }
  return make(std::move(data));
}

Set unite(const Set& a, const Set& b) {
  return combine(a, b, [](Formula x, Formula y) { return x | y; });
}

Set intersect(const Set& a, const Set& b) {
  return combine(a, b, [](Formula x, Formula y) { return x & y; });
}

Set subtract(const Set& a, const Set& b) {
  return combine(a, b, [](Formula x, Formula y) { return x & !y; });
}

Set choose(Formula condition, const Set& then, const Set& otherwise) {
  if (condition.is_constant() || then == otherwise) return condition.is_false() ? otherwise : then;
  if (then->ends && otherwise->ends) {
    return range(choose(condition, then->ends->first, otherwise->ends->first),
                 choose(condition, then->ends->second, otherwise->ends->second));
  }
  return combine(
      then, otherwise, [=](Formula x, Formula y) { return choose(condition, x, y); }, condition.is_fixed());
}

Set Sets::arbitrary(Role role, size_t fewer) {
  Pool& pool = world_.pool();
  const Formula has_lowest = pool.new_truth(role);
  const Formula has_highest = pool.new_truth(role);
  if (world_.scope().lists_ranges) {
    world_.limit(yes, ranges_limited);
    Set all = set_of({});
    Formula last;
    for (size_t i = fewer; i < world_.scope().length; ++i) {
      const Number low{world_.new_input(role), i == fewer ? has_lowest : no};
      const Number high{world_.new_input(role), no, i + 1 == world_.scope().length ? has_highest : no};
      // In order, which spares the solver their permutations. A range may be empty.
      world_.assume(at_most(low.value, high.value + one) & (i == fewer ? yes : at_most(last, low.value)));
      last = high.value + one;
      all = i == fewer ? range(low, high) : unite(all, range(low, high));
    }
    return all;
  }
  const auto asked = std::make_shared<std::map<Formula, Formula>>();
  const auto contains = [=, &world = world_](const Number& number) {
    if (number.is_finite().is_false()) return choose(number.is_lowest, has_lowest, has_highest);
    if (number.value.has_locals()) throw Unsupported("it asks whether a local variable is in a set");
    if (!asked->contains(number.value)) {
      const Formula answer = world.pool().new_truth(number.value.is_fixed() ? role : Role::variable);
      for (const auto& [other, known] : *asked)
        world.assume(implies(equal(other, number.value), equal(known, answer)));
      asked->emplace(number.value, answer);
    }
    return choose(number.is_lowest, has_lowest,
                  choose(number.is_highest, has_highest, asked->at(number.value)));
  };
  return make({contains, {}, role == Role::fixed});
}

Set Sets::preimage(const Set& set, Formula scale, Formula offset) {
  SetData data{[=](const Number& number) { return set->contains(Number{scale} * number + Number{offset}); }};
  data.is_fixed = set->is_fixed;
  if (!set->edges) return make(std::move(data));
  Formulas& edges = data.edges.emplace();
  for (const Formula edge : *set->edges) {
    const Formula near = world_.divide(edge - offset, scale).quotient;
    edges.insert(edges.end(), {near, near + one});
  }
  return make(std::move(data));
}

Formula Sets::contains(const Set& set, const Number& number) {
  if (!number.value.has_locals()) world_.notice(number.value);
  return set->contains(number);
}

/// A number that is a member if any is.
Formula Sets::witness(const Set& set) {
  const Formula member = world_.pool().new_integer(set->is_fixed ? Role::fixed : Role::variable);
  const Formula is_member = contains(set, {member});
  world_.assume_of_all([=](const Number& other) { return implies(set->contains(other), is_member); });
  return member;
}

Formula Sets::has_members(const Set& set) {
  if (set->ends) return at_most(set->ends->first, set->ends->second);
  if (!set->edges) return set->contains({witness(set)});
  Formulas ways{set->contains(lowest)};
  for (const Formula edge : *set->edges) ways.push_back(set->contains({edge}));
  return any_of(ways);
}

Formula Sets::are_equal(const Set& a, const Set& b) {
  if (a->ends && b->ends) {
    return (!(has_members(a) | has_members(b))) |
           (equal(a->ends->first, b->ends->first) & equal(a->ends->second, b->ends->second));
  }
  return is_subset(a, b) & is_subset(b, a);
}

Formula Sets::is_range(const Set& set) {
  if (set->ends) return has_members(set);
  const Guarded low = least(set);
  return low.guard & is_subset(range(low.number, greatest(set).number), set);
}

Guarded Sets::extreme(const Set& set, bool is_greatest) {
  if (set->ends) return {has_members(set), is_greatest ? set->ends->second : set->ends->first};
  if (const auto known = extremes_.find({set, is_greatest}); known != extremes_.end()) return known->second;
  const Formula is_endless = set->contains(is_greatest ? highest : lowest);
  Guarded best;
  if (set->edges) {
    std::vector<Guarded> candidates;
    for (const Formula edge : *set->edges) {
      const Number end{is_greatest ? edge - one : edge};
      candidates.push_back({set->contains(end), end});
    }
    best = best_of(candidates, is_greatest);
  } else {
    const Number end{witness(set)};
    best = {set->contains(end), end};
    world_.assume_of_all([=](const Number& other) {
      return implies(set->contains(other) & !is_endless,
                     is_greatest ? at_most(other, end) : at_most(end, other));
    });
  }
  best.guard = best.guard | is_endless;
  (is_greatest ? best.number.is_highest : best.number.is_lowest) = is_endless;
  return extremes_[{set, is_greatest}] = best;
}

Number Sets::cardinality(const Set& set) {
  const Formula is_infinite = set->contains(lowest) | set->contains(highest);
  if (set->ends) {
    return {choose(has_members(set), set->ends->second.value - set->ends->first.value + one, zero), no,
            is_infinite};
  }
  if (set->edges) return {count_by_edges(*set, *set->edges), no, is_infinite};
  const Guarded low = least(set);
  const Formula span = greatest(set).number.value - low.number.value + one;
  const Formula count = world_.pool().new_integer(set->is_fixed ? Role::fixed : Role::variable);
  const Formula fits =
      all_of({less(zero, count), at_most(count, span), implies(less(one, span), less(one, count))});
  world_.assume(is_infinite | choose(low.guard, fits, equal(count, zero)));
  return {count, no, is_infinite};
}

Sets::Listing Sets::list(const Set& set) {
  if (!set->edges) return list_by_laws(world_, set);
  Listing listing;
  Guarded next = least(set);
  next.number = {next.number.value};
  for (size_t uncertain = 0; !next.guard.is_false(); next = successor(*set, next)) {
    const bool is_new =
        !next.guard.is_true() && (listing.members.empty() || next.guard != listing.members.back().guard);
    if (is_new && uncertain++ == world_.scope().length) {
      listing.has_more = next.guard;
      break;
    }
    if (listing.members.size() == longest_loop) throw Unsupported("a loop in it is too long");
    listing.members.push_back(next);
  }
  return listing;
}

}  // namespace rewrite::prove
