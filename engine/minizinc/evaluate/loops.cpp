// Comprehensions. `forall`, `exists` and `sum` take their elements as they come, with no array between.
// A loop starts on one thread, and shares out the rest of its range once it has seen that there is enough and
// that no other work is waiting. A long one first asks its `Query` which iterations can have an effect.
#include <fmt/format.h>

#include <atomic>

#include "flat/linear.hpp"
#include "minizinc/evaluate/compiler.hpp"
#include "minizinc/evaluate/query.hpp"
#include "minizinc/primitives/shapes.hpp"
#include "minizinc/primitives/show.hpp"

namespace rewrite::minizinc {

struct Level {
  Loop::Kind kind;
  std::uint32_t slot;
  Operand source;
  std::vector<Operand> conditions;
  std::string name;
  Location at;
  std::vector<std::uint32_t> invariants;
  /// Null if nothing is known of the iterations without running them.
  std::unique_ptr<Query> query{};
};

namespace {

/// In `Machine::ticks`: the work seen before a loop is judged, and the work that pays for a split.
constexpr std::uint64_t sampled_work = 256;
constexpr std::uint64_t worthwhile_work = 4096;

/// Counts a comprehension's elements over all threads. Each reports in large steps, and at its end.
class Tally {
 public:
  explicit Tally(std::atomic<size_t>& total) : total_(total) {}

  Tally for_another_thread() const { return Tally(total_); }
  /// False if there are too many.
  bool add(const Machine& machine) {
    return ++unreported_ < step || report() <= machine.program().limits.array_size;
  }
  size_t report() { return total_ += std::exchange(unreported_, 0); }
  /// Once all other threads have ended.
  size_t total() const { return total_.load(std::memory_order_relaxed) + unreported_; }

 private:
  static constexpr size_t step = 65536;

  std::atomic<size_t>& total_;
  size_t unreported_ = 0;
};

/// The values of a generator, from any position on.
class Cursor {
 public:
  Cursor(Loop::Kind kind, Term source, size_t position) : kind_(kind), source_(source), position_(position) {
    if (kind == Loop::Kind::array || kind == Loop::Kind::assignment) return;
    if (source.is_small_range()) {
      range_ = {source.range_low() + static_cast<Integer>(position), source.range_high()};
    } else {
      seek(position);
    }
  }

  [[gnu::always_inline]] Term next() {
    if (kind_ == Loop::Kind::array) return source_[++position_];
    if (kind_ == Loop::Kind::assignment) return source_;
    if (range_.low > range_.high) range_ = flat::Ranges(source_)[++range_index_];
    const Integer member = range_.low++;
    return kind_ == Loop::Kind::set ? Term::integer(member) : Term::boolean(member != 0);
  }

 private:
  void seek(size_t position) {
    const flat::Ranges ranges(source_);
    auto rest = static_cast<Integer>(position);
    for (range_ = ranges[0]; rest > range_.high - range_.low && range_index_ + 1 < ranges.size();) {
      rest -= range_.high - range_.low + 1;
      range_ = ranges[++range_index_];
    }
    range_.low += rest;
  }

  Loop::Kind kind_;
  Term source_;
  size_t position_;
  size_t range_index_ = 0;
  flat::Interval<Integer> range_{};
};

[[gnu::noinline]] size_t count_members(const Machine& machine, const Level& level, Term source) {
  const std::optional<size_t> known =
      level.query && source.is_node() ? level.query->known_count(source) : std::nullopt;
  if (known && *known <= machine.program().limits.domain_size) return *known;
  const Integer count = flat::cardinality(source);
  if (static_cast<size_t>(count) <= machine.program().limits.domain_size) return static_cast<size_t>(count);
  if (count != flat::infinity) check_domain_size(machine, source, level.at);
  Error error(level.at, "this generator runs over an infinite set");
  error.hints.emplace_back("if the set comes from a variable's bounds, declare the variable with a domain");
  throw error;
}

[[gnu::always_inline]] inline size_t count_of(const Machine& machine, const Level& level, Term source) {
  if (source.is_small_range() && level.kind != Loop::Kind::assignment) {
    const auto count = static_cast<size_t>(source.range_high() - source.range_low() + 1);
    if (count <= machine.program().limits.domain_size) return count;
  }
  if (level.kind == Loop::Kind::array) return source.size() - 1;
  return level.kind == Loop::Kind::assignment ? 1 : count_members(machine, level, source);
}

/// Stops a loop, whose result is then `result`.
bool stop_with(Machine& machine, Term result) {
  machine.values.push_back(result);
  return false;
}

/// Pushes a coefficient and a summand for each part of `number`. A constant has `absent` for a coefficient.
template <typename T>
void push_addends(Machine& machine, Term number) {
  std::vector<Term>& values = machine.values;
  const flat::Linear<T> sum(Runtime::of(machine), number);
  for (size_t i = 0; i < sum.size(); ++i) {
    values.push_back(flat::Number<T>::to(machine, sum.coefficient(i)));
    values.push_back(machine.share(sum.summand(i)));
  }
  if (sum.constant() == 0) return;
  // Floats are added in order afterwards, since the rounding must not depend on where a loop was split.
  if (std::is_integral_v<T> && values.size() >= 2 && values[values.size() - 2].is_absent()) {
    values.back() =
        flat::Number<T>::to(machine, flat::add(flat::Number<T>::from(values.back()), sum.constant()));
  } else {
    values.insert(values.end(), {Term::absent(), flat::Number<T>::to(machine, sum.constant())});
  }
}

template <typename T>
Term add_up(Machine& machine, Terms pairs) {
  flat::Collector<T> sum(machine);
  for (size_t i = 0; i < pairs.size(); i += 2)
    sum.add(pairs[i + 1], pairs[i].is_absent() ? 1 : flat::Number<T>::from(pairs[i]));
  return sum.finish();
}

}  // namespace

class Compiler::Loops {
 public:
  /// Calls `take(machine, frame)` for each iteration, then `finish(values)` on the interned terms that it
  /// has pushed. `take` returns true, or else `stop_with`.
  template <typename Take, typename Finish>
  Term gather(Machine& machine, Term* frame, Take take, Finish finish, Terms start = {}) const {
    const size_t first = machine.values.size();
    machine.values.insert(machine.values.end(), start.begin(), start.end());
    std::atomic<size_t> total = 0;
    Tally tally(total);
    const bool ended = enter(machine, frame, 0, take, tally);
    if (tally.total() > machine.program().limits.array_size)
      check_array_size(machine, static_cast<Integer>(tally.total()), levels[0].at);
    const Term result = ended ? finish(Terms(machine.values).subspan(first)) : machine.values.back();
    machine.values.resize(first);
    return result;
  }

  /// The same loops, each with a query if its conditions or its element allow one.
  Loops with_queries(Compiler& compiler, const Typed& comprehension, Fold fold) && {
    const IsPlain is_plain = [&](const Typed& typed, std::string_view name) {
      return compiler.is_plain(typed, name);
    };
    const CompileQuiet compile = [&](const Typed& quiet) { return compiler.compile(quiet); };
    for (size_t i = 0; i < levels.size(); ++i)
      levels[i].query =
          Query::make(comprehension.loops[i], plan_queries(comprehension, i, fold, is_plain), compile);
    return std::move(*this);
  }

  std::vector<Level> levels;
  std::uint32_t frame_size = 0;

 private:
  template <typename Take>
  bool enter(Machine& machine, Term* frame, size_t depth, const Take& take, Tally& tally) const {
    const Level& level = levels[depth];
    const Term source = level.source(machine, frame);
    if (source.is_undefined()) return stop_with(machine, source);
    for (const std::uint32_t slot : level.invariants) frame[slot] = frame[slot + 1] = Term();
    const size_t count = count_of(machine, level, source);
    if (count >= Query::least_count && level.query)
      return query(machine, frame, depth, take, tally, source, count);
    return iterate(machine, frame, depth, take, tally, {source, 0, count});
  }

  template <typename Take>
  [[gnu::noinline]] bool query(Machine& machine, Term* frame, size_t depth, const Take& take, Tally& tally,
                               Term source, size_t count) const {
    Query& own = *levels[depth].query;
    const bool awaits = own.awaits(frame);
    Selection selection = own.select(machine, frame, source, 0, count);
    if (awaits && selection.end - selection.begin >= Query::least_count) {
      selection.end = selection.begin + 1;
      if (!iterate(machine, frame, depth, take, tally, selection)) return false;
      const auto next = static_cast<size_t>(selection.position(selection.begin).as_integer()) + 1;
      selection = own.select(machine, frame, source, next, count);
    }
    return selection.begin == selection.end || iterate(machine, frame, depth, take, tally, selection);
  }

  template <typename Take>
  bool iterate(Machine& machine, Term* frame, size_t depth, const Take& take, Tally& tally,
               const Selection& selection) const {
    const Level& level = levels[depth];
    const size_t begin = selection.begin;
    const size_t end = selection.end;
    const std::uint64_t ticks_before = machine.ticks;
    Cursor cursor(selection.positions ? Loop::Kind::array : level.kind, selection.values, begin);
    for (size_t position = begin; position < end; ++position) {
      if (const std::uint64_t work = ++machine.ticks - ticks_before;
          work > sampled_work && machine.worth_splitting()) {
        const std::uint64_t work_left = work / (position - begin) * (end - position);
        if (work_left >= worthwhile_work && end - position > 1) {
          machine.ticks += work_left;
          return share_out(machine, frame, depth, take, tally, selection.part(position, end));
        }
      }
      const Workspace::Mark mark = machine.mark();
      frame[level.slot] = cursor.next();
      frame[level.slot + 1] = selection.position(position);
      if (!step(machine, frame, depth, take, tally)) return false;
      machine.release(mark);
    }
    return true;
  }

  template <typename Take>
  [[gnu::always_inline]] bool step(Machine& machine, Term* frame, size_t depth, const Take& take,
                                   Tally& tally) const {
    const Level& level = levels[depth];
    try {
      for (const Operand& condition : level.conditions) {
        if (!condition(machine, frame).is_true()) return true;
      }
      if (depth + 1 < levels.size()) return enter(machine, frame, depth + 1, take, tally);
      return tally.add(machine) ? take(machine, frame) : stop_with(machine, Term::undefined());
    } catch (Error& error) {
      if (!level.name.empty()) {
        error.passed(level.at,
                     fmt::format("with {} = {}", level.name, show(Runtime::of(machine), frame[level.slot])));
      }
      throw;
    }
  }

  template <typename Take>
  [[gnu::noinline]] bool share_out(Machine& machine, const Term* frame, size_t depth, const Take& take,
                                   const Tally& tally, const Selection& rest) const {
    return machine.split(rest.end - rest.begin, [&](Machine& worker, size_t begin, size_t end) {
      std::vector<Term> own(frame, frame + frame_size);
      Tally part = tally.for_another_thread();
      const bool ended =
          iterate(worker, own.data(), depth, take, part, rest.part(rest.begin + begin, rest.begin + end));
      part.report();
      return ended;
    });
  }
};

Compiler::Loops Compiler::loops(const Typed& comprehension) {
  Loops compiled;
  compiled.frame_size = frame_size_;
  for (const Loop& loop : comprehension.loops) {
    compiled.levels.push_back({loop.kind, loop.slot, compile(loop.source), compile_all(loop.conditions),
                               loop.name, loop.source.at, loop.invariants});
  }
  return compiled;
}

Operand Compiler::comprehension(const Typed& typed) {
  return closure([nest = loops(typed).with_queries(*this, typed, Fold::list), element = element(typed)](
                     Machine& machine, Term* frame) {
    const auto take = [&](Machine& worker, Term* slots) {
      const Term value = worker.share(element(worker, slots));
      worker.values.push_back(value);
      return !value.is_undefined();
    };
    return nest.gather(machine, frame, take, [&](Terms values) { return machine.list(values); });
  });
}

/// A value that came with other yield is not kept.
Operand Compiler::invariant(const Typed& typed, Context context) {
  return closure([code = compile(typed.parts[0], context), slot = typed.slot](Machine& machine, Term* frame) {
    Term& kept = frame[slot + (machine.root ? 1 : 0)];
    if (kept) return kept;
    const size_t before = machine.side_yield();
    const Term value = code(machine, frame);
    if (value.is_undefined() || machine.side_yield() != before || !Runtime::of(machine).may_memoise)
      return value;
    return kept = machine.share(value);
  });
}

std::optional<Operand> Compiler::fold(const Typed& typed) {
  if (typed.parts.size() != 1 || typed.parts[0].kind != Typed::Kind::comprehension) return {};
  const Typed& source = typed.parts[0];
  const auto loops_for = [&](Fold kind) { return loops(source).with_queries(*this, source, kind); };
  if (is_plain(typed, "forall")) {
    return closure([nest = loops_for(Fold::forall), element = element(source, Context::conjunct)](
                       Machine& machine, Term* frame) {
      const auto take = [&](Machine& worker, Term* slots) {
        const Term formula = element(worker, slots);
        if (!formula.is_node()) return formula.is_true() || stop_with(worker, formula);
        (worker.root ? worker.facts : worker.values).push_back(worker.share(formula));
        return true;
      };
      return nest.gather(machine, frame, take, [&](Terms values) { return flat::conjoin(machine, values); });
    });
  }
  if (is_plain(typed, "exists")) {
    return closure([nest = loops_for(Fold::exists), element = element(source)](Machine& machine,
                                                                               Term* frame) {
      const auto take = [&](Machine& worker, Term* slots) {
        const Term formula = element(worker, slots);
        if (!formula.is_node()) return formula.is_false() || stop_with(worker, formula);
        worker.values.push_back(worker.share(formula));
        return true;
      };
      return nest.gather(machine, frame, take, [&](Terms values) { return flat::disjoin(machine, values); });
    });
  }
  const auto summation = [&]<typename T>(T /*zero*/) {
    return closure([nest = loops_for(Fold::sum), element = element(source), at = typed.at](Machine& machine,
                                                                                           Term* frame) {
      const auto take = [&](Machine& worker, Term* slots) {
        const Term number = element(worker, slots);
        if (number.is_undefined()) return stop_with(worker, number);
        push_addends<T>(worker, number);
        return true;
      };
      const std::array zero{Term::absent(), flat::Number<T>::to(machine, 0)};
      const auto finish = [&](Terms pairs) { return add_up<T>(machine, pairs); };
      return located(machine, at, [&] { return nest.gather(machine, frame, take, finish, zero); });
    });
  };
  if (is_plain(typed, "sum")) return summation(Integer{0});
  if (is_plain(typed, "real_sum")) return summation(0.0);
  return {};
}

}  // namespace rewrite::minizinc
