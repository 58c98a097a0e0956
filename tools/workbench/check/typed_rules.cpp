#include "workbench/check/typed_rules.hpp"

namespace rewrite::check {
namespace {

using minizinc::Typed;
using Kind = Typed::Kind;

/// The checker makes each array of a user's pattern a vector, ahead of the guard and the result.
const Typed* without_preamble(const Typed& typed) {
  const bool is_preamble = typed.kind == Kind::bind && typed.parts[0].builtin == "as_vector";
  return is_preamble ? without_preamble(typed.parts[1]) : &typed;
}

const Operator* head_of(const Typed& typed) {
  return typed.kind == Kind::call ? typed.instance->head : typed.head;
}

bool have_same_top(const Typed& a, const Typed& b) {
  if (a.kind != b.kind || a.parts.size() != b.parts.size() || a.builtin != b.builtin) return false;
  if (!a.loops.empty() || !b.loops.empty() || a.kind == Kind::bind || a.builtin == "declare_local")
    return false;
  if (a.kind == Kind::access && a.type.sort() != b.type.sort()) return false;
  const bool has_value = a.kind == Kind::constant || a.kind == Kind::list;
  return head_of(a) == head_of(b) && a.slot == b.slot && (!has_value || equal(a.value, b.value));
}

/// Whether `a` is `b`, after the substitution if there is one.
bool is_same(const Typed& a, const Typed& b, const Substitution* substitution = nullptr) {
  if (substitution != nullptr && a.kind == Kind::local)
    return substitution->contains(a.slot) && is_same(*substitution->at(a.slot), b);
  return have_same_top(a, b) && std::ranges::equal(a.parts, b.parts, [&](const Typed& x, const Typed& y) {
           return is_same(x, y, substitution);
         });
}

/// Of the operators that have a primitive, only the commutative ones have a definition: it sorts their
/// operands.
bool is_commutative(const Typed& typed) {
  return typed.kind == Kind::apply && typed.parts.size() == 2 && !typed.builtin.empty() &&
         typed.head->definition != nullptr;
}

std::vector<Substitution> extend(const Typed& general, const Typed& special, Substitution known) {
  if (general.kind == Kind::local) {
    const auto [entry, is_new] = known.emplace(general.slot, &special);
    if (!is_new && !is_same(*entry->second, special)) return {};
    return {std::move(known)};
  }
  if (general.builtin == "declare_local") return {std::move(known)};
  if (!have_same_top(general, special)) return {};
  std::vector<Substitution> all;
  for (size_t turn = 0; turn < (is_commutative(general) ? 2 : 1); ++turn) {
    std::vector<Substitution> ways{known};
    for (size_t i = 0; i < general.parts.size(); ++i) {
      std::vector<Substitution> longer;
      for (Substitution& way : ways)
        std::ranges::move(extend(general.parts[i], special.parts[i ^ turn], std::move(way)),
                          std::back_inserter(longer));
      ways = std::move(longer);
    }
    std::ranges::move(ways, std::back_inserter(all));
  }
  return all;
}

std::vector<const Typed*> conjuncts_of(const Typed* guard) {
  if (guard == nullptr || (guard->kind == Kind::constant && guard->value.is_true())) return {};
  if (guard->builtin != "and") return {guard};
  std::vector<const Typed*> parts = conjuncts_of(guard->parts.data());
  std::ranges::copy(conjuncts_of(&guard->parts[1]), std::back_inserter(parts));
  return parts;
}

bool always_fires(const TypedRule& earlier, const TypedRule& later, const Substitution& substitution) {
  const auto binds = [&](const minizinc::PatternVariable& variable) {
    const auto part = substitution.find(variable.slot);
    return part != substitution.end() && (variable.type.has_var() || !part->second->type.has_var());
  };
  const auto is_known = [&](const Typed* needed) {
    return std::ranges::any_of(conjuncts_of(later.guard),
                               [&](const Typed* given) { return is_same(*needed, *given, &substitution); });
  };
  return std::ranges::all_of(earlier.checked->variables, binds) &&
         std::ranges::all_of(conjuncts_of(earlier.guard), is_known);
}

}  // namespace

TypedRules::TypedRules(Sources& sources, const std::filesystem::path& home, minizinc::RuleSet rules,
                       const std::string& functions)
    : given_(std::move(rules)), library_(sources, home / "stdlib", {}), typed_(given_.rules.size()) {
  for (const SourceFile* declarations : given_.declarations) library_.add_rule_declarations(*declarations);
  library_.add_model(sources.add({"<functions>", functions, false, {}}));
  // An alternative is read as if it were chosen. One that `auto` may hold back is not sure to be tried with
  // others.
  for (RuleText& rule : given_.rules) {
    rule.is_passed_over = false;
    if (std::exchange(rule.automatic, nullptr) != nullptr) rule.alternative += " " + rule.name;
  }
  // The checker keeps no pattern as an expression, so each rule gets a twin that rewrites to its pattern. A
  // twin of a built-in rule would be checked only when a model needs it, so every function is checked.
  std::vector<RuleText> doubled = given_.rules;
  for (RuleText twin : given_.rules) {
    twin.rewrite = twin.match;
    twin.when = nullptr;
    doubled.push_back(std::move(twin));
  }
  const bool has_built_in =
      std::ranges::any_of(doubled, [](const RuleText& rule) { return rule.match->built_in; });
  checked_ = minizinc::check(sources, library_, doubled, runtime_,
                             {.check_everything = has_built_in, .model_only = true});
  for (const minizinc::CheckedRule& rule : checked_.rules) {
    if (rule.rule.rank >= typed_.size()) {
      typed_[rule.rule.rank - typed_.size()].pattern = without_preamble(rule.result);
      continue;
    }
    TypedRule& typed = typed_[rule.rule.rank];
    typed = {&given_.rules[rule.rule.rank], &rule, typed.pattern,
             rule.guard ? without_preamble(*rule.guard) : nullptr, without_preamble(rule.result)};
  }
}

std::vector<Substitution> generalisations(const Typed& general, const Typed& special) {
  return extend(general, special, {});
}

bool is_tried_before(const TypedRule& earlier, const TypedRule& later, bool at_root) {
  const Rule& first = earlier.checked->rule;
  const Rule& second = later.checked->rule;
  const bool is_chosen_with_it =
      earlier.text->job.empty() ||
      (earlier.text->job == later.text->job && earlier.text->alternative == later.text->alternative);
  return first.rank < second.rank && is_chosen_with_it && !earlier.text->implies && !later.text->implies &&
         first.first_stage <= second.first_stage && (at_root || !first.root_only) &&
         (first.is_matched_by_operator || !second.is_matched_by_operator) &&
         (first.is_matched_by_client || !second.is_matched_by_client);
}

std::optional<size_t> find_hider(const std::vector<TypedRule>& rules, size_t position) {
  const TypedRule& later = rules[position];
  for (size_t i = 0; i < position; ++i) {
    if (!is_tried_before(rules[i], later, later.text->root_only)) continue;
    for (const Substitution& substitution : generalisations(*rules[i].pattern, *later.pattern)) {
      if (always_fires(rules[i], later, substitution)) return i;
    }
  }
  return {};
}

}  // namespace rewrite::check
