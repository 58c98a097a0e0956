#include "flat/use_index.hpp"

#include <boost/container/small_vector.hpp>

namespace rewrite::flat {

void UseIndex::add_root(Term root, size_t place) {
  entries_[root].place = static_cast<std::uint32_t>(place);
  for (boost::container::small_vector<Term, 32> pending{root}; !pending.empty();) {
    const Term user = pending.back();
    pending.pop_back();
    if (user.has(trait::opaque) || std::exchange(entries_[user].has_listed_operands, true)) continue;
    for (const Term operand : user.arguments()) {
      if (!operand.is_open()) continue;
      Entry& entry = entries_[operand];
      uses_.push_back({user, std::exchange(entry.last_use, static_cast<std::uint32_t>(uses_.size()))});
      if (!entry.has_listed_operands) pending.push_back(operand);
    }
  }
}

}  // namespace rewrite::flat
