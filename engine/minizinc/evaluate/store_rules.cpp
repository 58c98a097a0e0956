// Rules that are matched by meaning against the store, and the calls that their patterns need to see.
#include "flat/store_rule.hpp"
#include "minizinc/evaluate/compiler.hpp"
#include "minizinc/evaluate/sketch.hpp"

namespace rewrite::minizinc {
namespace {

/// A global or one of the user's predicates. The language's own are spellings of other terms.
bool can_be_kept(const Instance& instance) {
  const bool is_language =
      instance.is_built_in && instance.at.file->name.find("/globals/") == std::string::npos;
  return instance.result == var_bool && instance.body && !is_language && !instance.is_recursive &&
         !instance.captures_annotations && std::isalpha(static_cast<unsigned char>(instance.name[0])) != 0;
}

/// Whether the body of a function for `general` will do for an argument of the type `given`.
bool accepts(const Type& general, const Type& given, bool takes_any_shape) {
  if (general.is_array() != given.is_array() || (given.has_var() && !general.has_var())) return false;
  if (!general.is_array()) {
    return general.parts ? general == given
                         : general.base == given.base && general.is_set == given.is_set &&
                               general.is_optional == given.is_optional;
  }
  return (general.indices().size() == given.indices().size() ||
          (takes_any_shape && general.indices().size() == 1)) &&
         accepts(general.element(), given.element(), false);
}

[[noreturn]] void refuse_pattern(const CheckedRule& checked, const std::string& why) {
  Error error(checked.match->at, why);
  error.hints.emplace_back(
      "a pattern is made of calls, operations, array literals, constants, variables, and loops over one "
      "array");
  throw error;
}

}  // namespace

/// A call of a predicate is replaced by its body as soon as it is made. If a pattern holds one, the calls of
/// that predicate stay terms until they are lowered, as those of the `fzn_` predicates do.
void Compiler::keep_calls(const Typed& pattern) {
  if (pattern.kind == Typed::Kind::call && can_be_kept(*pattern.instance) &&
      pattern.parts.size() == pattern.instance->parameters.size()) {
    kept_.emplace(pattern.instance->head->symbol, pattern.instance);
    runtime_.store.add_traits(pattern.instance->head->symbol, trait::staged);
  }
  for (const Typed& part : pattern.parts) keep_calls(part);
}

bool Compiler::is_kept(const Instance& instance) const {
  const auto found = instance.head == nullptr ? kept_.end() : kept_.find(instance.head->symbol);
  return found != kept_.end() && instance.result == var_bool &&
         std::ranges::equal(found->second->parameters, instance.parameters,
                            [&](const Type& general, const Type& given) {
                              return accepts(general, given, instance.is_built_in);
                            });
}

Operand Compiler::kept_call(const Typed& typed) {
  const Instance& general = *kept_.at(typed.instance->head->symbol);
  std::vector<size_t> reshaped;
  for (size_t i = 0; i < general.parameters.size(); ++i) {
    const Type& type = general.parameters[i];
    if (type.is_array() && type.indices().size() != typed.instance->parameters[i].indices().size())
      reshaped.push_back(i);
  }
  return closure([&head = *general.head, operands = compile_all(typed.parts), reshaped, at = typed.at](
                     Machine& machine, Term* frame) {
    Term* values = REWRITE_FRAME(operands.size());
    if (!evaluate_all(machine, operands, frame, values)) return Term::undefined();
    for (const size_t i : reshaped) values[i] = machine.list(values[i].elements());
    return located(machine, at, [&] { return machine.apply(head, {values, operands.size()}); });
  });
}

Operand Compiler::noting_results(const CheckedRule& checked, Operand result) {
  const auto rule = std::make_shared<flat::StoreRule>();
  unsketched_.push_back({&checked, runtime_.rules().size(), rule});
  rule->implies = checked.implies;
  rule->to_integer = runtime_.to_integer;
  for (const PatternVariable& variable : checked.variables) rule->variables.push_back(variable.slot);
  return closure([rule, code = std::move(result)](Machine& machine, Term* frame) {
    const size_t first_fact = machine.facts.size();
    const Term value = code(machine, frame);
    if (rule->shape.head == Runtime::of(machine).conjunction->symbol && machine.root) return value;
    rule->note_made(machine, frame, value);
    for (const Term fact : Terms(machine.facts).subspan(first_fact)) rule->note_made(machine, frame, fact);
    return value;
  });
}

void Compiler::add_store_rules() {
  for (const auto& [checked, index, rule] : unsketched_) {
    const Rule& compiled = runtime_.rules()[index];
    rule->rule = &compiled;
    if (add_shape(*checked, *rule)) {
      store_rules_.push_back(rule.get());
    } else if (compiled.pattern.kind != Pattern::Kind::application || rule->implies) {
      refuse_pattern(*checked, "this pattern cannot be matched");
    }
    if (rule->implies && rule->root_shapes(runtime_).empty())
      refuse_pattern(*checked, "each part of a pattern for `implies` must match a constraint of its own");
  }
  std::ranges::stable_sort(store_rules_, {}, [](const flat::StoreRule* rule) { return rule->rule->rank; });
}

bool Compiler::add_shape(const CheckedRule& checked, flat::StoreRule& rule) {
  const std::optional<Sketch> drawn =
      sketch(*runtime_.lease(), checked, [&](const Instance& instance) { return is_kept(instance); });
  if (!drawn) return false;
  std::optional<flat::Shape> shape =
      flat::shape_of(*runtime_.lease(), drawn->form, drawn->holes, drawn->products);
  if (!shape || shape->kind == flat::Shape::Kind::hole) return false;
  std::set<std::uint32_t> unbound(rule.variables.begin(), rule.variables.end());
  flat::for_each_hole(*shape, [&](const flat::Hole& hole) {
    unbound.erase(hole.slot);
    unbound.erase(hole.array);
  });
  // A conjunction of anything at all is no shape, and neither is one that has lost a variable.
  const bool is_vague =
      shape->kind == flat::Shape::Kind::junction && shape->parts.size() == 1 && shape->parts[0].is_hole();
  if (!unbound.empty() || is_vague) return false;
  rule.form = drawn->form;
  rule.shape = std::move(*shape);
  rule.frame_size = drawn->frame_size;
  if (!drawn->is_general || !flat::is_exact(runtime_, rule.shape))
    rule.instance = in_frame(*checked.match, checked.rule.frame_size, Context::nested).into_code();
  return true;
}

}  // namespace rewrite::minizinc
