// Boolean connectives, and the forms of formulas that rules ask about.
#include "flat/junction.hpp"
#include "minizinc/primitives/primitives.hpp"

namespace rewrite::minizinc {
namespace {

bool is_negation(const Machine& machine, Term formula) {
  return formula.is(Runtime::of(machine).negation->symbol);
}

/// The atoms of the literals that have this sign.
template <bool negated>
Term atoms(Machine& machine, Terms operands) {
  const std::span<Term> room = machine.start(Symbol::list, operands[0].size());
  size_t count = 0;
  for (const Term literal : operands[0].elements()) {
    if (is_negation(machine, literal) == negated) room[++count] = negated ? literal[0] : literal;
  }
  room[0] = machine.range(1, static_cast<flat::Integer>(count));
  return machine.finish(room.first(count + 1));
}

constexpr NamedPrimitive logic_table[] = {
    {"and", flat::conjoin},
    {"or", flat::disjoin},
    {"forall", [](Machine& m, Terms x) { return flat::conjoin(m, x[0].elements()); }},
    {"exists", [](Machine& m, Terms x) { return flat::disjoin(m, x[0].elements()); }},
    {"not", [](Machine&, Terms x) { return Term::boolean(!x[0].is_true()); }},
    {"implies", [](Machine&, Terms x) { return Term::boolean(!x[0].is_true() || x[1].is_true()); }},
    {"implied_by", [](Machine&, Terms x) { return Term::boolean(x[0].is_true() || !x[1].is_true()); }},
    {"parity",
     [](Machine&, Terms x) {
       return Term::boolean(std::ranges::count_if(x[0].elements(), &Term::is_true) % 2 == 1);
     }},
    {"is_negation", [](Machine& m, Terms x) { return Term::boolean(is_negation(m, x[0])); }},
    {"is_free_local",
     [](Machine& m, Terms x) { return Term::boolean(x[0].is(Runtime::of(m).free_local->symbol)); }},
    {"at_root", [](Machine& m, Terms) { return Term::boolean(m.root); }},
    {"positives", atoms<false>},
    {"negatives", atoms<true>},
    // A second argument marks an assertion.
    {"abort",
     [](Machine&, Terms x) -> Term {
       throw Error({}, std::string(x[0].as_text())).about(x.size() > 1 ? Topic::assertion : Topic::other);
     }},
    {"refuse", [](Machine&, Terms x) -> Term { throw Error({}, std::string(x[0].as_text()), Fault::limit); }},
};

}  // namespace

PrimitiveTable logic_primitives() { return logic_table; }

}  // namespace rewrite::minizinc
