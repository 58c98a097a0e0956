#include "minizinc/check/literals.hpp"

#include <algorithm>

namespace rewrite::minizinc {
namespace {

Term finite(std::int64_t value, Location at) {
  if (!flat::is_finite(value)) throw Error(at, "integers must lie within ±4611686018427387902");
  return Term::integer(value);
}

}  // namespace

Typed Literals::integer(std::int64_t value, Location at) { return constant(finite(value, at), par_int, at); }

Typed Literals::real(double value, Location at) { return constant(machine_->real(value), par_float, at); }

Typed Literals::text(std::string_view text, Location at) {
  const Workspace::Mark mark = machine_->mark();
  const Term value = machine_->share(machine_->text(text));
  machine_->release(mark);
  return constant(value, par_string, at);
}

Typed Literals::texts(const std::vector<std::string>& texts) {
  std::vector<Term> terms;
  terms.reserve(texts.size());
  for (const std::string& text : texts) terms.push_back(machine_->text(text));
  return constant(machine_->share(machine_->list(terms)), Type::array_of(par_string));
}

Typed Literals::range(std::int64_t low, std::int64_t high, Location at) {
  return constant(machine_->share(machine_->range(low, high)), int_set, at);
}

Typed Literals::atom(const std::string& name, Location at) {
  return constant(machine_->intern(runtime_.declare(name, 0).symbol, {}), annotation_type, at);
}

Typed Literals::integers(const ast::Expression& expression) {
  std::vector<Term> values{shape(expression.shape)};
  values.reserve(expression.integers.size() + 1);
  for (const std::int64_t value : expression.integers) values.push_back(finite(value, expression.at));
  return constant(machine_->intern(Symbol::list, values),
                  Type::array_of(par_int, std::vector<const Enumeration*>(expression.shape.size())),
                  expression.at);
}

Typed Literals::integer_set(const ast::Expression& expression) {
  flat::Intervals<flat::Integer> members;
  for (const std::int64_t value : expression.integers)
    members.push_back({finite(value, expression.at).as_integer(), value});
  const Workspace::Mark mark = machine_->mark();
  const Term set = machine_->share(flat::make_set(*machine_, std::move(members)));
  machine_->release(mark);
  return constant(set, int_set, expression.at);
}

Term Literals::shape(const std::vector<std::int64_t>& lengths) {
  std::vector<Term> sets;
  sets.reserve(lengths.size());
  for (const std::int64_t length : lengths) sets.push_back(machine_->range(1, length));
  return sets.size() == 1 ? machine_->share(sets[0]) : machine_->intern(Symbol::tuple, sets);
}

Typed Literals::list(std::vector<Typed> elements, Term shape, const Type& type, Location at) {
  if (!std::ranges::all_of(elements, [](const Typed& next) { return next.kind == Typed::Kind::constant; }))
    return {Typed::Kind::list, type, at, std::move(elements), shape};
  std::vector<Term> values{shape};
  for (const Typed& next : elements) values.push_back(next.value);
  return constant(machine_->intern(Symbol::list, values), type, at);
}

}  // namespace rewrite::minizinc
