#include "flat/theory.hpp"

#include "flat/junction.hpp"
#include "flat/linear.hpp"

namespace rewrite::flat {

Theory::Theory() {
  const std::vector<std::string> sorts(sort_names.begin(), sort_names.end());
  for (size_t i = 0; i < sorts.size(); ++i) {
    variable[i] = &declare_sorted(sorts[i] + "_variable", static_cast<Sort>(i), trait::open | trait::opaque);
  }
  for (size_t i = 0; i < sorts.size(); ++i) {
    domain_of[i] = add_role(sorts[i] + "_domain", Sort::other);
    domain_of[i]->construct = [](Machine&, Terms) { return Term::undefined(); };
    defines[i] = add_role(sorts[i] + "_defines", Sort::boolean);
    // Like `defines`, for a number whose variable need only be at most its value, and at least its value.
    add_role(sorts[i] + "_underestimates", Sort::boolean);
    add_role(sorts[i] + "_overestimates", Sort::boolean);
    restricted[i] = add_role(sorts[i] + "_restricted", Sort::boolean);
    restricted[i]->construct = [](Machine&, Terms) { return Term::boolean(true); };
  }
  integers = {add_role("int_sum", Sort::integer), add_role("int_at_most", Sort::boolean),
              add_role("int_equal", Sort::boolean)};
  reals = {add_role("float_sum", Sort::real), add_role("float_at_most", Sort::boolean),
           add_role("float_equal", Sort::boolean)};
  integers.linear->construct = recollect<Integer>;
  reals.linear->construct = recollect<double>;
  conjunction = add_role("conjunction", Sort::boolean);
  conjunction->construct = conjoin;
  disjunction = add_role("disjunction", Sort::boolean);
  disjunction->construct = disjoin;
  negation = add_role("negation", Sort::boolean);
  equivalence = add_role("equivalence", Sort::boolean);
  not_equal = add_role("int_not_equal", Sort::boolean);
  member = add_role("member", Sort::boolean);
  set_equal = add_role("set_equal", Sort::boolean);
  subset = add_role("subset", Sort::boolean);
  implied = add_role("implied", Sort::boolean);
  implied->construct = [](Machine&, Terms) { return Term::boolean(true); };
  improved = {add_role("bool_improved", Sort::boolean), add_role("int_improved", Sort::integer)};
  for (Operator* hook : improved) hook->construct = [](Machine&, Terms term) { return term[0]; };
  stands_for = add_role("stands_for", Sort::boolean);
  add_role("keeps", Sort::boolean);
  add_role("emitted", Sort::boolean);
  posted = add_role("posted", Sort::boolean);
  half_reified = add_role("half_reified", Sort::boolean);
  reverse_reified = add_role("reverse_reified", Sort::boolean);
  same = add_role("same", Sort::boolean);
  bundle = add_role("bundle", Sort::boolean);
  unchanging = &declare("unchanging", trait::open | trait::opaque);
  annotated = &declare_sorted("annotated", Sort::boolean);
  annotated->construct = [](Machine& machine, Terms fact) {
    return fact[1].is_open() ? machine.intern(of(machine).annotated->symbol, fact) : Term::boolean(true);
  };
}

Operator& Theory::declare_sorted(std::string name, Sort sort, std::uint8_t traits) {
  Operator& declared = declare(std::move(name), traits);
  declared.is_formula = sort == Sort::boolean;
  sorts_.resize(Store::index(declared.symbol) + 1, Sort::other);
  sorts_.back() = sort;
  return declared;
}

Operator* Theory::add_role(const std::string& name, Sort sort, std::uint8_t traits) {
  return roles_[name] = &declare_sorted(name, sort, traits);
}

Operator* Theory::role(const std::string& name) const {
  const auto found = roles_.find(name);
  return found == roles_.end() ? nullptr : found->second;
}

Sort Theory::sort(Term term) const {
  switch (const Symbol head = term.symbol()) {
    case Symbol::boolean:
      return Sort::boolean;
    case Symbol::integer:
      return Sort::integer;
    case Symbol::real:
      return Sort::real;
    case Symbol::set:
      return Sort::set;
    default:
      return Store::index(head) < sorts_.size() ? sorts_[Store::index(head)] : Sort::other;
  }
}

void Theory::accept(Symbol symbol, Accepted signature) {
  accepted_.resize(std::max(accepted_.size(), Store::index(symbol) + 1));
  accepted_[Store::index(symbol)] = std::make_unique<Accepted>(std::move(signature));
}

}  // namespace rewrite::flat
