#include "flat/presolve.hpp"

#include <unordered_map>
#include <unordered_set>

#include "flat/comparison.hpp"
#include "flat/domains.hpp"
#include "flat/linear.hpp"

namespace rewrite::flat {

/// One wave over new roots.
class Presolve::Intake {
 public:
  explicit Intake(Presolve& presolve)
      : presolve_(presolve), machine_(presolve.machine_), theory_(Theory::of(machine_)) {}

  /// Whether the domains will say all that the constraint does.
  bool take(Root root) {
    const Term term = root.term;
    const Symbol head = term.symbol();
    origin_ = root.origin;
    if (head == theory_.stands_for->symbol) return take_substitution(term);
    if (head == theory_.not_equal->symbol) return take_exclusion(term);
    if (const std::optional<Comparison> comparison = Comparison::read(theory_, term)) {
      if (comparison->is_on_integers() ? take_comparison<Integer>(*comparison)
                                       : take_comparison<double>(*comparison))
        return true;
      if (theory_.is_linear(comparison->subject)) presolve_.propagation_.add_row(root);
      return false;
    }
    const bool is_unary = (head == theory_.member->symbol && !theory_.is_linear(term[0])) ||
                          (head == theory_.subset->symbol && theory_.is_variable(term[0]));
    if (is_unary && !term[1].is_open()) {
      allow(term[0], term[1]);
      return true;
    }
    const auto [variable, value] = assignment_in(term);
    if (variable) merges_.push_back({variable, value, origin_});
    return static_cast<bool>(variable);
  }

  /// What a compound term may be depends on its operands, so those go first.
  void finish() {
    for (auto& [root, values] : exclusions_) {
      origin_ = root.origin;
      const Workspace::Mark mark = machine_.mark();
      allow(root.term, complement(machine_, make_set(machine_, std::move(values))));
      machine_.release(mark);
    }
    Narrowing& narrowing = presolve_.narrowing_;
    for (const auto [variable, other, origin] : merges_) narrowing.merge(variable, other, origin);
    if (!of_compounds_.empty()) presolve_.problem_.domains.forget_derived();
    for (Restriction& restriction : of_compounds_)
      restriction.allowed = Narrowing::remainder(machine_, restriction.term, restriction.allowed);
    for (const Restriction& restriction : of_compounds_) {
      if (restriction.allowed) narrowing.restrict(restriction);
    }
    for (const Merge& substitution : substitutions_) substitute(substitution);
  }

 private:
  struct Merge {
    Term variable;
    Term other;
    std::uint32_t origin;
  };

  void allow(Term term, Term values) {
    if (is_plain(term)) return presolve_.narrowing_.restrict({term, values, origin_});
    of_compounds_.push_back(
        {presolve_.problem_.domains.representative(term), machine_.share(values), origin_});
  }

  /// Also by way of the terms that stand for the variables in it.
  bool mentions(Term whole, Term variable) const {
    std::unordered_set<Term, TermHash> seen;
    for (std::vector<Term> pending{whole}; !pending.empty();) {
      const Term term = presolve_.problem_.domains.representative(pending.back());
      pending.pop_back();
      if (term == variable) return true;
      if (term.is_open() && !term.has(trait::opaque) && seen.insert(term).second)
        pending.insert(pending.end(), term.arguments().begin(), term.arguments().end());
    }
    return false;
  }

  bool take_substitution(Term fact) {
    substitutions_.push_back({fact[0], fact[1], origin_});
    return true;
  }

  /// The term takes on the variable's domain, as the wave has left it. For anything but a variable that is
  /// still free, and is not in its own definition, it is an equation.
  void substitute(const Merge& substitution) {
    const auto [variable, other, origin] = substitution;
    Problem& problem = presolve_.problem_;
    const bool is_free =
        theory_.is_variable(variable) && !problem.domains.is_replaced(variable) && !mentions(other, variable);
    const Term condition = is_free ? machine_.apply(*theory_.member, {other, domain(machine_, variable)})
                                   : machine_.apply(*theory_.integers.equal, {variable, other});
    problem.add(theory_, {machine_.share(condition), origin});
    if (is_free) presolve_.narrowing_.replace(variable, other);
  }

  /// A variable, unless a compound term has taken its place.
  bool is_plain(Term term) const {
    const Term leader = presolve_.problem_.domains.representative(term);
    return theory_.is_variable(term) && (!leader.is_open() || theory_.is_variable(leader));
  }

  bool take_exclusion(Term term) {
    if (theory_.is_linear(term[0]) || term[1].is_open()) return false;
    const auto [entry, is_new] = exclusion_index_.emplace(term[0], exclusions_.size());
    if (is_new) exclusions_.push_back({{term[0], origin_}, {}});
    exclusions_[entry->second].second.push_back({term[1].as_integer(), term[1].as_integer()});
    return true;
  }

  template <typename T>
  bool take_comparison(const Comparison& comparison) {
    const auto [low, high] = comparison.limits<T>();
    if (!theory_.is_linear(comparison.subject)) {
      if (!std::is_integral_v<T> && !theory_.is_variable(comparison.subject)) return false;
      const Workspace::Mark mark = machine_.mark();
      allow(comparison.subject, make_range(machine_, low, high));
      machine_.release(mark);
      return true;
    }
    const Linear<T> sum(theory_, comparison.subject);
    const bool is_alias = low == high && low == sum.constant() && sum.size() == 2 &&
                          sum.coefficient(0) == -sum.coefficient(1) && is_plain(sum.summand(0)) &&
                          is_plain(sum.summand(1));
    if (is_alias) merges_.push_back({sum.summand(0), sum.summand(1), origin_});
    return is_alias;
  }

  /// The two sides of a constraint that equates a Boolean or set variable with a value or another variable.
  std::pair<Term, Term> assignment_in(Term term) const {
    if (theory_.is_variable(term)) return {term, Term::boolean(true)};
    if (term.size() == 0 || !theory_.is_variable(term[0])) return {};
    if (term.is(theory_.negation->symbol)) return {term[0], Term::boolean(false)};
    if (term.is(theory_.equivalence->symbol) && theory_.is_variable(term[1])) return {term[0], term[1]};
    if (term.is(theory_.set_equal->symbol) && !term[1].is_open()) return {term[0], term[1]};
    return {};
  }

  Presolve& presolve_;
  Machine& machine_;
  const Theory& theory_;
  std::uint32_t origin_ = 0;
  std::vector<Merge> merges_;
  std::vector<Merge> substitutions_;
  std::vector<Restriction> of_compounds_;
  /// The values that each term must not take, removed at once so that a domain is rebuilt once.
  std::vector<std::pair<Root, Intervals<Integer>>> exclusions_;
  std::unordered_map<Term, size_t, TermHash> exclusion_index_;
};

Presolve::Presolve(Machine& machine, Problem& problem)
    : machine_(machine),
      problem_(problem),
      narrowing_(machine, problem),
      propagation_(machine, problem, narrowing_) {}

void Presolve::run() {
  constexpr size_t near = 6;
  const std::vector<Root>& roots = problem_.roots;
  while (first_new_ < roots.size() && !problem_.failed) {
    Intake intake(*this);
    for (; first_new_ < roots.size(); ++first_new_) {
      // Other threads built these terms, so each would be a cache miss.
      if (first_new_ + 2 * near < roots.size()) {
        __builtin_prefetch(roots[first_new_ + 2 * near].term.node() + 1);
        if (const Term soon = roots[first_new_ + near].term; soon && soon.size() > 0)
          __builtin_prefetch(soon[0].node());
      }
      if (roots[first_new_].term && intake.take(roots[first_new_])) problem_.remove(first_new_);
    }
    intake.finish();
    propagation_.run(narrowing_.end_wave());
    if (!problem_.failed) narrowing_.state_implications();
  }
}

void Presolve::restart() {
  first_new_ = 0;
  propagation_.forget_rows();
}

std::vector<Term> presolve(Machine& machine, Problem& problem) {
  Presolve once(machine, problem);
  once.run();
  problem.compact();
  return once.narrowing().take_changed();
}

}  // namespace rewrite::flat
