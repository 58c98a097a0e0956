#include "minizinc/evaluate/lookup.hpp"

#include <limits>

#include "minizinc/primitives/shapes.hpp"

namespace rewrite::minizinc {
namespace {

constexpr Integer least = std::numeric_limits<Integer>::min();
constexpr Integer greatest = std::numeric_limits<Integer>::max();
/// A larger integer, such as infinity, is taken for unknown.
constexpr Integer largest_key = Integer{1} << 61;
/// A set with more members is not listed in a table.
constexpr Integer most_members = 256;
/// In plain iterations.
constexpr size_t cost_of_entry = 16;

std::optional<Integer> ordinal_of(Term value, Scale scale) {
  if (value.is_undefined()) return {};
  if (scale == Scale::identity) return static_cast<Integer>(value.bits());
  if (value.is_boolean()) return value.is_true() ? 1 : 0;
  if (value.is_integer() && scale != Scale::real)
    return std::abs(value.as_integer()) < largest_key ? std::optional(value.as_integer()) : std::nullopt;
  if (!value.is(Symbol::real) || scale != Scale::real) return {};
  // The bits of a positive float are in its order.
  const auto bits = std::bit_cast<Integer>(std::abs(value.as_real()));
  return value.as_real() < 0 ? -bits : bits;
}

RangeList ranges_where(Relation relation, Integer probe) {
  switch (relation) {
    case Relation::not_equal:
      return {{least, probe - 1}, {probe + 1, greatest}};
    case Relation::at_most:
      return {{least, probe}};
    case Relation::less:
      return {{least, probe - 1}};
    case Relation::at_least:
      return {{probe, greatest}};
    case Relation::greater:
      return {{probe + 1, greatest}};
    default:
      return {{probe, probe}};
  }
}

bool contains(const RangeList& ranges, Integer value) {
  const auto found = std::ranges::lower_bound(ranges, value, {}, &Range::high);
  return found != ranges.end() && found->low <= value;
}

bool is_variable(const Typed& typed, std::uint32_t slot) {
  return typed.kind == Typed::Kind::local && typed.slot == slot;
}

}  // namespace

bool has_same_key(const KeyTest& first, const KeyTest& second) {
  // Two members of one set may pass two tests.
  return first.scale == second.scale && first.scale != Scale::members &&
         std::ranges::equal(first.key, second.key, [](const Addend& a, const Addend& b) {
           return a.sign == b.sign && is_same(a.value, b.value);
         });
}

Lookup::Lookup(std::span<const KeyTest* const> tests, const Loop& loop, size_t number,
               const CompileQuiet& compile)
    : slot_(loop.slot), is_over_array_(loop.kind == Loop::Kind::array), number_(number) {
  const auto side_of = [&](Scale scale, const std::vector<Addend>& addends) {
    Side side{scale, {}};
    for (const Addend& addend : addends) side.addends.emplace_back(compile(addend.value), addend.sign);
    return side;
  };
  const KeyTest& first = *tests[0];
  const bool is_single =
      std::ranges::all_of(tests.subspan(1), [&](const KeyTest* test) { return has_same_key(first, *test); });
  for (const KeyTest* test : tests) {
    probes_.push_back(side_of(test->scale, test->probe));
    relations_.push_back(test->relation);
    if (is_single && test != &first) continue;
    keys_.push_back(side_of(test->scale, test->key));
    for (const Addend& addend : test->key) add_dependencies(addend.value, compile);
  }
  if (!is_single || is_over_array_ || first.key.size() != 1 || first.scale == Scale::members) return;
  is_direct_ = first.scale == Scale::integer && is_variable(first.key[0].value, slot_);
  if (first.scale != Scale::identity) find_line(first.key[0].value, compile);
}

void Lookup::add_dependencies(const Typed& key, const CompileQuiet& compile) {
  for_each_name(key, [&](const Typed& name) {
    if (!is_variable(name, slot_)) dependencies_.push_back(compile(name));
  });
}

void Lookup::find_line(const Typed& key, const CompileQuiet& compile) {
  const auto varies = [&](const Typed& part) { return reads_slot(part, slot_); };
  if (key.kind != Typed::Kind::access || std::ranges::count_if(key.parts, varies) != 1) return;
  along_ = static_cast<size_t>(std::ranges::find_if(key.parts, varies) - key.parts.begin());
  if (along_ == 0 || !is_variable(key.parts[along_], slot_)) return;
  for (const Typed& part : key.parts) line_.push_back(compile(part));
}

std::optional<Integer> Lookup::Side::operator()(Machine& machine, Term* frame) const {
  if (scale == Scale::identity) return ordinal_of(machine.share(addends[0].first(machine, frame)), scale);
  __int128_t total = 0;
  for (const auto& [addend, sign] : addends) {
    const std::optional<Integer> own = ordinal_of(addend(machine, frame), scale);
    if (!own) return {};
    total += sign * *own;
  }
  const bool fits = scale == Scale::real || (total > -largest_key && total < largest_key);
  return fits ? std::optional(static_cast<Integer>(total)) : std::nullopt;
}

std::optional<Integer> Lookup::combined(const std::vector<Side>& sides, Machine& machine, Term* frame) {
  if (sides.size() == 1) return sides[0](machine, frame);
  std::uint64_t hash = 0;
  for (const Side& side : sides) {
    const std::optional<Integer> own = side(machine, frame);
    if (!own) return {};
    hash = mix_hash(hash, static_cast<std::uint64_t>(*own));
  }
  return static_cast<Integer>(hash);
}

std::optional<RangeList> Lookup::allowed(const LoopRun& run) const {
  if (keys_.size() > 1) {
    const std::optional<Integer> hash = combined(probes_, run.machine, run.frame);
    return hash ? std::optional(ranges_where(Relation::equal, *hash)) : std::nullopt;
  }
  std::optional<RangeList> all;
  for (size_t i = 0; i < probes_.size(); ++i) {
    if (std::optional<RangeList> own = allowed_by(i, run))
      all = all ? common_ranges(*all, *own) : std::move(*own);
  }
  return all;
}

std::optional<RangeList> Lookup::allowed_by(size_t test, const LoopRun& run) const {
  const Relation relation = relations_[test];
  if (relation != Relation::in && relation != Relation::not_in) {
    const std::optional<Integer> probe = probes_[test](run.machine, run.frame);
    return probe ? std::optional(ranges_where(relation, *probe)) : std::nullopt;
  }
  const Term set = probes_[test].addends[0].first(run.machine, run.frame);
  if (!set.is(Symbol::set)) return {};
  RangeList ranges;
  for (const Range range : flat::Ranges(relation == Relation::in ? set : flat::complement(run.machine, set)))
    ranges.push_back(range);
  return ranges;
}

std::shared_ptr<const KeyTable> Lookup::table(LoopRun& run, Range items, size_t work) const {
  LoopMemory::Name name{number_};
  size_t cost = cost_of_entry;
  const auto add = [&](Term value) {
    cost += value.has(trait::loose) ? value.size() : 0;
    name.push_back(run.machine.share(value).bits());
  };
  for (const Operand& dependency : dependencies_) add(dependency(run.machine, run.frame));
  if (is_over_array_) add(run.source);
  LoopMemory::Offer offer = run.memory.find(name, items, work);
  run.spent += offer.is_new ? cost : 0;
  if (!offer.wanted) return offer.table;
  if (is_over_array_) offer.wanted = {0, std::ssize(run.source.elements()) - 1};
  offer.table = std::make_shared<KeyTable>(make_table(run, *offer.wanted));
  run.memory.keep(name, offer.table);
  return offer.table;
}

KeyTable Lookup::make_table(const LoopRun& run, Range items) const {
  std::vector<KeyTable::Row> rows;
  std::vector<KeyTable::Row> unknown;
  rows.reserve(static_cast<size_t>(items.high - items.low) + 1);
  for (Integer item = items.low; item <= items.high; ++item) {
    const Workspace::Mark mark = run.machine.mark();
    run.frame[slot_] =
        is_over_array_ ? run.source.elements()[static_cast<size_t>(item)] : Term::integer(item);
    if (!add_rows(run, item, rows)) unknown.push_back({0, item});
    run.machine.release(mark);
  }
  return {items, std::move(rows), std::move(unknown)};
}

bool Lookup::add_rows(const LoopRun& run, Integer item, std::vector<KeyTable::Row>& rows) const {
  try {
    if (keys_[0].scale != Scale::members) {
      const std::optional<Integer> key = combined(keys_, run.machine, run.frame);
      if (key) rows.push_back({*key, item});
      return key.has_value();
    }
    const Term set = keys_[0].addends[0].first(run.machine, run.frame);
    if (!set.is(Symbol::set) || flat::cardinality(set) > most_members) return false;
    for_each_member(set, [&](Integer member) { rows.push_back({member, item}); });
    return true;
  } catch (const Error&) {
    // An overflow, at an item beyond those that this run has been checked for.
    return false;
  }
}

std::optional<RangeList> Lookup::scan(const LoopRun& run, Range items, const RangeList& allowed,
                                      size_t most) const {
  const Term array = line_[0](run.machine, run.frame);
  if (array.is_undefined()) return {};
  Integer place = 0;
  Integer stride = 0;
  for (size_t i = 1; i < line_.size(); ++i) {
    const Term index = i == along_ ? Term::integer(items.low) : line_[i](run.machine, run.frame);
    const auto [low, high] = flat::Ranges(index_set_of(array, i - 1)).hull();
    if (!index.is_integer() || index.as_integer() < low ||
        (i == along_ ? items.high : index.as_integer()) > high)
      return {};
    place = place * (high - low + 1) + index.as_integer() - low;
    stride = i == along_ ? 1 : stride * (high - low + 1);
  }
  RangeList found;
  const Term* const elements = array.elements().data();
  Term rejected;
  for (Integer item = items.low; item <= items.high; ++item, place += stride) {
    if (elements[place] == rejected) continue;
    if (const std::optional<Integer> key = ordinal_of(elements[place], keys_[0].scale);
        key && !contains(allowed, *key)) {
      rejected = elements[place];
    } else if (most-- == 0) {
      return {};
    } else if (!found.empty() && found.back().high == item - 1) {
      found.back().high = item;
    } else {
      found.push_back({item, item});
    }
  }
  return found;
}

}  // namespace rewrite::minizinc
