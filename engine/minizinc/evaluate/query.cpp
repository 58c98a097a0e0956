#include "minizinc/evaluate/query.hpp"

#include "flat/domains.hpp"
#include "minizinc/primitives/primitives.hpp"
#include "minizinc/primitives/shapes.hpp"

namespace rewrite::minizinc {
namespace {

// In plain iterations.
constexpr size_t cost_of_query = 24;
constexpr size_t scanned_for_one = 8;
/// A loop may spend one part in this many of its work on queries that save nothing.
constexpr size_t work_for_credit = 32;
/// So few iterations are not worth another lookup.
constexpr size_t few = 4;
/// A value with more words than this is looked up in the loop's memory, and not read again.
constexpr size_t short_value = 16;

size_t size_of(const RangeList& ranges) {
  size_t size = 0;
  for (const Range range : ranges) size += static_cast<size_t>(range.high - range.low) + 1;
  return size;
}

/// Some items, which are not listed yet since another lookup may find fewer.
struct Found {
  size_t size = 0;
  RangeList ranges{};
  boost::container::small_vector<KeyTable::Rows, 4> rows{};

  static Found of(RangeList items) { return {size_of(items), std::move(items)}; }

  void add(KeyTable::Rows more) {
    size += more.size();
    if (!more.empty()) rows.push_back(more);
  }

  void add(const Found& other) {
    size += other.size;
    ranges.insert(ranges.end(), other.ranges.begin(), other.ranges.end());
    rows.insert(rows.end(), other.rows.begin(), other.rows.end());
  }

  RangeList listed() && {
    for (const KeyTable::Rows each : rows) {
      for (const KeyTable::Row row : each) ranges.push_back({row.item, row.item});
    }
    if (!std::ranges::is_sorted(ranges, {}, &Range::low)) std::ranges::sort(ranges, {}, &Range::low);
    size_t count = 0;
    for (const Range range : ranges) {
      if (count > 0 && ranges[count - 1].high + 1 >= range.low) {
        ranges[count - 1].high = std::max(ranges[count - 1].high, range.high);
      } else {
        ranges[count++] = range;
      }
    }
    ranges.resize(count);
    return std::move(ranges);
  }
};

bool is_long(Term value) { return value.is_node() && value.size() > short_value; }

/// The members of a set that are among `items`, as ranges, each with the position of its first member.
template <typename Visit>
void for_each_stretch(Term set, const std::vector<size_t>& ranks, const RangeList& items, Visit visit) {
  const flat::Ranges own(set);
  size_t next = 0;
  for (const Range range : items) {
    for (size_t last = own.size(); next < last;) {
      const size_t middle = (next + last) / 2;
      if (own[middle].high < range.low) {
        next = middle + 1;
      } else {
        last = middle;
      }
    }
    for (size_t index = next; index < own.size() && own[index].low <= range.high; ++index) {
      const Range both{std::max(range.low, own[index].low), std::min(range.high, own[index].high)};
      visit(both, ranks[index] + static_cast<size_t>(both.low - own[index].low));
    }
  }
}

}  // namespace

/// Takes the lookup that finds the fewest items in a conjunction, and all of them in a union.
class Query::Search {
 public:
  Search(LoopRun& run, Range items, size_t count) : run_(run), items_(items), count_(count) {}

  RangeList run(const Node& root) {
    const RangeList window = narrowed(root, {items_});
    std::optional<Found> found = fewest(root, window);
    return found ? common_ranges(std::move(*found).listed(), window) : window;
  }

 private:
  RangeList narrowed(const Node& all, RangeList window) const {
    for (const Lookup& lookup : all.lookups) {
      if (const std::optional<RangeList> allowed = lookup.is_direct() ? lookup.allowed(run_) : std::nullopt)
        window = common_ranges(window, *allowed);
    }
    return window;
  }

  /// Nothing unless it is at most half of the window.
  std::optional<Found> fewest(const Node& all, const RangeList& window) {
    std::optional<Found> best;
    const size_t whole = std::min(size_of(window), count_);
    const auto work = [&] { return best ? best->size : whole; };
    const auto offer = [&](std::optional<Found> found) {
      if (found && found->size <= (best ? best->size : whole / 2)) best = std::move(found);
    };
    boost::container::small_vector<std::pair<const Lookup*, RangeList>, 2> scans;
    for (const Lookup& lookup : all.lookups) {
      std::optional<RangeList> allowed =
          work() <= few || lookup.is_direct() ? std::nullopt : lookup.allowed(run_);
      if (!allowed) continue;
      std::optional<Found> found = look_up(lookup, *allowed, hull_of(window), work());
      if (lookup.can_scan() && (!found || found->size > whole / scanned_for_one)) {
        scans.emplace_back(&lookup, std::move(*allowed));
      } else {
        offer(std::move(found));
      }
    }
    for (const Node& part : all.parts) {
      if (work() > few) offer(united(part, window));
    }
    for (const auto& [lookup, allowed] : scans) {
      if (work() > few) offer(scanned(*lookup, allowed, hull_of(window), work()));
    }
    return best;
  }

  std::optional<Found> united(const Node& either, const RangeList& window) {
    Found all;
    for (const Node& part : either.parts) {
      RangeList own = narrowed(part, window);
      const std::optional<Found> found = fewest(part, own);
      all.add(found ? *found : Found::of(std::move(own)));
    }
    return all;
  }

  std::optional<Found> look_up(const Lookup& lookup, const RangeList& allowed, Range window, size_t work) {
    std::shared_ptr<const KeyTable> table = lookup.table(run_, items_, work);
    if (!table) return {};
    Found found;
    for (const Range keys : allowed) found.add(table->with_keys(keys, window));
    found.add(table->unknown(window));
    run_.spent += allowed.size();
    tables_.push_back(std::move(table));
    return found;
  }

  std::optional<Found> scanned(const Lookup& lookup, const RangeList& allowed, Range window, size_t work) {
    const size_t cost = size_of({window}) / scanned_for_one;
    if (cost >= work) return {};
    run_.spent += cost;
    std::optional<RangeList> items = lookup.scan(run_, window, allowed, work / 2);
    return items ? std::optional(Found::of(std::move(*items))) : std::nullopt;
  }

  static Range hull_of(const RangeList& window) { return {window.front().low, window.back().high}; }

  LoopRun& run_;
  Range items_;
  size_t count_;
  /// They hold the rows that have been found.
  boost::container::small_vector<std::shared_ptr<const KeyTable>, 4> tables_;
};

std::unique_ptr<Query> Query::make(const Loop& loop, const std::vector<QueryPlan>& plans,
                                   const CompileQuiet& compile) {
  if (plans.empty()) return nullptr;
  std::unique_ptr<Query> query(new Query(loop));
  for (const QueryPlan& plan : plans) query->add_plan(plan, loop, compile);
  return query;
}

Query::Node Query::compile_filter(const Filter& filter, const Loop& loop, const CompileQuiet& compile) {
  std::vector<std::vector<const KeyTest*>> groups;
  std::vector<const KeyTest*> equations;
  for (const KeyTest& test : filter.tests) {
    const auto same =
        std::ranges::find_if(groups, [&](const auto& group) { return has_same_key(*group[0], test); });
    if (same == groups.end() && test.relation == Relation::equal && test.scale != Scale::members)
      equations.push_back(&test);
    (same == groups.end() ? groups.emplace_back() : *same).push_back(&test);
  }
  if (equations.size() > 1) groups.insert(groups.begin(), equations);
  Node node{{}, {}, filter.is_union};
  for (const auto& group : groups) node.lookups.emplace_back(group, loop, lookup_count_++, compile);
  for (const Filter& part : filter.parts) node.parts.push_back(compile_filter(part, loop, compile));
  return node;
}

void Query::add_plan(const QueryPlan& plan, const Loop& loop, const CompileQuiet& compile) {
  Plan own{compile_filter(plan.filter, loop, compile), plan.kept, {}, {}, {}, plan.products};
  for (const Typed& quiet : plan.evaluated) {
    find_arithmetic(quiet, own.arithmetic);
    for_each_name(quiet, [&](const Typed& name) {
      if (name.kind == Typed::Kind::global) own.globals.push_back(name.slot);
    });
  }
  for (const Typed& access : plan.accesses) {
    std::vector<std::optional<Operand>>& operands = own.accesses.emplace_back();
    for (const Typed& part : access.parts)
      operands.push_back(reads_slot(part, slot_) ? std::nullopt : std::optional(compile(part)));
  }
  plans_.push_back(std::move(own));
}

bool Query::awaits(const Term* frame) const {
  return std::ranges::any_of(plans_[0].kept, [&](std::uint32_t slot) { return !frame[slot]; });
}

std::optional<size_t> Query::known_count(Term source) {
  if (is_over_array_ || !is_long(source) || source.has(trait::loose)) return {};
  const auto [low, high] = flat::Ranges(source).hull();
  return flat::is_finite(low) && flat::is_finite(high) ? std::optional(memory_.ranks(source)->back())
                                                       : std::nullopt;
}

Selection Query::select(Machine& machine, Term* frame, Term source, size_t first, size_t count) {
  Selection selection{source, first, count};
  const auto earned = static_cast<std::int64_t>(count / work_for_credit);
  if (credit_.load(std::memory_order_relaxed) < 0 && credit_.fetch_add(earned, std::memory_order_relaxed) < 0)
    return selection;
  const Machine::Undefined cause = machine.last_undefined;
  LoopRun run{machine, frame, source, memory_, cost_of_query};
  const Range items =
      is_over_array_ ? Range{0, static_cast<Integer>(count) - 1} : flat::Ranges(source).hull();
  const auto plan = std::ranges::find_if(plans_, [&](const Plan& each) { return applies(each, run, items); });
  if (plan != plans_.end())
    selection = selection_of(Search(run, items, count).run(plan->root), run, first, count);
  machine.last_undefined = cause;
  const size_t saved = count - first - (selection.end - selection.begin);
  credit_.fetch_add(earned + static_cast<std::int64_t>(saved) - static_cast<std::int64_t>(run.spent),
                    std::memory_order_relaxed);
  return selection;
}

bool Query::applies(const Plan& plan, LoopRun& run, Range items) {
  const std::vector<Term>& globals = Runtime::of(run.machine).globals;
  const auto is_in_range = [&](const std::vector<std::optional<Operand>>& access) {
    const Term array = (*access[0])(run.machine, run.frame);
    for (size_t i = 1; i < access.size(); ++i) {
      const Integer index = access[i] ? (*access[i])(run.machine, run.frame).as_integer() : 0;
      const Range needed = access[i] ? Range{index, index} : items;
      const Range own = flat::Ranges(index_set_of(array, i - 1)).hull();
      if (needed.low < own.low || needed.high > own.high) return false;
    }
    return true;
  };
  const auto is_risky = [&](const Typed& arithmetic) {
    return may_overflow(arithmetic, [&](const Typed& name) { return magnitude(name, run, items); });
  };
  return std::ranges::all_of(plan.kept,
                             [&](std::uint32_t slot) { return static_cast<bool>(run.frame[slot]); }) &&
         std::ranges::all_of(plan.globals,
                             [&](std::uint32_t index) { return static_cast<bool>(globals[index]); }) &&
         std::ranges::none_of(plan.arithmetic, is_risky) && std::ranges::all_of(plan.accesses, is_in_range) &&
         zero_absorbs(plan, run.machine);
}

double Query::magnitude(const Typed& name, LoopRun& run, Range items) {
  const bool is_own = name.kind == Typed::Kind::local && name.slot == slot_;
  if (is_own && !is_over_array_) return static_cast<double>(std::max(-items.low, items.high));
  const Term value = is_own                            ? run.source
                     : name.kind == Typed::Kind::local ? run.frame[name.slot]
                                                       : Runtime::of(run.machine).globals[name.slot];
  if (!value.is_node() || (value.is(Symbol::set) ? !is_long(value) : value.is(Symbol::real)))
    return magnitude_of(value);
  run.spent +=
      value.has(trait::loose) ? std::min(value.size(), run.source.is_node() ? run.source.size() : few) : 0;
  return memory_.magnitude(run.machine.share(value));
}

/// That is the rules' to say, and the user may have left one out or put another first. A tracer is to see
/// each step.
bool Query::zero_absorbs(const Plan& plan, Machine& machine) {
  if (plan.products.empty()) return true;
  const Runtime& runtime = Runtime::of(machine);
  if (runtime.tracer != nullptr) return false;
  const auto absorbs = [&](const Operator* product) {
    const bool is_real = product->evaluate == find_primitive("real_multiply", {});
    const flat::Sort sort = is_real ? flat::Sort::real : flat::Sort::integer;
    const Term zero = is_real ? machine.real(0) : Term::integer(0);
    const Term variable =
        machine.intern(runtime.variable[static_cast<size_t>(sort)]->symbol,
                       {flat::universe(machine, sort), machine.loose(Symbol::tuple, {machine.text("")})});
    return std::ranges::all_of(product->rules,
                               [](const Rule* rule) { return rule->at && rule->at.file->built_in; }) &&
           machine.apply(*product, {zero, variable}) == zero &&
           machine.apply(*product, {variable, zero}) == zero;
  };
  if (absorption_ == Absorption::untried)
    absorption_ = std::ranges::all_of(plan.products, absorbs) ? Absorption::holds : Absorption::fails;
  return absorption_ == Absorption::holds;
}

Selection Query::selection_of(const RangeList& items, const LoopRun& run, size_t first, size_t count) {
  // Each stretch is a range of positions, and its first item.
  boost::container::small_vector<std::pair<Range, Integer>, 16> stretches;
  size_t size = 0;
  const auto add = [&](Range range, size_t position) {
    const Integer skipped =
        std::max<Integer>(0, static_cast<Integer>(first) - static_cast<Integer>(position));
    const Range positions{static_cast<Integer>(position) + skipped,
                          static_cast<Integer>(position) + range.high - range.low};
    if (positions.low > positions.high) return;
    stretches.emplace_back(positions, range.low + skipped);
    size += static_cast<size_t>(positions.high - positions.low) + 1;
  };
  if (is_over_array_ || flat::Ranges(run.source).size() == 1) {
    const Integer base = is_over_array_ ? 0 : flat::Ranges(run.source).hull().low;
    for (const Range range : items) add(range, static_cast<size_t>(range.low - base));
  } else if (is_long(run.source) && !run.source.has(trait::loose)) {
    for_each_stretch(run.source, *memory_.ranks(run.source), items, add);
  } else {
    for_each_stretch(run.source, ranks_of(run.source), items, add);
  }
  if (stretches.empty()) return {run.source, count, count};
  const auto begin = static_cast<size_t>(stretches.front().first.low);
  const auto end = static_cast<size_t>(stretches.back().first.high) + 1;
  if (size == end - begin || (size > few && 3 * size > 2 * (end - begin))) return {run.source, begin, end};
  const std::span<Term> values = run.machine.start(Symbol::list, size + 1);
  const std::span<Term> places = run.machine.start(Symbol::list, size + 1);
  values[0] = places[0] = flat::empty_set;
  size_t next = 1;
  for (auto [positions, item] : stretches) {
    for (Integer position = positions.low; position <= positions.high; ++position, ++item, ++next) {
      values[next] = is_over_array_ ? run.source.elements()[static_cast<size_t>(item)] : Term::integer(item);
      places[next] = Term::integer(position);
    }
  }
  return {run.machine.finish(values), 0, size, run.machine.finish(places)};
}

}  // namespace rewrite::minizinc
