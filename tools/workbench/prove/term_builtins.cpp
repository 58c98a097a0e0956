// The questions that a rule can ask about a term.
#include "workbench/prove/builtins.hpp"

namespace rewrite::prove {

Reflection::Bounds Evaluator::Builtins::bounds(const Value& value) {
  if (!value.occurs.is_true()) throw Unsupported("it asks about an optional variable");
  const Number number = value.as_number();
  const auto [low, high] = reflection_.bounds(number.value);
  return {choose(number.is_finite(), low, number), choose(number.is_finite(), high, number)};
}

Set Evaluator::Builtins::domain(const Value& value) {
  if (!value.occurs.is_true()) throw Unsupported("it asks about an optional variable");
  if (value.set) return reflection_.possible_members(value.set);
  const Number number = value.as_number();
  if (evaluator_.is_in_global_) return range(bounds(value).low, bounds(value).high);
  return choose(number.is_finite(), reflection_.domain(number.value), range(number, number));
}

Formula Evaluator::Builtins::has_bounds() {
  if (evaluator_.is_in_global_ && !set(0) && !number(0).is_fixed()) {
    evaluator_.has_withheld_bounds_ = true;
    return no;
  }
  if (set(0)) return !(domain(operands_[0])->contains(lowest) | domain(operands_[0])->contains(highest));
  const auto [low, high] = bounds(operands_[0]);
  return low.is_finite() & high.is_finite();
}

Value Evaluator::Builtins::atoms(bool are_negated) {
  List chosen;
  for (size_t i = 0; const Value& literal : list(0).elements) {
    chosen.elements.emplace_back(are_negated ? !literal.truth : literal.truth);
    chosen.guards.push_back(list(0).guard(i++) &
                            equal(reflection_.is_negation(literal.truth), Formula::truth(are_negated)));
  }
  return Value(std::move(chosen));
}

Value Evaluator::Builtins::column(bool wants_coefficients) {
  List parts;
  for (const auto& [coefficient, term] : reflection_.summands(finite(0)))
    parts.elements.emplace_back(wants_coefficients ? coefficient : term);
  return Value(std::move(parts));
}

const Evaluator::Builtins::Table& Evaluator::Builtins::on_terms() {
  using In = const Value&;
  const auto any_answer = [](Builtins& b) { return Value(b.world_.pool().new_truth(Role::fixed)); };
  static const Table table{
      {"lower_bound", [](Builtins& b) { return Value(b.bounds(b.operands_[0]).low); }},
      {"upper_bound", [](Builtins& b) { return Value(b.bounds(b.operands_[0]).high); }},
      {"least_lower_bound",
       [](Builtins& b) {
         return b.fold(Value(highest), [&](In x, In y) { return Value(lesser(x.number, b.bounds(y).low)); });
       }},
      {"greatest_upper_bound",
       [](Builtins& b) {
         return b.fold(Value(lowest), [&](In x, In y) { return Value(larger(x.number, b.bounds(y).high)); });
       }},
      {"domain", [](Builtins& b) { return Value(b.domain(b.operands_[0])); }},
      {"united_domains",
       [](Builtins& b) {
         return b.fold(Value(set_of({})), [&](In x, In y) { return Value(unite(x.set, b.domain(y))); });
       }},
      {"domain_at",
       [](Builtins& b) {
         Set all = set_of({});
         Formula position = zero;
         for (const Value& element : b.settled_list(0).elements) {
           position = position + one;
           all = choose(b.sets_.contains(b.set(1), {position}), unite(all, b.domain(element)), all);
         }
         return Value(all);
       }},
      {"has_bounds", [](Builtins& b) { return Value(b.has_bounds()); }},
      {"splits",
       [](Builtins& b) {
         const auto [low, high] = b.bounds(b.operands_[0]);
         return Value(at_most(low, b.number(1)) & less(b.number(1), high));
       }},
      {"straddles",
       [](Builtins& b) {
         const auto [low, high] = b.bounds(b.operands_[0]);
         return Value(b.sets_.contains(b.domain(b.operands_[0]), b.number(1)) & less(low, high));
       }},
      {"is_value", [](Builtins& b) { return Value(b.reflection_.is_value(b.operands_[0])); }},
      {"is_fixed",
       [](Builtins& b) {
         const Value& term = b.operands_[0];
         if (!b.evaluator_.is_in_global_ || term.list || term.set) return Value(b.reflection_.is_fixed(term));
         return Value(Formula::truth(term.occurs.is_fixed() && term.scalar().is_fixed()));
       }},
      {"fix",
       [](Builtins& b) {
         b.evaluator_.fail_if(!b.reflection_.is_fixed(b.operands_[0]));
         return b.reflection_.fixed(b.operands_[0]);
       }},
      {"is_absent",
       [](Builtins& b) {
         const Formula occurs = b.operands_[0].occurs;
         if (!occurs.is_fixed() && !b.evaluator_.is_in_global_)
           throw Unsupported("it asks about an optional variable");
         return Value(occurs.is_fixed() ? !occurs : no);
       }},
      {"is_negation", [](Builtins& b) { return Value(b.reflection_.is_negation(b.truth(0))); }},
      {"positives", [](Builtins& b) { return b.atoms(false); }},
      {"negatives", [](Builtins& b) { return b.atoms(true); }},
      {"is_variable", any_answer},
      {"at_root", any_answer},
      {"offset", [](Builtins& b) { return Value(b.reflection_.form(b.finite(0)).offset); }},
      {"scale", [](Builtins& b) { return Value(b.reflection_.form(b.finite(0)).scale); }},
      {"core", [](Builtins& b) { return Value(b.reflection_.form(b.finite(0)).core); }},
      {"summand_count", [](Builtins& b) { return Value(b.reflection_.form(b.finite(0)).summand_count); }},
      {"is_core",
       [](Builtins& b) {
         const Reflection::Form form = b.reflection_.form(b.finite(0));
         return Value(equal(form.offset, zero) & equal(form.scale, one));
       }},
      {"is_sum",
       [](Builtins& b) {
         if (b.operands_[0].kind != Value::Kind::integer) return Value(no);
         const Reflection::Form form = b.reflection_.form(b.finite(0));
         const Formula is_lone =
             all_of({equal(form.offset, zero), equal(form.scale, one), equal(form.summand_count, one)});
         return Value(!(is_lone | equal(form.summand_count, zero)));
       }},
      {"is_difference",
       [](Builtins& b) {
         const std::vector<Reflection::Summand> parts = b.reflection_.summands(b.finite(0));
         if (parts.size() != 2) return Value(no);
         return Value(all_of({equal(b.reflection_.form(b.finite(0)).offset, zero),
                              equal(parts[0].coefficient, one), equal(parts[1].coefficient, -one)}));
       }},
      {"coefficients", [](Builtins& b) { return b.column(true); }},
      {"summands", [](Builtins& b) { return b.column(false); }},
      {"summand",
       [](Builtins& b) { return b.evaluator_.access(b.column(false), std::span(b.operands_).subspan(1)); }},
  };
  return table;
}

}  // namespace rewrite::prove
