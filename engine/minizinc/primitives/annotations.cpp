// Annotations on variables: `annotate` and `has_ann`.
#include "minizinc/primitives/annotations.hpp"

#include "flat/annotations.hpp"

namespace rewrite::minizinc {
namespace {

/// Whether `test` holds for some scalar of `value` that is not fixed.
template <typename Test>
bool any_scalar(const Runtime& runtime, Term value, const Test& test) {
  if (!value.is_open()) return false;
  if (runtime.sort(value) != flat::Sort::other) return test(value);
  return std::ranges::any_of(value.arguments(), [&](Term part) { return any_scalar(runtime, part, test); });
}

Term has_annotation(Machine& machine, Terms operands) {
  const Runtime& runtime = Runtime::of(machine);
  return Term::boolean(any_scalar(runtime, operands[0], [&](Term scalar) {
    const auto [first, last] = runtime.variable_annotations.equal_range(machine.share(scalar));
    return std::any_of(first, last, [&](const auto& entry) { return equal(entry.second, operands[1]); });
  }));
}

Term annotate(Machine& machine, Terms operands) {
  annotate_variable(machine, operands[0], machine.list(operands.subspan(1)));
  return Term::boolean(true);
}

constexpr NamedPrimitive annotations_table[] = {{"annotate", annotate}, {"has_annotation", has_annotation}};

}  // namespace

Term solver_annotations(Machine& machine, Term given) {
  if (!given || !given.is(Symbol::list)) return {};
  boost::container::small_vector<Term, 4> kept;
  for (const Term annotation : given.elements()) {
    if (annotation.is_node() &&
        (annotation.size() > 0 || machine.program().store.name(annotation.symbol()) != "empty_annotation"))
      kept.push_back(annotation);
  }
  return kept.empty() ? Term() : machine.share(machine.list({kept.data(), kept.size()}));
}

void annotate_variable(Machine& machine, Term value, Term given) {
  Runtime& runtime = Runtime::of(machine);
  const Term annotations = solver_annotations(machine, given);
  if (!annotations) return;
  if (runtime.writes_annotations) flat::annotate(machine, flat::Annotated::variable, value, annotations);
  if (!runtime.remembers_annotations) return;
  any_scalar(runtime, value, [&](Term scalar) {
    for (const Term annotation : annotations.elements())
      runtime.variable_annotations.emplace(machine.share(scalar), annotation);
    return false;
  });
}

PrimitiveTable annotation_primitives() { return annotations_table; }

}  // namespace rewrite::minizinc
