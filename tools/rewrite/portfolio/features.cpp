#include "tools/rewrite/portfolio/features.hpp"

#include "flat/comparison.hpp"
#include "flat/domains.hpp"

namespace rewrite::command {
namespace {

constexpr flat::Integer widest_unary = 4096;

/// A term that a linear program needs no big-M for, if its operands need none.
bool is_linear_part(const minizinc::Runtime& runtime, Term term) {
  if (runtime.is_linear(term) || term.is(runtime.to_integer->symbol) || term.is(runtime.to_real->symbol) ||
      term.is(runtime.negation->symbol))
    return true;
  return runtime.problem.is_root(term) &&
         (flat::Comparison::read(runtime, term) || term.is(runtime.disjunction->symbol));
}

}  // namespace

Features features_of(minizinc::Compilation& compilation) {
  minizinc::Runtime& runtime = compilation.runtime();
  const flat::Problem& problem = runtime.problem;
  const Program::Lease machine = runtime.lease();
  Features features{problem.objective_sign};
  size_t parts = 0, linear_parts = 0, integers = 0, wide = 0;
  TermTable<bool> is_seen;
  std::vector<Term> pending;
  for (const auto* roots : {&problem.roots, &problem.narrowed, &problem.held}) {
    for (const flat::Root root : *roots) pending.push_back(root.term);
  }
  while (!pending.empty()) {
    const Term term = pending.back();
    pending.pop_back();
    if (!term.is_open() || std::exchange(is_seen[term], true)) continue;
    const flat::Sort sort = runtime.sort(term);
    features.has_floats |= sort == flat::Sort::real;
    features.has_search |=
        sort == flat::Sort::other && runtime.store.name(term.symbol()).ends_with("_search");
    if (runtime.is_variable(term) && sort == flat::Sort::integer) {
      ++integers;
      wide += flat::cardinality(flat::domain(*machine, term)) > widest_unary ? 1 : 0;
    }
    if (term.has(trait::opaque)) continue;
    pending.insert(pending.end(), term.arguments().begin(), term.arguments().end());
    if (sort == flat::Sort::other) continue;
    // A global stands for about as many terms as its arrays have elements.
    size_t size = term.size();
    for (const Term operand : term.arguments()) size += operand.is(Symbol::list) ? operand.size() : 0;
    parts += size;
    linear_parts += is_linear_part(runtime, term) ? size : 0;
  }
  const auto share = [](size_t some, size_t all) {
    return all == 0 ? 0 : static_cast<double>(some) / static_cast<double>(all);
  };
  features.linear_share = share(linear_parts, parts);
  features.wide_share = share(wide, integers);
  return features;
}

}  // namespace rewrite::command
