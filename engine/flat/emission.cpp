#include "flat/emission.hpp"

#include <optional>
#include <unordered_set>

#include "flat/aliases.hpp"
#include "flat/domains.hpp"
#include "flat/origin_text.hpp"

namespace rewrite::flat {
namespace {

std::uint8_t opposite(std::uint8_t context) {
  return context == polarity::mixed ? context : context ^ polarity::mixed;
}

bool is_positive_number(Term weight) {
  return weight.is_integer() ? weight.as_integer() > 0 : weight.as_real() > 0;
}

class Emitter {
 public:
  Emitter(Machine& machine, Problem& problem, const Refusal& refusal)
      : machine_(machine), theory_(Theory::of(machine)), problem_(problem), refusal_(refusal) {
    for (size_t i = 0; i < sort_names.size(); ++i) {
      underestimates_[i] = theory_.role(sort_names[i] + std::string("_underestimates"));
      overestimates_[i] = theory_.role(sort_names[i] + std::string("_overestimates"));
    }
  }

  Emission run() {
    theory_.stage = Stage::emit;
    theory_.next_round();
    theory_.memos.clear();
    if (problem_.failed) {
      problem_.roots = {{Term::boolean(false), 0}};
      problem_.narrowed.clear();
    }
    post_roots();
    for (const Root held : problem_.held) demand(machine_, held.term, polarity::mixed);
    for (const Root narrowed : problem_.narrowed) demand(machine_, narrowed.term, polarity::mixed);
    define_demanded();
    repost_with_aliases();
    define_demanded();
    problem_.absorb(machine_);
    emission_.aliases = std::exchange(machine_.emitted, {});
    return std::move(emission_);
  }

 private:
  struct Task {
    Term term;
    std::uint8_t context;
  };

  void post_roots() {
    const size_t roots = problem_.roots.size();
    emission_.blocks.resize(roots + problem_.narrowed.size(), Block(nullptr));
    const auto post = [&](Machine& worker, size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) {
        const Root root = i < roots ? problem_.roots[i] : problem_.narrowed[i - roots];
        const Operator& hook =
            i < roots ? *theory_.posted : *theory_.restricted[static_cast<size_t>(Sort::integer)];
        try {
          emission_.blocks[i] = flatten(worker, hook, {root.term}, root.origin);
        } catch (Error& error) {
          blame(error, problem_, root.origin);
          throw;
        }
        demand_arguments(worker, emission_.blocks[i], {{}, polarity::positive});
      }
      return true;
    };
    in_batches(
        emission_.blocks.size(), post, [&](size_t i) { return emission_.blocks[i]; },
        [&](size_t i) {
          return problem_.origins[(i < roots ? problem_.roots[i] : problem_.narrowed[i - roots]).origin];
        });
  }

  /// Lets the rules of a flat constraint at the root see which of its arguments have come to share a
  /// variable.
  void repost_with_aliases() {
    std::optional<Aliases> aliases;
    const size_t roots = machine_.emitted.empty() ? 0 : problem_.roots.size();
    for (size_t i = 0; i < roots; ++i) {
      const Root root = problem_.roots[i];
      if (!root.term.is_open() || theory_.accepted(root.term.symbol()) == nullptr) continue;
      const Operator& head = theory_[root.term.symbol()];
      if (head.matcher.empty()) continue;
      if (!aliases) aliases.emplace(machine_.emitted, &problem_);
      std::vector<Term> arguments;
      for (const Term argument : root.term.arguments()) arguments.push_back(with_leaders(argument, *aliases));
      if (std::ranges::equal(arguments, root.term.arguments())) continue;
      const RootScope inner(machine_, false);
      const Term constraint = machine_.share(machine_.apply(head, arguments));
      emission_.blocks[i] = flatten(machine_, *theory_.posted, {constraint}, root.origin);
      demand_arguments(machine_, emission_.blocks[i], {{}, polarity::positive});
    }
  }

  Term with_leaders(Term argument, const Aliases& aliases) const {
    if (!argument.is_open() || !argument.is(Symbol::list)) return aliases.leader(argument);
    std::vector<Term> leaders;
    for (const Term element : argument.elements()) leaders.push_back(aliases.leader(element));
    return std::ranges::equal(leaders, argument.elements()) ? argument
                                                            : machine_.share(machine_.list(leaders));
  }

  void define_demanded() {
    for (size_t waves = 0; !machine_.values.empty(); ++waves) {
      if (waves > theory_.limits.steps) fail_endless();
      define_wave();
    }
  }

  /// Splits `work` over `0..count`. If the target has rules for `emitted`, they get the running number of
  /// flat constraints after each batch, and an error of theirs is put down to the batch's largest block.
  void in_batches(size_t count, const Machine::Work& work, const std::function<Block(size_t)>& block,
                  const std::function<Location(size_t)>& origin) {
    constexpr size_t batch = 8192;
    const Operator& hook = *theory_.role("emitted");
    if (hook.matcher.empty()) return static_cast<void>(machine_.split(count, work));
    for (size_t first = 0; first < count; first += batch) {
      const size_t size = std::min(batch, count - first);
      machine_.split(size, [&](Machine& worker, size_t begin, size_t end) {
        return work(worker, first + begin, first + end);
      });
      std::pair<Integer, size_t> largest{0, first};
      for (size_t i = first; i < first + size; ++i) {
        const Integer before = emitted_;
        for ([[maybe_unused]] const Constraint constraint : block(i)) ++emitted_;
        largest = std::max(largest, {emitted_ - before, i});
      }
      try {
        machine_.apply(hook, {Term::integer(emitted_)});
      } catch (Error& error) {
        error.passed(origin(largest.second), "");
        throw;
      }
    }
  }

  [[noreturn]] void fail_endless() const {
    throw past_limit(origin_of(std::ranges::min(machine_.values, precedes)),
                     "definitions go on needing further definitions", "--max-steps");
  }

  void define_wave() {
    std::vector<Task> wave;
    for (const Term term : std::exchange(machine_.values, {})) {
      Emission::Need& need = emission_.needs[term];
      const std::uint8_t context = need.context;
      if (std::exchange(need.defined_context, context) != context) wave.push_back({term, context});
    }
    emission_.definition_count += wave.size();
    bool is_too_large = false;
    try {
      const auto define_each = [&](Machine& worker, size_t begin, size_t end) {
        for (size_t i = begin; i < end; ++i) define(worker, wave[i]);
        return true;
      };
      in_batches(
          wave.size(), define_each, [&](size_t i) { return emission_.definition(wave[i].term); },
          [&](size_t) {
            is_too_large = true;
            return origin_of(std::ranges::min(wave, precedes, &Task::term).term);
          });
    } catch (const Error&) {
      if (!is_too_large) report_first_failure(std::move(wave));
      throw;
    }
  }

  /// The order within a wave is an accident, so the error to report is found again in the order of terms.
  void report_first_failure(std::vector<Task> wave) {
    std::ranges::sort(wave, precedes, &Task::term);
    machine_.facts.clear();
    machine_.emitted.clear();
    for (const Task& task : wave) {
      try {
        define(machine_, task);
      } catch (Error& error) {
        if (const std::optional<std::uint32_t> origin = first_origin(task.term))
          blame(error, problem_, *origin);
        throw;
      }
    }
  }

  Location origin_of(Term term) const {
    const std::optional<std::uint32_t> origin = first_origin(term);
    return origin ? problem_.origins[*origin] : Location();
  }

  /// The first item that reaches `wanted`, through operands or definitions.
  std::optional<std::uint32_t> first_origin(Term wanted) const {
    std::unordered_set<Term, TermHash> seen;
    std::vector<Term> pending;
    const auto push_block = [&](Block block) {
      for (const Constraint constraint : block) {
        for (const Argument argument : constraint)
          pending.insert(pending.end(), argument.elements.begin(), argument.elements.end());
      }
    };
    size_t block = 0;
    for (const auto* roots : {&problem_.roots, &problem_.narrowed, &problem_.held}) {
      for (const Root root : *roots) {
        pending = {root.term};
        if (block < emission_.blocks.size()) push_block(emission_.blocks[block++]);
        while (!pending.empty()) {
          const Term term = pending.back();
          pending.pop_back();
          if (term == wanted) return root.origin;
          if (!term.is_open() || !seen.insert(term).second) continue;
          pending.insert(pending.end(), term.arguments().begin(), term.arguments().end());
          push_block(emission_.definition(term));
        }
      }
    }
    return {};
  }

  void define(Machine& machine, Task task) {
    const Term term = task.term;
    const Sort sort = theory_.sort(term);
    Block block(nullptr);
    if (theory_.is_variable(term)) {
      if (!problem_.domains.is_replaced(term))
        block = flatten(machine, *theory_.restricted[static_cast<size_t>(sort)], {term});
    } else if (sort != Sort::boolean || task.context == polarity::mixed) {
      domain(machine, term);  // Derived here, in parallel, for naming to find.
      block = flatten(machine, defining_hook(static_cast<size_t>(sort), task.context), {term, term});
    } else {
      block = flatten(machine,
                      task.context == polarity::positive ? *theory_.half_reified : *theory_.reverse_reified,
                      {term, term});
    }
    emission_.needs[term].definition = block.words();
    demand_arguments(machine, block, task);
  }

  /// A target with no rules for estimates defines each number exactly.
  const Operator& defining_hook(size_t sort, std::uint8_t context) const {
    const Operator& estimate = *(context == polarity::positive ? underestimates_ : overestimates_)[sort];
    return context == polarity::mixed || estimate.matcher.empty() ? *theory_.defines[sort] : estimate;
  }

  /// Applies a hook at the root, and posts whatever it states, until only flat constraints are left.
  Block flatten(Machine& machine, const Operator& hook, std::initializer_list<Term> arguments,
                std::uint32_t origin = Tracer::no_origin) const {
    const Workspace::Mark mark = machine.mark();
    const RootScope root(machine, true);
    const size_t first_word = machine.emitted.size();
    Tracer* const tracer = theory_.tracer;
    if (tracer != nullptr) tracer->begin_task(machine, origin, *arguments.begin());
    machine.emitted.emplace_back();
    expand(machine, hook, Terms(arguments));
    const size_t size = machine.emitted.size() - first_word - 1;
    machine.emitted[first_word] = Term::integer(static_cast<Integer>(size));
    const Block block(size == 0 ? nullptr : machine.keep(Terms(machine.emitted).subspan(first_word)).data());
    if (tracer != nullptr) tracer->end_task(machine, block.words());
    machine.emitted.resize(first_word);
    for (const Constraint constraint : block) {
      if (constraint.head() != theory_.same->symbol) continue;
      machine.emitted.insert(machine.emitted.end(), {constraint[0].term, constraint[1].term});
    }
    machine.release(mark);
    return block;
  }

  void expand(Machine& machine, const Operator& hook, Terms arguments) const {
    const Term subject = arguments[0];
    if (&hook == theory_.posted && Origins::is_note(subject)) return;
    if (&hook == theory_.posted && subject.is_node()) {
      if (subject.is(theory_.conjunction->symbol) || subject.is(theory_.bundle->symbol)) {
        for (const Term& part : subject.arguments()) expand(machine, hook, {&part, 1});
        return;
      }
      if (theory_.accepted(subject.symbol()) != nullptr) {
        return Constraint::write(machine, subject.symbol(), subject.arguments());
      }
    }
    const Machine::Step step(machine, theory_.store.name(hook.symbol), {});
    const size_t first_fact = machine.facts.size();
    const Term result = machine.apply(hook, arguments);
    if (result.is(theory_.posted->symbol)) throw refusal_(result[0], true);
    if (is_hook(result.symbol())) throw refusal_(result[0], false);
    if (!machine.require(result)) machine.facts.push_back(Term::boolean(false));
    for (size_t i = first_fact, last = machine.facts.size(); i < last; ++i) {
      const Term fact = machine.facts[i];
      if (is_hook(fact.symbol())) throw refusal_(fact[0], false);
      expand(machine, *theory_.posted, {&fact, 1});
    }
    machine.facts.resize(first_fact);
  }

  bool is_hook(Symbol head) const {
    return head == theory_.posted->symbol || head == theory_.half_reified->symbol ||
           head == theory_.reverse_reified->symbol ||
           std::ranges::any_of(theory_.defines, [&](const Operator* hook) { return hook->symbol == head; });
  }

  void demand_arguments(Machine& machine, Block block, Task owner) {
    for (const Constraint constraint : block) {
      const std::vector<Use>& uses = theory_.accepted(constraint.head())->uses;
      std::uint8_t context = polarity::positive;
      if (uses.size() > 1 && uses.back() == Use::result) {
        context = constraint[uses.size() - 1].term == owner.term ? owner.context : polarity::mixed;
      }
      auto use = uses.begin();
      Terms weights;
      for (const Argument argument : constraint) {
        const Use kind = *use++;
        const std::uint8_t plain = kind == Use::monotone   ? context
                                   : kind == Use::antitone ? opposite(context)
                                                           : polarity::mixed;
        if (argument.term && kind != Use::weighted) {
          if (argument.term != owner.term) demand(machine, argument.term, plain);
        } else {
          for (size_t i = 0; i < argument.elements.size(); ++i) {
            const Term element = argument.elements[i];
            if (!element.is_open() || element == owner.term) continue;
            demand(machine, element,
                   kind != Use::weighted            ? plain
                   : is_positive_number(weights[i]) ? opposite(context)
                                                    : context);
          }
        }
        weights = argument.elements;
      }
    }
  }

  /// Leaves on `values` each term whose context has grown.
  void demand(Machine& machine, Term term, std::uint8_t context) {
    if (!term.is_open()) return;
    if (theory_.is_variable(term)) context = polarity::mixed;
    std::atomic<std::uint8_t>& marks = emission_.needs[term].context;
    const std::uint8_t known = marks.load(std::memory_order_relaxed);
    if ((known & context) == context || problem_.is_root(term)) return;
    if ((marks.fetch_or(context, std::memory_order_relaxed) & context) == context) return;
    if (theory_.sort(term) != Sort::other) return machine.values.push_back(term);
    for (const Term part : term.arguments()) demand(machine, part, context);
  }

  Machine& machine_;
  Theory& theory_;
  Problem& problem_;
  const Refusal& refusal_;
  /// By `Sort`.
  std::array<const Operator*, 4> underestimates_{};
  std::array<const Operator*, 4> overestimates_{};
  Emission emission_;
  Integer emitted_ = 0;
};

}  // namespace

Emission emit_problem(Machine& machine, Problem& problem, const Refusal& refusal) {
  // A variable that is a root is still a variable, with a constraint that makes it true.
  for (const Root root : problem.roots) {
    if (problem.failed || Theory::of(machine).is_variable(root.term)) problem.distrust(root.term);
  }
  return Emitter(machine, problem, refusal).run();
}

}  // namespace rewrite::flat
