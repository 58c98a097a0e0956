#include "flat/model.hpp"

#include "flat/aliases.hpp"
#include "flat/domains.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::flat {
namespace {

constexpr size_t lookahead = 8;

class Namer {
 public:
  Namer(Machine& machine, const Emission& emission, Model& model)
      : machine_(machine),
        theory_(Theory::of(machine)),
        emission_(emission),
        model_(model),
        numbers_(*model.numbers),
        aliases_(emission.aliases, &theory_.problem) {}

  void run(const Problem& problem) {
    model_.constants = {Term::boolean(true)};
    model_.rows.reserve(emission_.blocks.size() + emission_.definition_count);
    model_.variables.reserve(emission_.definition_count);
    for (const Term variable : problem.variables) {
      if (emission_.reaches(variable)) number(variable);
    }
    const size_t roots = problem.roots.size();
    for (size_t i = 0; i < emission_.blocks.size(); ++i) {
      origin_ = (i < roots ? problem.roots[i] : problem.narrowed[i - roots]).origin;
      if (i + lookahead < emission_.blocks.size())
        __builtin_prefetch(emission_.blocks[i + lookahead].words());
      if (i >= roots) visit(problem.narrowed[i - roots].term);
      list(emission_.blocks[i], Row::nothing);
    }
    for (const Root held : problem.held) {
      origin_ = held.origin;
      visit(held.term);
    }
  }

 private:
  /// The intersection of the domains of all the terms that share a variable with `term`.
  Term common_domain(Term term, Sort sort) {
    Term common = domain(machine_, term);
    const Terms followers = aliases_.followers(term);
    if (followers.empty()) return common;
    for (const Term follower : followers) {
      const Term other = common_domain(follower, sort);
      common = sort == Sort::real ? intersect<double>(machine_, common, other)
                                  : intersect(machine_, common, other);
    }
    return machine_.share(common);
  }

  std::uint32_t number(Term term) {
    std::uint32_t& own = numbers_[term];
    if (own != 0) return own;
    if (theory_.problem.is_root(term)) return own = Model::first_constant;
    if (const Term first = aliases_.leader(term); first != term) return own = number(first);
    const Sort sort = theory_.sort(term);
    if (const Term value = aliases_.followers(term).empty() ? fixed_value(machine_, term) : Term()) {
      model_.constants.push_back(value);
      return own = Model::first_constant + static_cast<std::uint32_t>(model_.constants.size() - 1);
    }
    if (const Term other = theory_.problem.domains.representative(term); other != term)
      return own = number(other);
    const Term values = sort == Sort::boolean ? Term::small_range(0, 1) : common_domain(term, sort);
    model_.variables.push_back({term, values, sort, !theory_.is_variable(term) || term.size() > 1});
    return own = static_cast<std::uint32_t>(model_.variables.size());
  }

  void visit(Term term) {
    if (!term.is_open() || std::exchange(is_listed_[term], true)) return;
    check_stack();
    if (theory_.sort(term) == Sort::other) {
      for (const Term part : term.arguments()) visit(part);
      return;
    }
    const std::uint32_t own = number(term);
    if (theory_.problem.is_root(term)) return;
    const Block definition = emission_.definition(term);
    const bool defines = own < Model::first_constant && definition.is_single() &&
                         (*definition.begin()).head() != theory_.same->symbol && !theory_.is_variable(term) &&
                         model_.variables[own - 1].term == term;
    if (defines) model_.variables[own - 1].is_defined = true;
    list(definition, defines ? own - 1 : Row::nothing);
  }

  void count_use(Term array) {
    std::uint32_t& number = numbers_[array];
    if (number == 0) {
      model_.arrays.push_back({array});
      number = static_cast<std::uint32_t>(model_.arrays.size());
    }
    ++model_.arrays[number - 1].uses;
  }

  void list(Block block, std::uint32_t defines) {
    for (const Constraint constraint : block) {
      for (const Argument argument : constraint) {
        if (argument.term) {
          if (argument.is_array) count_use(argument.term);
          visit(argument.term);
        } else {
          for (const Term element : argument.elements) visit(element);
        }
      }
      if (constraint.head() != theory_.same->symbol) model_.rows.push_back({constraint, origin_, defines});
    }
  }

  Machine& machine_;
  const Theory& theory_;
  const Emission& emission_;
  Model& model_;
  TermTable<std::uint32_t>& numbers_;
  /// Its definition is among the rows.
  TermTable<bool> is_listed_;
  const Aliases aliases_;
  std::uint32_t origin_ = 0;
};

}  // namespace

Location Model::origin_of(Term term) const {
  const auto own = std::ranges::find(variables, term, &Variable::term);
  if (own != variables.end() && !own->is_introduced)
    return origins[declaration_of(declared, term).first->origin];
  for (const Row& row : rows) {
    for (const Argument argument : row.constraint) {
      if (argument.term == term || std::ranges::count(argument.elements, term) > 0)
        return origins[row.origin];
    }
  }
  return {};
}

void name_terms(Machine& machine, const Problem& problem, const Emission& emission, Model& model) {
  model.theory = &Theory::of(machine);
  model.origins = problem.origins;
  model.notes = problem.notes;
  Namer(machine, emission, model).run(problem);
}

}  // namespace rewrite::flat
