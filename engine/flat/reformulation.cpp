#include "flat/reformulation.hpp"

#include "flat/census.hpp"
#include "flat/renormalisation.hpp"
#include "flat/rounds.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::flat {
namespace {

/// The search for a match within one term.
constexpr size_t least_steps = 20'000;
constexpr size_t steps_for_an_operand = 200;

/// Whether a term with this head is in or below the roots. Looking costs far less than rebuilding them.
bool mentions(Machine& machine, const std::vector<Root>& roots, Symbol head) {
  TermTable<std::atomic<bool>> is_seen;
  const auto lacks_head = [&](const auto& self, Term term, int depth) -> bool {
    if (!term.is_open() || term.has(trait::opaque)) return true;
    if (term.is(head)) return false;
    // A small term near the top is looked at again sooner than it is looked up.
    if (depth > 1 || term.size() > 8) {
      if (is_seen[term].exchange(true, std::memory_order_relaxed)) return true;
      check_stack();
    }
    return std::ranges::all_of(term.arguments(),
                               [&](Term operand) { return self(self, operand, depth + 1); });
  };
  return !machine.split(roots.size(), [&](Machine&, size_t begin, size_t end) {
    return std::ranges::all_of(std::span(roots).subspan(begin, end - begin),
                               [&](Root root) { return lacks_head(lacks_head, root.term, 0); });
  });
}

bool is_built_in(const Rule* rule) { return rule->at && rule->at.file->built_in; }

/// The built-in reformulations could undo what such a rule has done, so they then stand back.
bool has_users_rule_fired(const Program& program) {
  const std::vector<std::uint64_t> fired = program.fired();
  return std::ranges::any_of(program.rules(),
                             [&](const Rule& rule) { return !is_built_in(&rule) && fired[rule.index] > 0; });
}

/// Offers each term of the store to one rule, operands first.
class TermRewriter final : public Renormaliser {
 public:
  TermRewriter(Machine& machine, Problem& problem, const StoreRule& rule)
      : Renormaliser(machine, problem, Scope::improved), rule_(rule) {}

  bool has_fired() const { return has_fired_; }

 private:
  Term improvement(Machine& machine, Term term) const override {
    if (!term.is(rule_.shape.head) || (rule_.rule->root_only && !machine.root) ||
        rule_.has_made(machine, term))
      return {};
    std::vector<Term> frame(rule_.frame_size);
    Unifier unifier(machine, frame.data(), *rule_.to_integer);
    unifier.allow_steps(least_steps + steps_for_an_operand * term.size());
    const bool at_root = machine.root;
    const RootScope inner(machine, false);
    Term matched;
    const auto confirm = [&] {
      if (rule_.rule->root_only && !unifier.left_over().empty()) return false;
      matched = without(machine, term, unifier.left_over());
      return rule_.is_instance(machine, frame.data(), matched) && rule_.guard_holds(machine, frame.data());
    };
    unifier.may_negate = false;
    if (!unifier.match_within(rule_.shape, term, confirm)) {
      unifier.may_negate = true;
      if (!unifier.has_refused_negation || !unifier.match_within(rule_.shape, term, confirm)) return {};
    }
    std::vector<Term> parts(unifier.left_over().begin(), unifier.left_over().end());
    has_fired_ = true;
    const RootScope outer(machine, at_root && parts.empty());
    const Term result = machine.fire_on(*rule_.rule, machine.share(matched), frame.data());
    if (parts.empty()) return result;
    const Operator& junction = machine.program()[term.symbol()];
    check_stack();
    const Term rest = machine.share(machine.apply(junction, parts));
    const Term better = parts.size() > 1 ? improvement(machine, rest) : Term();
    return machine.apply(junction, {result, better ? better : rest});
  }

  /// `left_over` is in the order of the junction's parts.
  static Term without(Machine& machine, Term junction, Terms left_over) {
    if (left_over.empty()) return junction;
    std::vector<Term> parts;
    std::ranges::set_difference(junction.arguments(), left_over, std::back_inserter(parts), precedes);
    return machine.loose(junction.symbol(), parts);
  }

  const StoreRule& rule_;
  mutable std::atomic<bool> has_fired_ = false;
};

/// Offers each term of the store to the rules for `improved`, operands first.
class Improver final : public Renormaliser {
 public:
  Improver(Machine& machine, Problem& problem) : Renormaliser(machine, problem, Scope::improved) {}

  bool has_fired() const { return has_fired_; }

  Term improvement(Machine& machine, Term term) const override {
    const Theory& theory = Theory::of(machine);
    const auto sort = static_cast<size_t>(theory.sort(term));
    if (sort >= theory.improved.size() || theory.improved[sort]->matcher.empty()) return {};
    const size_t facts = machine.facts.size();
    const Term better = theory.improved[sort]->matcher.rewrite(machine, {&term, 1});
    if (!better || (equal(better, term) && machine.facts.size() == facts)) return {};
    has_fired_ = true;
    return better;
  }

 private:
  mutable std::atomic<bool> has_fired_ = false;
};

/// Presolve keeps `x[i] <= 3` as a domain of `x[i]`. Where nothing else needs such a term, its domain is
/// offered to the rules as a constraint. The domains are first released, or those constraints would be true.
bool improve_domains(Machine& machine, Problem& problem) {
  const Theory& theory = Theory::of(machine);
  std::vector<std::pair<Root, Term>> lone;
  std::erase_if(problem.narrowed, [&](Root root) {
    const bool is_lone = problem.census->use_count(root.term) == 1 && !problem.census->is_held(root.term);
    if (is_lone) lone.emplace_back(root, problem.domains.narrowed_domain(root.term));
    return is_lone;
  });
  if (lone.empty()) return false;
  for (const auto& [root, domain] : lone) problem.domains.release(root.term);
  problem.domains.forget_derived();
  const Improver improver(machine, problem);
  std::vector<std::uint8_t> is_improved(lone.size());
  machine.split(lone.size(), [&](Machine& worker, size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      const auto [root, domain] = lone[i];
      const size_t facts = worker.facts.size();
      const auto improve = [&, &root = root, &domain = domain] {
        const Term constraint = worker.share(worker.apply(*theory.member, {root.term, domain}));
        const Term better = constraint.is_open() ? improver.improvement(worker, constraint) : Term();
        is_improved[i] = better ? 1 : 0;
        return better ? better : Term::boolean(true);
      };
      at_origin(problem, root.origin, [&, &root = root] { state(worker, root, improve); });
      if (is_improved[i] == 0) worker.facts.resize(facts);
    }
    return true;
  });
  for (size_t i = 0; i < lone.size(); ++i) {
    if (is_improved[i] != 0) continue;
    problem.domains.narrow(lone[i].first.term, lone[i].second);
    problem.narrowed.push_back(lone[i].first);
  }
  problem.domains.forget_derived();
  problem.absorb(machine);
  return improver.has_fired();
}

}  // namespace

Reformulation::Reformulation(Machine& machine, Problem& problem, std::span<const StoreRule* const> rules)
    : machine_(machine), problem_(problem), rules_(rules), is_only_at_root_(rules.size()) {
  for (const StoreRule* rule : rules) joint_rules_.emplace_back(*rule);
}

bool Reformulation::rewrite_terms(Stage stage) {
  const Theory& theory = Theory::of(machine_);
  bool has_fired = false;
  for (size_t i = 0; i < rules_.size(); ++i) {
    const StoreRule* rule = rules_[i];
    const bool is_about_roots =
        (rule->rule->root_only || is_only_at_root_[i]) && !rule->root_shapes(theory).empty();
    if (problem_.failed || rule->implies || is_about_roots || rule->rule->first_stage > stage) continue;
    const auto mentions_head = [&](const std::vector<Root>& roots) {
      return mentions(machine_, roots, rule->shape.head);
    };
    if (!mentions_head(problem_.roots) && !mentions_head(problem_.held) &&
        !mentions_head(problem_.narrowed)) {
      is_only_at_root_[i] = true;
      continue;
    }
    TermRewriter rewriter(machine_, problem_, *rule);
    rewriter.rebuild_all();
    has_fired |= rewriter.has_fired();
  }
  return has_fired;
}

bool Reformulation::rewrite_roots(Stage stage) {
  bool has_ever_fired = false;
  for (bool has_fired = true; has_fired && passes_ < most_passes; passes_ += has_fired ? 1 : 0) {
    has_fired = false;
    for (size_t i = 0; i < rules_.size() && !problem_.failed; ++i) {
      const Rule* rule = rules_[i]->rule;
      if (rule->first_stage > stage || (is_built_in(rule) && has_users_rule_fired(machine_.program())))
        continue;
      has_fired |= joint_rules_[i].apply(machine_, problem_);
    }
    has_ever_fired |= has_fired;
  }
  return has_ever_fired;
}

void Reformulation::run_before_presolve() {
  rewrite_terms(Stage::normalise);
  rewrite_roots(Stage::normalise);
}

void Reformulation::run_after_presolve() {
  if (rewrite_terms(Stage::lower)) settle(machine_, problem_);
  while (rewrite_roots(Stage::lower)) settle(machine_, problem_);
  improve_terms();
}

void Reformulation::run_after_lowering() {
  const auto waits = [](const Operator* hook) {
    return std::ranges::any_of(hook->rules,
                               [](const Rule* rule) { return rule->first_stage == Stage::lower; });
  };
  if (std::ranges::any_of(Theory::of(machine_).improved, waits)) improve_terms();
}

/// One improvement may open the way to another, so the pass is repeated.
void Reformulation::improve_terms() {
  constexpr int most_rounds = 4;
  const Theory& theory = Theory::of(machine_);
  const auto is_due = [stands_back = has_users_rule_fired(theory)](const Operator* hook) {
    return std::ranges::any_of(hook->rules,
                               [&](const Rule* rule) { return !stands_back || !is_built_in(rule); });
  };
  if (std::ranges::none_of(theory.improved, is_due)) return;
  const auto conclude = [&](bool has_fired) {
    for (const Root source : problem_.census->sources_of_groups()) {
      if (!problem_.is_root(source.term)) problem_.add(theory, source);
    }
    if (!has_fired) return;
    problem_.census = std::make_shared<Census>(theory);
    do settle(machine_, problem_);
    while (rewrite_roots(Stage::lower));
  };
  problem_.census = std::make_shared<Census>(theory);
  for (int round = 0; round < most_rounds && !problem_.failed; ++round) {
    Improver improver(machine_, problem_);
    improver.rebuild_few();
    conclude(improver.has_fired());
    if (!improver.has_fired()) break;
  }
  if (!problem_.failed) conclude(improve_domains(machine_, problem_));
  problem_.census.reset();
}

}  // namespace rewrite::flat
