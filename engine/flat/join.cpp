#include "flat/join.hpp"

#include <numeric>
#include <set>

#include "flat/sum_form.hpp"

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

/// Matches roots with one shape, and leaves their rows on the machine's `values`.
class RowFinder {
 public:
  RowFinder(Machine& machine, const StoreRule& rule, const Shape& shape, std::span<const std::uint32_t> slots)
      : machine_(machine),
        shape_(shape),
        slots_(slots),
        frame_(rule.frame_size),
        unifier_(machine, frame_.data(), *rule.to_integer),
        is_on_variables_(compares_variables(shape)) {}

  /// Returns whether each key is its whole binding.
  bool add_rows(Term root, std::uint32_t place) {
    std::vector<Term>& words = machine_.values;
    if (!has_form_of(root, last_)) return search(root, place);
    for (const size_t position : positions_)
      words.push_back(position == 0 ? Term::integer(place) : sum_in(root)[position]);
    return are_keys_whole_;
  }

 private:
  bool search(Term root, std::uint32_t place) {
    std::vector<Term>& words = machine_.values;
    const size_t first = words.size();
    const Workspace::Mark mark = machine_.mark();
    are_keys_whole_ = true;
    unifier_.allow_steps(steps_for_a_root);
    unifier_.match(shape_, root, [&] {
      add_row(first, place);
      return false;
    });
    machine_.release(mark);
    const bool is_sum =
        is_on_variables_ && root.is(shape_.head) && Theory::of(machine_).is_linear(sum_in(root));
    last_ = is_sum ? root : Term();
    positions_.clear();
    for (const Term word : is_sum ? Terms(words).subspan(first) : Terms()) {
      const Terms parts = sum_in(root).arguments();
      positions_.push_back(
          word.is_integer() ? 0 : static_cast<size_t>(std::ranges::find(parts, word) - parts.begin()));
    }
    return are_keys_whole_;
  }

  /// The root's rows start at `first`.
  void add_row(size_t first, std::uint32_t place) {
    std::vector<Term>& words = machine_.values;
    const size_t row = words.size();
    for (const std::uint32_t slot : slots_) words.push_back(key_of(machine_, frame_[slot]));
    words.push_back(Term::integer(place));
    const Terms own = Terms(words).subspan(row);
    bool is_new = std::ranges::count(own, Term()) == 0;
    for (size_t other = first; other < row && is_new; other += own.size())
      is_new = !std::ranges::equal(own, Terms(words).subspan(other, own.size()));
    for (size_t i = 0; i < slots_.size() && is_new; ++i) are_keys_whole_ &= own[i] == frame_[slots_[i]];
    if (!is_new) words.resize(row);
  }

  Machine& machine_;
  const Shape& shape_;
  std::span<const std::uint32_t> slots_;
  std::vector<Term> frame_;
  Unifier unifier_;
  bool is_on_variables_;
  /// The last root that was searched, if it compares a sum; and where each word of its rows is in that sum.
  Term last_;
  std::vector<size_t> positions_;
  bool are_keys_whole_ = true;
};

}  // namespace

Join::Join(Machine& machine, const Problem& problem, const StoreRule& rule,
           std::span<const std::uint32_t> places)
    : rule_(rule), is_used_(problem.roots.size()), is_doubtful_(problem.roots.size()) {
  const std::span<const Shape> shapes = rule.root_shapes(Theory::of(machine));
  std::map<std::uint32_t, size_t> occurrences;
  for (const Shape& shape : shapes) {
    for (const std::uint32_t slot : variables_of(shape)) ++occurrences[slot];
  }
  std::set<std::uint32_t> parameters;
  for (const Shape& shape : shapes) {
    std::set<std::uint32_t> own;
    for_each_hole(shape, [&](const Hole& hole) {
      if (hole.is_fixed && own.insert(hole.slot).second)
        shares_parameter_ |= !parameters.insert(hole.slot).second;
    });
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

/// Next comes the relation with the most bound columns, and of those the smallest. Its columns go in the
/// order in which their variables are bound.
void Join::plan(std::vector<Step> unplanned) {
  const size_t never = shared_count_;
  std::vector<size_t> bound_as(shared_count_, never);
  size_t bound_count = 0;
  const auto bound_in = [&](const Step& step) {
    return std::ranges::count_if(step.variables,
                                 [&](size_t variable) { return bound_as[variable] != never; });
  };
  std::map<std::pair<std::shared_ptr<Relation>, std::vector<size_t>>, size_t> indexed;
  while (!unplanned.empty()) {
    const auto best = std::ranges::min_element(
        unplanned, {}, [&](const Step& step) { return std::pair(-bound_in(step), step.relation->size()); });
    Step& step = steps_.emplace_back(std::move(*best));
    unplanned.erase(best);
    step.bound = static_cast<size_t>(bound_in(step));
    for (const size_t variable : step.variables) {
      if (bound_as[variable] == never) bound_as[variable] = bound_count++;
    }
    if (step.bound == 0) continue;
    std::vector<size_t> columns(step.variables.size());
    std::iota(columns.begin(), columns.end(), 0);
    std::ranges::sort(columns, {}, [&](size_t column) { return bound_as[step.variables[column]]; });
    std::ranges::sort(step.variables, {}, [&](size_t variable) { return bound_as[variable]; });
    const auto [entry, is_new] = indexed.try_emplace({step.relation, columns}, steps_.size() - 1);
    if (is_new) index(step, columns);
    step.relation = steps_[entry->second].relation;
    step.runs = steps_[entry->second].runs;
  }
  for (size_t i = 0; i + 1 < steps_.size(); ++i) {
    Step& step = steps_[i];
    const Step& next = steps_[i + 1];
    step.leaps = step.bound > 0 && step.bound < step.variables.size() && next.bound > 1 &&
                 next.variables[next.bound - 1] == step.variables[step.bound];
  }
}

std::shared_ptr<Join::Relation> Join::relation_of(Machine& machine, const Problem& problem,
                                                  const Shape& shape, std::span<const std::uint32_t> slots,
                                                  std::span<const std::uint32_t> places) {
  const size_t width = slots.size() + 1;
  const auto list_rows = [&](Machine& worker, size_t begin, size_t end) {
    RowFinder finder(worker, rule_, shape, slots);
    worker.values.reserve(worker.values.size() + 2 * width * (end - begin));
    for (const std::uint32_t place : places.subspan(begin, end - begin)) {
      if (!finder.add_rows(problem.roots[place].term, place)) is_doubtful_[place] = 1;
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
  step.runs = std::make_shared<std::vector<Run>>();
  for (Key key = 0; key <= key_count_; ++key)
    step.runs->push_back({starts[key], starts[key + 1] - starts[key]});
}

struct Join::Search {
  explicit Search(const Join& join) : keys(join.shared_count_), places(join.steps_.size()) {}

  /// By shared variable, and by step.
  std::vector<Key> keys;
  std::vector<std::uint32_t> places;
  /// Rows that were passed over since their roots are used up.
  std::uint32_t waste = 0;
};

/// The rows that agree with the first bound variable.
Join::Rows Join::rows_of(const Step& step, const Key* keys) {
  const Relation& relation = *step.relation;
  if (step.bound == 0) return {relation.row(0), relation.size(), relation.width};
  const Run run = (*step.runs)[keys[step.variables[0]]];
  return {relation.row(run.first), run.count, relation.width};
}

/// Drops the rows whose key in a column is less than `key`. It gallops, since the answer is often near.
void Join::Rows::seek(size_t column, Key key) {
  size_t step = 1;
  for (; step <= count && first[(step - 1) * width + column] < key; step *= 2) drop(step);
  while ((step /= 2) > 0) {
    if (step <= count && first[(step - 1) * width + column] < key) drop(step);
  }
}

/// The rows that agree with the first `columns` bound variables.
Join::Rows Join::rows_of(const Step& step, const Key* keys, size_t columns) {
  Rows rows = rows_of(step, keys);
  for (size_t column = 1; column < columns; ++column) {
    rows.seek(column, keys[step.variables[column]]);
    Rows later = rows;
    later.seek(column, keys[step.variables[column]] + 1);
    rows.count -= later.count;
  }
  return rows;
}

/// Whether `accept` has taken a way to go on from a row of the step at this depth.
template <typename Accept>
bool Join::extend(Search& search, size_t depth, const std::uint32_t* row, const Accept& accept) const {
  const Step& step = steps_[depth];
  const std::uint32_t place = row[step.variables.size()];
  if (is_used_[place]) {
    ++search.waste;
    return false;
  }
  for (size_t earlier = 0; earlier < depth; ++earlier) {
    if (search.places[earlier] == place) return false;
  }
  search.places[depth] = place;
  for (size_t column = step.bound; column < step.variables.size(); ++column)
    search.keys[step.variables[column]] = row[column];
  if (++depth == steps_.size()) return accept();
  const Step& next = steps_[depth];
  Rows rows = rows_of(next, search.keys.data(), next.bound);
  const size_t checked = next.leaps ? steps_[depth + 1].bound - 1 : 0;
  Rows partners = next.leaps ? rows_of(steps_[depth + 1], search.keys.data(), checked) : Rows{};
  while (rows.count > 0) {
    if (next.leaps) {
      partners.seek(checked, rows.first[next.bound]);
      if (partners.count == 0) return false;
      if (partners.first[checked] != rows.first[next.bound]) {
        rows.seek(next.bound, partners.first[checked]);
        continue;
      }
    }
    if (next.leaps && is_used_[partners.first[partners.width - 1]]) {
      ++search.waste;
      partners.drop(1);
      continue;
    }
    if (extend(search, depth, rows.first, accept)) return true;
    rows.drop(1);
  }
  return false;
}

/// Rows of roots that are used up only slow the search. A run is cleared of them once they have cost as much
/// as that does.
void Join::drop_used(Search& search) {
  const std::uint32_t waste = std::exchange(search.waste, 0);
  for (Step& step : steps_) {
    if (step.bound == 0) continue;
    Run& run = (*step.runs)[search.keys[step.variables[0]]];
    if (4 * (run.waste += waste) < run.count) continue;
    const size_t width = step.relation->width;
    std::uint32_t* const first = step.relation->words.data() + size_t{run.first} * width;
    std::uint32_t kept = 0;
    for (const std::uint32_t* row = first; row != first + size_t{run.count} * width; row += width) {
      if (!is_used_[row[width - 1]]) std::copy_n(row, width, first + width * kept++);
    }
    run = {run.first, kept, 0};
  }
}

bool Join::is_certain(std::span<const std::uint32_t> places) const {
  return !shares_parameter_ &&
         std::ranges::none_of(places, [&](std::uint32_t place) { return is_doubtful_[place] != 0; });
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
    if (leads_somewhere[i] == 0 || is_used_[start.row(i)[start.width - 1]]) continue;
    if (extend(search, 0, start.row(i), accept)) {
      for (const std::uint32_t place : search.places) is_used_[place] = true;
    }
    if (search.waste > 0) drop_used(search);
  }
}

}  // namespace rewrite::flat
