#include "flat/aliases.hpp"

namespace rewrite::flat {

Aliases::Aliases(Terms pairs, const ConstraintStore* problem) {
  const auto is_root = [&](Term term) { return problem != nullptr && problem->is_root(term); };
  for (size_t i = 0; i < pairs.size(); i += 2) {
    if (!pairs[i].is_open() || !pairs[i + 1].is_open()) throw Error({}, "a rule applies `same` to a value");
    Term first = groups_.find(pairs[i]);
    Term second = groups_.find(pairs[i + 1]);
    if (first == second) continue;
    if (is_root(second) || (!is_root(first) && precedes(second, first))) std::swap(first, second);
    groups_.attach(second, first);
    followers_[first].push_back(second);
  }
  for (const Term term : pairs) groups_.find(term);
}

Terms Aliases::followers(Term term) const {
  const auto found = empty() ? followers_.end() : followers_.find(term);
  return found == followers_.end() ? Terms() : Terms(found->second);
}

}  // namespace rewrite::flat
