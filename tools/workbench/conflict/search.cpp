// First the model is narrowed to some small conflicting set, by the cheapest means that refutes the whole of
// it. Only then come the questions that must have exact answers: which constraints are needed, which of their
// parts, and which definitions. In that order, the answer is minimal in whole constraints as well as in
// parts.
#include "workbench/conflict/search.hpp"

#include <numeric>
#include <unordered_set>

namespace rewrite::conflict {
namespace {

constexpr size_t any_run = ~size_t{0};
/// A formula is worth making again, and what the solver has learnt worth losing, for this many parts fewer.
constexpr size_t worthwhile_reduction = 2000;

/// Finding out that a model has too many clauses takes as long as several runs of another solver.
constexpr flat::Integer most_encoded_values = 4'000'000;

/// A rough size of the clauses: the declared values of each use of a variable. A large domain is encoded in
/// binary.
flat::Integer encoded_values(const flat::Theory& theory, const Parts& parts, const Subset& subset) {
  constexpr flat::Integer most_for_one = 256;
  std::vector<Term> pending;
  for (const std::uint32_t index : subset)
    pending.insert(pending.end(), parts.all[index].facts.begin(), parts.all[index].facts.end());
  flat::Integer total = 0;
  for (std::unordered_set<Term, TermHash> seen; !pending.empty();) {
    const Term term = pending.back();
    pending.pop_back();
    if (theory.is_variable(term)) {
      total += theory.sort(term) == flat::Sort::real ? most_for_one
                                                     : std::min(flat::cardinality(term[0]), most_for_one);
    } else if (term.is_open() && seen.insert(term).second) {
      pending.insert(pending.end(), term.arguments().begin(), term.arguments().end());
    }
  }
  return total;
}

class Search {
 public:
  Search(Submodels& submodels, SolverJudge& solver, Method method, const SearchOptions& options)
      : submodels_(submodels),
        parts_(submodels.parts()),
        solver_(solver),
        method_(method),
        options_(options) {
    for (std::uint32_t i = 0; i < parts_.all.size() && parts_.all[i].is_definition(); ++i)
      definitions_.push_back(i);
  }

  Conflict run() {
    const Answer first = narrow();
    if (first.verdict != Verdict::conflicting) return {first.verdict, {}, {}, doubt_};
    std::vector<Unit> constraints = constraints_in(first.core);
    focus_on(united(definitions_, indices_of(constraints)));
    constraints = shrink(std::move(constraints), definitions_, exact_, 1);
    const Subset needed = needed_parts(constraints);
    Conflict conflict{Verdict::conflicting, {}, {}, doubt_};
    for (const Unit& constraint : constraints) {
      Member member{.is_needed = constraint.is_needed};
      for (const std::uint32_t index : constraint.indices) {
        if (std::ranges::binary_search(needed, index)) member.parts.push_back(index);
      }
      member.is_whole = member.parts.size() == constraint.indices.size();
      if (!member.parts.empty()) conflict.members.push_back(std::move(member));
    }
    conflict.definitions = needed_definitions(needed, first.core);
    return conflict;
  }

 private:
  Answer narrow() {
    Subset all(parts_.all.size());
    std::iota(all.begin(), all.end(), 0);
    if (parts_.ends_in_falsehood) return {Verdict::conflicting, {all.back()}};
    const Judge presolve = [&](const Subset& subset) { return ask_presolve(subset); };
    if (presolve(all).verdict == Verdict::conflicting) return narrowed(all, presolve);
    focus_on(all);
    Answer answer = decide(all);
    if (answer.verdict == Verdict::unknown && solver_.failure()) throw Error(*solver_.failure());
    if (answer.verdict != Verdict::conflicting || assumptions_) return answer;
    return narrowed(all, [&](const Subset& subset) { return solver_.attempt(subset); });
  }

  static Answer narrowed(const Subset& conflicting, const Judge& judge) {
    // Most conflicts reach into both halves and most quarters, and those would be the costliest questions.
    const size_t longest_run = std::max<size_t>(64, (conflicting.size() + 7) / 8);
    return {Verdict::conflicting, indices_of(shrink(units_of(conflicting), {}, judge, longest_run))};
  }

  Answer ask_presolve(const Subset& subset) {
    if (options_.is_late()) return {Verdict::stopped};
    try {
      if (submodels_.presolve_refutes(subset)) return {Verdict::conflicting, subset};
    } catch (const Error&) {
      // Such as an overflow, which the solver's judge will meet again if it matters.
      return {};
    }
    return {};
  }

  /// All further questions are about subsets of these.
  void focus_on(Subset subset) {
    if (method_ == Method::deletion || options_.is_late()) return;
    if (assumptions_ && assumptions_->loaded().size() < 2 * subset.size() + worthwhile_reduction) return;
    if (method_ == Method::assumptions &&
        encoded_values(submodels_.compilation().runtime(), parts_, subset) > most_encoded_values)
      throw Error({}, "this model would take too many clauses", Fault::limit);
    try {
      assumptions_.emplace(submodels_, std::move(subset), options_);
    } catch (const Error&) {
      if (method_ == Method::assumptions) throw;
      method_ = Method::deletion;
    }
  }

  Answer decide(const Subset& subset) {
    Answer answer = assumptions_ ? assumptions_->decide(subset) : solver_.decide(subset);
    if (answer.verdict == Verdict::stopped)
      doubt_ = options_.is_late() ? "the time limit was reached" : "the search was interrupted";
    if (answer.verdict == Verdict::unknown)
      doubt_ = solver_.failure() ? solver_.failure()->message : "the solver gave no answer";
    return answer;
  }

  /// Each constraint that has a part in `core`, with all its parts.
  std::vector<Unit> constraints_in(const Subset& core) const {
    std::map<std::uint32_t, Unit> by_scope;
    for (const std::uint32_t index : core) {
      if (!parts_.all[index].is_definition()) by_scope[parts_.all[index].constraint];
    }
    for (std::uint32_t i = 0; i < parts_.all.size(); ++i) {
      if (const auto found = by_scope.find(parts_.all[i].constraint); found != by_scope.end())
        found->second.indices.push_back(i);
    }
    std::vector<Unit> constraints;
    constraints.reserve(by_scope.size());
    for (auto& [scope, unit] : by_scope) constraints.push_back(std::move(unit));
    return constraints;
  }

  Subset needed_parts(std::vector<Unit> constraints) const {
    const auto others = std::partition(constraints.begin(), constraints.end(),
                                       [](const Unit& unit) { return unit.indices.size() == 1; });
    const Subset divisible = indices_of({others, constraints.end()});
    const Subset single = indices_of({constraints.begin(), others});
    const std::vector<Unit> kept = shrink(units_of(divisible), united(definitions_, single), exact_, any_run);
    return united(single, indices_of(kept));
  }

  /// Those of `core` are tried first, as there may be many others.
  Subset needed_definitions(const Subset& constraints, const Subset& core) const {
    const auto first_constraint = std::ranges::lower_bound(core, definitions_.size());
    Subset candidates(core.begin(), first_constraint);
    const bool suffice = std::ranges::includes(constraints, std::span(first_constraint, core.end())) ||
                         exact_(united(candidates, constraints)).verdict == Verdict::conflicting;
    return indices_of(shrink(units_of(suffice ? candidates : definitions_), constraints, exact_, any_run));
  }

  Submodels& submodels_;
  const Parts& parts_;
  SolverJudge& solver_;
  Method method_;
  const SearchOptions& options_;
  Subset definitions_;
  std::optional<AssumptionJudge> assumptions_;
  const Judge exact_ = [this](const Subset& subset) { return decide(subset); };
  std::string doubt_;
};

}  // namespace

Conflict find_conflict(Submodels& submodels, SolverJudge& solver, Method method,
                       const SearchOptions& options) {
  return Search(submodels, solver, method, options).run();
}

}  // namespace rewrite::conflict
