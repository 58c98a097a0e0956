#pragma once

#include <map>

#include "minizinc/compilation.hpp"

namespace rewrite::check {

/// The positions in `rules` of those that the user wrote and that have not fired in `program`.
std::vector<size_t> idle_rules(const minizinc::RuleSet& rules, const Program& program);

/// Finds how near some rules came to firing. Compile with `rules()`, which has the same effect as the given
/// rules, and then ask. Ahead of those it has witnesses, which have the same patterns and never fire, but
/// whose guards leave a count. So an ordinary compilation pays nothing for this.
class NearMisses {
 public:
  NearMisses(Sources& sources, const minizinc::RuleSet& rules, std::vector<size_t> idle);

  const minizinc::RuleSet& rules() const { return rules_; }
  /// Why the rule at this position of the given rules did not fire, as a clause. `nearest` ends it if nothing
  /// matched.
  std::string explain(size_t position, const Program& program, const std::string& nearest = "") const;
  /// Its position in `rules()`.
  size_t rank_of(size_t position) const { return added_ + position; }

 private:
  std::vector<size_t> idle_;
  minizinc::RuleSet rules_;
  /// The number of rules that come before the given ones.
  size_t added_ = 0;
};

/// A warning for each of the user's rules that `compilation` has not used. If there is any, the model is
/// flattened again to find the reason.
std::vector<Message> warn_of_idle_rules(Sources& sources, const minizinc::Request& request,
                                        const minizinc::RuleSet& rules, minizinc::Compilation& compilation);

}  // namespace rewrite::check
