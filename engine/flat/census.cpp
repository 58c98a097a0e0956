#include "flat/census.hpp"

#include <map>

#include "flat/comparison.hpp"
#include "flat/linear.hpp"

namespace rewrite::flat {
namespace {

/// It asks no rule, since other threads may be waiting for the census.
bool is_zero_or_one(const Theory& theory, Term term, Symbol to_integer) {
  if (!theory.is_variable(term)) return term.is(to_integer);
  const DomainTable& domains = theory.problem.domains;
  return (domains.is_narrowed(term) ? domains.narrowed_domain(term) : term[0]) == Term::small_range(0, 1);
}

}  // namespace

const Census::Uses& Census::uses() const {
  std::call_once(has_uses_, [&] {
    const Problem& problem = theory_.problem;
    std::vector<Term> pending;
    bool is_in_sum = false;
    const auto count = [&](Term term) {
      if (!term.is_open()) return;
      Count& own = uses_.counts[term];
      if (own.all == 0) pending.push_back(term);
      own.all += own.all < most_uses ? 1 : 0;
      own.outside_sums += own.outside_sums < most_uses && !is_in_sum ? 1 : 0;
    };
    for (const auto* roots : {&problem.roots, &problem.narrowed}) {
      for (const Root root : *roots) {
        for (count(root.term); !pending.empty(); ++uses_.total) {
          const Term term = pending.back();
          pending.pop_back();
          uses_.summands += theory_.is_linear(term) && term.size() > 5 ? term.size() / 2 : 0;
          if (term.has(trait::opaque)) continue;
          if (term.size() > 1) uses_.compounds.push_back(term);
          is_in_sum = theory_.is_linear(term) && term.size() > 3;
          std::ranges::for_each(term.arguments(), count);
          is_in_sum = false;
        }
      }
    }
    if (const Term objective = problem.objective(); objective && objective.is_open())
      uses_.total += objective.size();
  });
  return uses_;
}

bool Census::is_held(Term term) const {
  std::call_once(has_held_, [&] {
    std::vector<Term> pending;
    for (const Root held : theory_.problem.held) pending.push_back(held.term);
    while (!pending.empty()) {
      const Term next = pending.back();
      pending.pop_back();
      if (next.is_open() && !std::exchange(is_held_[next], true) && !next.has(trait::opaque))
        pending.insert(pending.end(), next.arguments().begin(), next.arguments().end());
    }
  });
  return is_held_.get(term);
}

const CommonParts& Census::common_parts() const {
  std::call_once(has_common_parts_, [&] {
    for (const Term term : uses().compounds) common_parts_.add(term);
  });
  return common_parts_;
}

const Census::Rows& Census::rows() const {
  std::call_once(has_rows_, [&] {
    const Symbol to_integer = theory_.role("to_integer")->symbol;
    for (const Root root : theory_.problem.roots) {
      const std::optional<Comparison> row = Comparison::read(theory_, root.term);
      if (!row || row->high != Term::integer(1) || !theory_.is_linear(row->subject)) continue;
      const Linear<Integer> sum(theory_, row->subject);
      bool is_count = sum.constant() == 0;
      for (size_t i = 0; i < sum.size() && is_count; ++i)
        is_count = sum.coefficient(i) == 1 && is_zero_or_one(theory_, sum.summand(i), to_integer);
      if (!is_count) continue;
      for (size_t i = 0; i < sum.size(); ++i) {
        std::uint32_t& last = rows_.last_link[sum.summand(i)];
        rows_.links.emplace_back(rows_.constraints.size(), last);
        last = static_cast<std::uint32_t>(rows_.links.size());
      }
      rows_.constraints.push_back(root);
      rows_.is_source[row->subject] = true;
    }
  });
  return rows_;
}

std::vector<Census::Group> Census::exclusive_groups(Terms summands) const {
  constexpr int most_links = 8;
  const Rows& all = rows();
  std::map<std::uint32_t, std::vector<size_t>> by_row;
  for (size_t place = 0; place < summands.size(); ++place) {
    std::uint32_t link = summands[place].is_open() ? all.last_link.get(summands[place]) : 0;
    for (int seen = 0; link != 0 && seen < most_links; link = all.links[link - 1].second, ++seen)
      by_row[all.links[link - 1].first].push_back(place);
  }
  std::vector<std::pair<std::uint32_t, std::vector<size_t>>> shared(by_row.begin(), by_row.end());
  std::ranges::stable_sort(shared, std::greater(), [](const auto& row) { return row.second.size(); });
  std::vector<Group> groups;
  std::vector<bool> is_taken(summands.size());
  for (auto& [row, places] : shared) {
    std::erase_if(places, [&](size_t place) { return is_taken[place]; });
    if (places.size() < 2) continue;
    for (const size_t place : places) is_taken[place] = true;
    const Term constraint = all.constraints[row].term;
    const bool is_exact = constraint.is(theory_.integers.equal->symbol) &&
                          Linear<Integer>(theory_, constraint[0]).size() == places.size();
    groups.push_back({std::move(places), is_exact});
  }
  return groups;
}

}  // namespace rewrite::flat
