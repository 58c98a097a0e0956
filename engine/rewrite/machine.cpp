#include "rewrite/machine.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <sys/resource.h>

#include <atomic>

#include "rewrite/threads.hpp"

namespace rewrite {
namespace {

constexpr std::uint32_t shallow = 200;
constexpr std::uint32_t unremembered_nesting = 2;
constexpr std::int64_t stage_limit = 256;
constexpr size_t remembered_steps = 64;
constexpr size_t parts_per_thread = 16;

/// The shortest cycle that the later half of the steps repeats; 0 if there is none.
size_t period_of(std::span<const std::string* const> steps) {
  const size_t half = steps.size() / 2;
  for (size_t period = 1; period < half; ++period) {
    if (std::ranges::equal(steps.last(half), steps.last(half + period).first(half))) return period;
  }
  return 0;
}

/// The last few steps may be an errand of the cycle, and no part of it. Without a cycle, the later half is
/// named.
std::string name_cycle(std::span<const std::string* const> steps) {
  size_t errand = 0;
  while (errand < steps.size() / 4 && period_of(steps.first(steps.size() - errand)) == 0) ++errand;
  size_t period = period_of(steps.first(steps.size() - errand));
  if (period == 0) {
    period = steps.size() / 2;
  } else {
    steps = steps.first(steps.size() - errand);
  }
  std::string text;
  for (const std::string* step : steps.last(std::min(period + 1, steps.size()))) {
    text += (text.empty() ? "`" : " -> `") + *step + "`";
  }
  return text;
}

/// Terms that grow with each step fill memory long before the steps reach their limit. So beyond some depth,
/// a recursion may take ten kilobytes for each step that the limit allows.
bool outgrows_memory(std::uint32_t depth, std::uint32_t limit) {
  constexpr std::uint32_t first_depth = 1024;
  constexpr long kilobytes_a_step = 10;
  constexpr long least_allowance = 1'000'000;
  thread_local long at_first_depth = 0;
  if (depth < first_depth || depth % (first_depth / 4) != 0) return false;
  rusage usage{};
  ::getrusage(RUSAGE_SELF, &usage);
  if (depth == first_depth || at_first_depth == 0) at_first_depth = usage.ru_maxrss;
  return usage.ru_maxrss - at_first_depth > std::max(least_allowance, kilobytes_a_step * limit);
}

template <typename T>
void append(std::vector<T>& to, const std::vector<T>& from) {
  to.insert(to.end(), from.begin(), from.end());
}

}  // namespace

Machine::Machine(Program& program) : Workspace(program.store), program_(program), bottom_(mark()) {}

void Machine::reset() {
  std::ranges::fill(nesting_, 0);
  release(bottom_);
  static_cast<Yield&>(*this) = {};
  root = quotes = false;
  last_undefined = {};
  depth_ = 0;
  last_steps_.clear();
  watched_depth_ = std::min(
      shallow, program_.limits.steps - std::min<std::uint32_t>(program_.limits.steps, remembered_steps));
  threads_ = program_.may_split && program_.tracer == nullptr
                 ? static_cast<size_t>(tbb::this_task_arena::max_concurrency())
                 : 1;
}

[[gnu::always_inline]] inline Term Machine::run_rule(const Rule& rule, Terms arguments, Term* frame) {
  if (rule.index >= fired_.size()) {
    fired_.resize(program_.rules().size());
    nesting_.resize(fired_.size());
  }
  ++fired_[rule.index];
  const Step step(*this, rule.name, rule.at);
  const bool is_recursive = ++nesting_[rule.index] > unremembered_nesting && !root && !quotes;
  const Term result = is_recursive ? fire_once(rule, arguments, frame) : rule.result->run(*this, frame);
  --nesting_[rule.index];
  return result;
}

Term Machine::fire_on(const Rule& rule, Term subject, Term* frame) {
  if (program_.tracer == nullptr) return run_rule(rule, {&subject, 1}, frame);
  const size_t step =
      program_.tracer->begin_step(*this, {rule.name, rule.at, subject.symbol(), &rule}, subject.arguments());
  const Term result = run_rule(rule, {&subject, 1}, frame);
  program_.tracer->end_step(*this, step, result);
  return result;
}

Term Machine::fire(const Rule& rule, Terms arguments, Term* frame) {
  if (program_.tracer == nullptr) [[likely]]
    return run_rule(rule, arguments, frame);
  const size_t step =
      program_.tracer->begin_step(*this, {rule.name, rule.at, rule.pattern.head, &rule}, arguments);
  const Term result = run_rule(rule, arguments, frame);
  program_.tracer->end_step(*this, step, result);
  return result;
}

/// A rule that recurses over shared subterms would take exponential time without this memo. A result that
/// came with other yield is not remembered.
Term Machine::fire_once(const Rule& rule, Terms arguments, Term* frame) {
  std::vector<Term> key{Term::integer(static_cast<std::int64_t>(rule.index) * stage_limit + program_.stage)};
  key.insert(key.end(), arguments.begin(), arguments.end());
  Stamped& memo = program_.memos[intern(program_.firing, key)];
  if (const std::uint64_t known = memo.get(program_.round); known != 0) return Term::from_bits(known);
  const size_t before = side_yield();
  const Term result = share(rule.result->run(*this, frame));
  if (side_yield() == before && !result.is_undefined()) memo.set(program_.round, result.bits());
  return result;
}

void Machine::watch(const std::string& name, Location at) {
  last_steps_.resize(remembered_steps);
  last_steps_[depth_ % remembered_steps] = &name;
  const bool past_limit = depth_ > program_.limits.steps || outgrows_memory(depth_, program_.limits.steps);
  if (!past_limit && !stack_is_low()) return;
  std::vector<const std::string*> steps;
  for (size_t i = 1; i <= remembered_steps; ++i) {
    if (const std::string* step = last_steps_[(depth_ + i) % remembered_steps]) steps.push_back(step);
  }
  Error error(at,
              fmt::format("rewriting does not end after {} nested steps: {}", --depth_, name_cycle(steps)),
              Fault::limit);
  if (past_limit) error.hints.emplace_back("if the recursion does end, raise the limit with --max-steps");
  throw error.about(Topic::endless);
}

bool Machine::split(size_t count, const Work& work) {
  if (threads_ == 1 || count < 2) return work(*this, 0, count);
  struct Part {
    Yield yield;
    std::exception_ptr error;
    bool goes_on = true;
    Undefined undefined;
  };
  std::vector<Part> parts(std::min(count, threads_ * parts_per_thread));
  program_.waiting_parts_ += parts.size();
  std::atomic<size_t> first_stop = parts.size();
  const auto run_part = [&](size_t index) {
    --program_.waiting_parts_;
    if (index > first_stop.load(std::memory_order_relaxed)) return;
    Part& part = parts[index];
    const Program::Lease worker = program_.lease();
    worker->root = root;
    worker->quotes = quotes;
    worker->depth_ = depth_;
    if (depth_ >= watched_depth_) worker->last_steps_ = last_steps_;

    try {
      part.goes_on = work(*worker, count * index / parts.size(), count * (index + 1) / parts.size());
    } catch (...) {
      part.error = std::current_exception();
    }
    for (Term& value : worker->values) value = worker->share(value);
    part.undefined = worker->last_undefined;
    part.yield = std::move(static_cast<Yield&>(*worker));
    if (part.error || !part.goes_on) {
      size_t known = first_stop.load();
      while (index < known && !first_stop.compare_exchange_weak(known, index)) {
      }
    }
  };
  tbb::parallel_for(size_t{0}, parts.size(), run_part, tbb::simple_partitioner());

  for (const auto list : {&Yield::values, &Yield::facts}) {
    size_t size = (this->*list).size();
    for (const Part& part : parts) size += (part.yield.*list).size();
    if (size > (this->*list).capacity()) (this->*list).reserve(std::max(size, (this->*list).capacity() * 2));
  }
  for (Part& part : parts) {
    append(values, part.yield.values);
    append(conditions, part.yield.conditions);
    append(facts, part.yield.facts);
    append(emitted, part.yield.emitted);
    append(messages, part.yield.messages);
    part.yield = {};
    if (part.undefined.at || *part.undefined.cause != '\0') last_undefined = part.undefined;
    if (part.error) std::rethrow_exception(part.error);
    if (!part.goes_on) return false;
  }
  return true;
}

}  // namespace rewrite
