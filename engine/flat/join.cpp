#include "flat/join.hpp"

#include <numeric>

namespace rewrite::flat {
namespace {

/// The search for the bindings of one root alone.
constexpr size_t steps_for_a_root = 4096;

/// The slots of a shape's variables that are not fixed, in the order in which they first occur.
std::vector<std::uint32_t> variables_of(const Shape& shape) {
  std::vector<std::uint32_t> slots;
  const auto add = [&](std::uint32_t slot) {
    if (std::ranges::count(slots, slot) == 0) slots.push_back(slot);
  };
  for_each_hole(shape, [&](const Hole& hole) {
    if (!hole.is_fixed) add(hole.array == Hole::scalar ? hole.slot : hole.array);
  });
  return slots;
}

/// Whether two shapes differ only in the names of their variables, which are in the same order.
bool is_alike(const Shape& a, const Shape& b, std::vector<std::pair<std::uint32_t, std::uint32_t>>& names) {
  if (a.kind != b.kind || a.head != b.head || a.value != b.value || a.coefficient != b.coefficient ||
      a.factor || b.factor || a.is_repeated() || b.is_repeated() || a.hole.is_fixed != b.hole.is_fixed)
    return false;
  if (a.is_hole()) {
    for (const auto& [left, right] : names) {
      if ((left == a.hole.slot) != (right == b.hole.slot)) return false;
    }
    names.emplace_back(a.hole.slot, b.hole.slot);
  }
  return std::ranges::equal(a.parts, b.parts,
                            [&](const Shape& x, const Shape& y) { return is_alike(x, y, names); });
}

/// Equal for bindings that differ only by a constant or, as arrays, in their order. No term for a value,
/// which would join every root with every other.
Term key_of(Machine& machine, Term binding) {
  if (!binding.is_open()) return {};
  if (Theory::of(machine).is_linear(binding)) return binding[2];
  if (!binding.is(Symbol::list)) return machine.share(binding);
  Term least;
  for (const Term element : binding.elements()) {
    if (const Term key = key_of(machine, element); key && (!least || precedes(key, least))) least = key;
  }
  return least;
}

}  // namespace

Join::Join(Machine& machine, const Problem& problem, const StoreRule& rule,
           std::span<const std::uint32_t> places)
    : rule_(rule), is_used_(problem.roots.size()) {
  const std::span<const Shape> shapes = rule.root_shapes(Theory::of(machine));
  std::map<std::uint32_t, size_t> occurrences;
  for (const Shape& shape : shapes) {
    for (const std::uint32_t slot : variables_of(shape)) ++occurrences[slot];
  }
  std::erase_if(occurrences, [](const auto& entry) { return entry.second == 1; });
  for (auto& [slot, number] : occurrences) number = shared_count_++;

  std::vector<Step> unplanned;
  std::vector<std::vector<bool>> sharing;
  for (const Shape& shape : shapes) {
    Step step;
    step.shape = unplanned.size();
    std::vector<std::uint32_t> slots;
    std::vector<bool>& is_shared = sharing.emplace_back();
    for (const std::uint32_t slot : variables_of(shape)) {
      if (!is_shared.emplace_back(occurrences.contains(slot))) continue;
      slots.push_back(slot);
      step.variables.push_back(occurrences[slot]);
    }
    for (const Step& other : unplanned) {
      std::vector<std::pair<std::uint32_t, std::uint32_t>> names;
      if (sharing[other.shape] == is_shared && is_alike(shapes[other.shape], shape, names))
        step.relation = other.relation;
    }
    if (!step.relation) step.relation = relation_of(machine, problem, shape, slots, places);
    if (step.relation->size() == 0) return;
    unplanned.push_back(std::move(step));
  }
  plan(std::move(unplanned));
}

/// Next comes the relation with the most bound columns, and of those the smallest.
void Join::plan(std::vector<Step> unplanned) {
  std::vector<bool> is_bound(shared_count_);
  const auto bound_in = [&](const Step& step) {
    return std::ranges::count_if(step.variables, [&](size_t variable) { return is_bound[variable]; });
  };
  std::map<std::pair<const Relation*, std::vector<size_t>>, size_t> indexed;
  // Keeps the relations alive, so that no other takes the address of one.
  const std::vector<Step> originals = unplanned;
  while (!unplanned.empty()) {
    const auto best = std::ranges::min_element(
        unplanned, {}, [&](const Step& step) { return std::pair(-bound_in(step), step.relation->size()); });
    Step& step = steps_.emplace_back(std::move(*best));
    unplanned.erase(best);
    step.bound = static_cast<size_t>(bound_in(step));
    std::vector<size_t> columns(step.variables.size());
    std::iota(columns.begin(), columns.end(), 0);
    std::ranges::stable_partition(columns, [&](size_t column) { return is_bound[step.variables[column]]; });
    std::ranges::stable_partition(step.variables, [&](size_t variable) { return is_bound[variable]; });
    for (const size_t variable : step.variables) is_bound[variable] = true;
    if (step.bound == 0) continue;
    const auto [entry, is_new] = indexed.try_emplace({step.relation.get(), columns}, steps_.size() - 1);
    if (is_new) index(step, columns);
    step.relation = steps_[entry->second].relation;
    step.starts = steps_[entry->second].starts;
    step.first_unused = *step.starts;
  }
}

std::shared_ptr<Join::Relation> Join::relation_of(Machine& machine, const Problem& problem,
                                                  const Shape& shape, std::span<const std::uint32_t> slots,
                                                  std::span<const std::uint32_t> places) {
  const size_t width = slots.size() + 1;
  const auto list_rows = [&](Machine& worker, size_t begin, size_t end) {
    std::vector<Term> frame(rule_.frame_size);
    Unifier unifier(worker, frame.data(), *rule_.to_integer);
    std::vector<Term>& words = worker.values;
    words.reserve(words.size() + 2 * width * (end - begin));
    for (const std::uint32_t place : places.subspan(begin, end - begin)) {
      const size_t first = words.size();
      const Workspace::Mark mark = worker.mark();
      unifier.allow_steps(steps_for_a_root);
      unifier.match(shape, problem.roots[place].term, [&] {
        const size_t row = words.size();
        for (const std::uint32_t slot : slots) words.push_back(key_of(worker, frame[slot]));
        words.push_back(Term::integer(place));
        const Terms own = Terms(words).subspan(row);
        bool is_new = std::ranges::count(own, Term()) == 0;
        for (size_t other = first; other < row && is_new; other += width)
          is_new = !std::ranges::equal(own, Terms(words).subspan(other, width));
        if (!is_new) words.resize(row);
        return false;
      });
      worker.release(mark);
    }
    return true;
  };
  const size_t first = machine.values.size();
  machine.split(places.size(), list_rows);
  auto relation = std::make_shared<Relation>(Relation{width, {}});
  relation->words.reserve(machine.values.size() - first);
  for (const Term word : Terms(machine.values).subspan(first)) {
    if (!word.is_integer() && keys_[word] == 0) keys_[word] = ++key_count_;
    relation->words.push_back(word.is_integer() ? static_cast<std::uint32_t>(word.as_integer())
                                                : keys_[word]);
  }
  machine.values.resize(first);
  return relation;
}

/// Puts the columns in the given order, and sorts the rows by counting, from the last column to the first.
void Join::index(Step& step, std::span<const size_t> columns) const {
  const size_t width = step.relation->width;
  const size_t size = step.relation->size();
  std::vector<std::uint32_t> words(step.relation->words.size());
  for (size_t i = 0; i < size; ++i) {
    const std::uint32_t* row = step.relation->row(i);
    for (size_t column = 0; column < columns.size(); ++column)
      words[i * width + column] = row[columns[column]];
    words[i * width + width - 1] = row[width - 1];
  }
  std::vector<std::uint32_t> sorted(words.size());
  std::vector<std::uint32_t> starts;
  for (size_t column = columns.size(); column-- > 0;) {
    starts.assign(key_count_ + 3, 0);
    for (size_t i = 0; i < size; ++i) ++starts[words[i * width + column] + 2];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (size_t i = 0; i < size; ++i) {
      const size_t place = starts[words[i * width + column] + 1]++;
      for (size_t word = 0; word < width; ++word) sorted[place * width + word] = words[i * width + word];
    }
    words.swap(sorted);
  }
  step.relation = std::make_shared<Relation>(Relation{width, std::move(words)});
  step.starts = std::make_shared<std::vector<std::uint32_t>>(std::move(starts));
}

struct Join::Search {
  explicit Search(const Join& join) : keys(join.shared_count_), places(join.steps_.size()) {}

  /// By shared variable, and by step.
  std::vector<Key> keys;
  std::vector<std::uint32_t> places;
};

/// The rows that agree with the bound variables start here. They end where one does not.
size_t Join::first_row(const Step& step, const Key* keys) const {
  if (step.bound == 0) return 0;
  const Key key = keys[step.variables[0]];
  size_t first = step.first_unused[key];
  const auto is_before = [&](const std::uint32_t* row) {
    size_t column = 1;
    while (column + 1 < step.bound && row[column] == keys[step.variables[column]]) ++column;
    return row[column] < keys[step.variables[column]];
  };
  for (size_t count = step.bound == 1 ? 0 : (*step.starts)[key + 1] - first; count > 0;) {
    const size_t half = count / 2;
    const bool is_later = is_before(step.relation->row(first + half));
    first += is_later ? half + 1 : 0;
    count = is_later ? count - half - 1 : half;
  }
  return first;
}

/// Whether `accept` has taken a way to go on from a row of the step at this depth.
template <typename Accept>
bool Join::extend(Search& search, size_t depth, const std::uint32_t* row, const Accept& accept) const {
  const Step& step = steps_[depth];
  const std::uint32_t place = row[step.variables.size()];
  if (is_used_[place]) return false;
  for (size_t earlier = 0; earlier < depth; ++earlier) {
    if (search.places[earlier] == place) return false;
  }
  search.places[depth] = place;
  for (size_t column = step.bound; column < step.variables.size(); ++column)
    search.keys[step.variables[column]] = row[column];
  if (++depth == steps_.size()) return accept();
  const Step& next = steps_[depth];
  const Relation& relation = *next.relation;
  const std::uint32_t* const end = relation.words.data() + relation.words.size();
  for (row = relation.row(first_row(next, search.keys.data())); row != end; row += relation.width) {
    for (size_t column = 0; column < next.bound; ++column) {
      if (row[column] != search.keys[next.variables[column]]) return false;
    }
    if (extend(search, depth, row, accept)) return true;
  }
  return false;
}

void Join::skip_used(const Search& search) {
  for (Step& step : steps_) {
    if (step.bound == 0) continue;
    const Key key = search.keys[step.variables[0]];
    std::uint32_t& first = step.first_unused[key];
    while (first < (*step.starts)[key + 1] && is_used_[step.relation->row(first)[step.variables.size()]])
      ++first;
  }
}

void Join::run(Machine& machine, const Found& found) {
  if (steps_.empty()) return;
  // Most rows lead nowhere in a sparse model, and those are ruled out in parallel.
  const Relation& start = *steps_[0].relation;
  std::vector<std::uint8_t> leads_somewhere(start.size());
  machine.split(start.size(), [&](Machine&, size_t begin, size_t end) {
    Search search(*this);
    for (size_t i = begin; i < end; ++i)
      leads_somewhere[i] = extend(search, 0, start.row(i), [] { return true; }) ? 1 : 0;
    return true;
  });
  Search search(*this);
  std::vector<std::uint32_t> by_shape(steps_.size());
  const auto accept = [&] {
    for (size_t depth = 0; depth < steps_.size(); ++depth)
      by_shape[steps_[depth].shape] = search.places[depth];
    return found(by_shape);
  };
  for (size_t i = 0; i < start.size(); ++i) {
    if (leads_somewhere[i] == 0 || !extend(search, 0, start.row(i), accept)) continue;
    for (const std::uint32_t place : search.places) is_used_[place] = true;
    skip_used(search);
  }
}

}  // namespace rewrite::flat
