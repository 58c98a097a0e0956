// Brings each comparison into the form `key relation probe`, whichever way round it is written.
#include "minizinc/evaluate/filter.hpp"

namespace rewrite::minizinc {
namespace {

using Addends = std::vector<Addend>;

std::optional<Relation> relation_of(std::string_view builtin) {
  static const std::map<std::string_view, Relation> relations{
      {"equal", Relation::equal}, {"not_equal", Relation::not_equal}, {"at_most", Relation::at_most},
      {"less", Relation::less},   {"at_least", Relation::at_least},   {"greater", Relation::greater}};
  const auto found = relations.find(builtin);
  return found == relations.end() ? std::nullopt : std::optional(found->second);
}

Relation negated(Relation relation) {
  using enum Relation;
  constexpr std::array opposites{not_equal, equal, greater, at_least, less, at_most, not_in, in};
  return opposites[static_cast<size_t>(relation)];
}

/// With the two sides exchanged.
Relation mirrored(Relation relation) {
  using enum Relation;
  constexpr std::array images{equal, not_equal, at_least, greater, at_most, less};
  return images[static_cast<size_t>(relation)];
}

void add_addends(const Typed& number, int sign, Addends& addends) {
  if (number.builtin == "negate") return add_addends(number.parts[0], -sign, addends);
  if (number.builtin != "add" && number.builtin != "subtract") return addends.push_back({number, sign});
  add_addends(number.parts[0], sign, addends);
  add_addends(number.parts[1], number.builtin == "add" ? sign : -sign, addends);
}

bool is_integer(const Typed& typed) { return typed.type.is_plain(Base::integer); }
bool is_integer_set(const Typed& typed) {
  return typed.type.is_set && !typed.type.is_optional && typed.type.base == Base::integer;
}

bool is_empty_set(const Typed& typed) {
  if (typed.kind == Typed::Kind::constant) return typed.value == flat::empty_set;
  return typed.builtin == "array2set" && typed.parts[0].parts.empty();
}

bool is_integer_constant(const Typed& typed) {
  return typed.kind == Typed::Kind::constant && typed.value.is_integer();
}

class FilterBuilder {
 public:
  FilterBuilder(Filter& all, std::uint32_t slot) : all_(all), slot_(slot) {}

  void add(const Typed& formula, bool value) {
    if (!varies(formula)) return;
    const std::string_view name = formula.builtin;
    if (name == "not") return add(formula.parts[0], !value);
    if (name == "and" || name == "or") return add_junction(formula, {value, value}, (name == "or") == value);
    if (name == "implies") return add_junction(formula, {!value, value}, value);
    if (name == "implied_by") return add_junction(formula, {value, !value}, value);
    const size_t before = all_.tests.size();
    if (const std::optional<Relation> relation = relation_of(name))
      add_comparison(formula.parts[0], value ? *relation : negated(*relation), formula.parts[1]);
    if (name == "member") add_membership(formula.parts[0], formula.parts[1], value);
    if (all_.tests.size() == before)
      all_.tests.push_back({Scale::integer, {{formula}}, value ? Relation::not_equal : Relation::equal, {}});
  }

  void add_nonzero(const Typed& number) {
    if (!varies(number)) return;
    if (number.type.is_formula()) return add(number, true);
    if (number.builtin == "to_integer" || number.builtin == "to_real") return add_nonzero(number.parts[0]);
    if (is_integer(number) || number.type.is_plain(Base::real))
      all_.tests.push_back(
          {is_integer(number) ? Scale::integer : Scale::real, {{number}}, Relation::not_equal, {}});
  }

 private:
  bool varies(const Typed& typed) const { return reads_slot(typed, slot_); }

  void add_junction(const Typed& formula, std::array<bool, 2> values, bool is_union) {
    Filter either{.is_union = true};
    for (size_t i = 0; i < values.size(); ++i) {
      Filter& own = is_union ? either.parts.emplace_back() : all_;
      FilterBuilder(own, slot_).add(formula.parts[i], values[i]);
    }
    if (is_union && std::ranges::none_of(either.parts, &Filter::passes_all))
      all_.parts.push_back(std::move(either));
  }

  void add_comparison(const Typed& left, Relation relation, const Typed& right) {
    if (add_overlap(left, relation, right) || add_overlap(right, mirrored(relation), left)) return;
    if (is_integer(left) && is_integer(right)) {
      if (!add_distance(left, relation, right) && !add_distance(right, mirrored(relation), left))
        add_linear(left, 1, relation, right);
      return;
    }
    if (varies(left) == varies(right)) return;
    if (varies(right)) return add_comparison(right, mirrored(relation), left);
    if (left.type.is_plain(Base::real) && right.type.is_plain(Base::real)) {
      all_.tests.push_back({Scale::real, {{left}}, relation, {{right}}});
    } else if (relation == Relation::equal) {
      all_.tests.push_back({Scale::identity, {{left}}, relation, {{right}}});
    }
  }

  /// `sign * left relation right`.
  void add_linear(const Typed& left, int sign, Relation relation, const Typed& right) {
    Addends difference;
    add_addends(left, sign, difference);
    add_addends(right, -1, difference);
    const auto first =
        std::ranges::find_if(difference, [&](const Addend& addend) { return varies(addend.value); });
    if (first == difference.end()) return;
    const int turn = first->sign;
    KeyTest test{Scale::integer, {}, turn > 0 ? relation : mirrored(relation), {}};
    for (Addend& addend : difference) {
      const bool is_key = varies(addend.value);
      addend.sign *= is_key ? turn : -turn;
      (is_key ? test.key : test.probe).push_back(std::move(addend));
    }
    all_.tests.push_back(std::move(test));
  }

  /// `abs(a) <= b` is `a <= b` and `-a <= b`.
  bool add_distance(const Typed& distance, Relation relation, const Typed& limit) {
    const bool is_limited =
        relation == Relation::equal || relation == Relation::at_most || relation == Relation::less;
    if (distance.builtin != "abs" || !is_limited || varies(limit)) return false;
    for (const int sign : {1, -1})
      add_linear(distance.parts[0], sign, relation == Relation::less ? relation : Relation::at_most, limit);
    return true;
  }

  /// `a intersect b != {}` and `card(a intersect b) > 0` say that two sets share a member.
  bool add_overlap(const Typed& subject, Relation relation, const Typed& other) {
    const bool counts = subject.builtin == "card";
    const Typed& common = counts ? subject.parts[0] : subject;
    if (common.builtin != "intersect" || !std::ranges::all_of(common.parts, is_integer_set) ||
        varies(common.parts[0]) == varies(common.parts[1]))
      return false;
    const bool is_nonempty =
        counts ? is_integer_constant(other) && excludes_zero(relation, other.value.as_integer())
               : relation == Relation::not_equal && is_empty_set(other);
    const size_t key = varies(common.parts[0]) ? 0 : 1;
    if (is_nonempty)
      all_.tests.push_back({Scale::members, {{common.parts[key]}}, Relation::in, {{common.parts[1 - key]}}});
    return is_nonempty;
  }

  static bool excludes_zero(Relation relation, flat::Integer limit) {
    return (relation == Relation::not_equal && limit == 0) || (relation == Relation::greater && limit >= 0) ||
           ((relation == Relation::at_least || relation == Relation::equal) && limit > 0);
  }

  void add_membership(const Typed& number, const Typed& set, bool value) {
    if (!is_integer(number) || !is_integer_set(set)) return;
    if (value && set.builtin == "range" && std::ranges::all_of(set.parts, is_integer)) {
      add_linear(number, 1, Relation::at_least, set.parts[0]);
      add_linear(number, 1, Relation::at_most, set.parts[1]);
    } else if (!varies(set)) {
      all_.tests.push_back({Scale::integer, {{number}}, value ? Relation::in : Relation::not_in, {{set}}});
    } else if (value && !varies(number)) {
      all_.tests.push_back({Scale::members, {{set}}, Relation::equal, {{number}}});
    }
  }

  Filter& all_;
  std::uint32_t slot_;
};

}  // namespace

void add_formula(Filter& all, const Typed& formula, bool value, std::uint32_t slot) {
  FilterBuilder(all, slot).add(formula, value);
}

void add_nonzero(Filter& all, const Typed& number, std::uint32_t slot) {
  FilterBuilder(all, slot).add_nonzero(number);
}

}  // namespace rewrite::minizinc
