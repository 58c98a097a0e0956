#include "flat/common_parts.hpp"

#include <boost/container_hash/hash.hpp>

#include "flat/linear.hpp"

namespace rewrite::flat {

template <typename Visit>
void CommonParts::for_each_operand(Term term, Visit visit) const {
  if (term.is(theory_.integers.linear->symbol)) {
    const Linear<Integer> sum(theory_, term);
    for (size_t i = 0; i < sum.size() && sum.size() > 1; ++i) visit(sum.summand(i), sum.coefficient(i));
  } else if (term.is(theory_.conjunction->symbol) || term.is(theory_.disjunction->symbol)) {
    for (const Term operand : term.arguments()) visit(operand, 1);
  }
}

void CommonParts::add(Term term) {
  for_each_operand(term, [&](Term operand, Integer coefficient) {
    is_added_[term] = true;
    Occurrences& own = occurrences_[kind_of(term)][operand];
    if (own.count++ == 0) own.first_coefficient = coefficient;
    const Integer divisor =
        std::gcd(coefficient, own.first_coefficient) * (own.first_coefficient < 0 ? -1 : 1);
    size_t hash = own.hash ^ term.node()->hash;
    boost::hash_combine(hash, coefficient / divisor);
    boost::hash_combine(hash, own.first_coefficient / divisor);
    own.hash = hash;
  });
}

std::vector<std::vector<size_t>> CommonParts::groups(Term term) const {
  if (!term.is_open() || !is_added_.get(term)) return {};
  boost::container::small_vector<std::pair<std::uint64_t, size_t>, 16> repeated;
  size_t place = 0;
  for_each_operand(term, [&](Term operand, Integer /*coefficient*/) {
    const Occurrences own = occurrences_[kind_of(term)].get(operand);
    if (own.count > 1) repeated.emplace_back(own.hash, place);
    ++place;
  });
  std::sort(repeated.begin(), repeated.end());
  std::vector<std::vector<size_t>> all;
  for (size_t first = 0, last = 0; first < repeated.size(); first = last) {
    while (last < repeated.size() && repeated[last].first == repeated[first].first) ++last;
    if (last - first < 2) continue;
    all.emplace_back();
    for (size_t i = first; i < last; ++i) all.back().push_back(repeated[i].second);
  }
  return all;
}

}  // namespace rewrite::flat
