#include "minizinc/check/collections.hpp"

#include <fmt/format.h>

#include "minizinc/check/check.hpp"
#include "minizinc/check/coercions.hpp"
#include "minizinc/check/erasure.hpp"
#include "minizinc/check/expansions.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/form.hpp"
#include "minizinc/check/invariants.hpp"
#include "minizinc/check/literals.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/totality.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {
namespace {

void split_conjunction(Typed formula, std::vector<Typed>& parts) {
  if (formula.kind != Typed::Kind::apply || formula.builtin != "and")
    return parts.push_back(std::move(formula));
  for (Typed& part : formula.parts) split_conjunction(std::move(part), parts);
}

/// Whether `typed` reads `slot`, or calls a function and so might fail where it used not to be evaluated.
bool is_tied_to(const Typed& typed, std::uint32_t slot) {
  if (typed.kind == Typed::Kind::call || typed.kind == Typed::Kind::comprehension ||
      typed.builtin == "abort" || typed.builtin == "fix" ||
      (typed.kind == Typed::Kind::local && typed.slot == slot)) {
    return true;
  }
  return std::ranges::any_of(typed.parts, [&](const Typed& part) { return is_tied_to(part, slot); });
}

bool is_open_range(const ast::Expression& expression) {
  return expression.kind == ast::Kind::call && expression.operands.size() < 2 &&
         expression.text.find("..") != std::string::npos;
}

}  // namespace

Typed Collections::matrix(const ast::Expression& expression) {
  std::vector<Typed> parts;
  parts.reserve(expression.operands.size());
  for (const ast::Expression& element : expression.operands) parts.push_back(checker_.check(element));
  Typed values = coercions_.list_of(std::move(parts), literals_.shape(expression.shape), expression.at);
  if (expression.keys.empty()) return values;
  Typed rows = checker_.check(expression.keys[0]);
  Typed columns = checker_.check(expression.keys[1]);
  const Type type = Type::array_of(values.type.element(),
                                   {rows.type.element().enumeration, columns.type.element().enumeration});
  return primitive("with_headers", type, expression.at,
                   parts_of(std::move(values), std::move(rows), std::move(columns)));
}

Typed Collections::indexed(Typed keys, Typed values, Location at) {
  const Type& key = keys.type.element();
  std::vector<const Enumeration*> indices;
  for (const Type& part : key.base == Base::tuple ? key.fields() : std::vector{key}) {
    if (!coercion_cost(part, par_int))
      throw Error(at, fmt::format("an index must be a fixed integer or enum, not `{}`", to_string(part)));
    indices.push_back(part.enumeration);
  }
  Typed dimensions = integer_constant(std::ssize(indices));
  const Type type = Type::array_of(values.type.element(), std::move(indices));
  return primitive("with_keys", type, at,
                   parts_of(std::move(keys), std::move(values), std::move(dimensions)));
}

Typed Collections::to_set(Typed elements, Location at) {
  const Type element = elements.type.element();
  if (element.is_set || element.base > Base::real || (element.is_var && element.base == Base::real)) {
    throw Error(at, fmt::format("a set cannot hold `{}`", to_string(element)));
  }
  if (element.is_var) return expansions_.expand("array2set(a)", parts_of(std::move(elements)), at);
  return primitive("array2set", element.optional(false).set(), at, parts_of(std::move(elements)));
}

void Collections::add_loops(const ast::Generator& generator, bool is_folded, std::vector<Loop>& loops,
                            std::vector<Typed>& var_conditions) {
  Typed source =
      totality_.fixed_if_possible(Conditions::handed_up, [&] { return checker_.check(generator.source); });
  const Type type = source.type;
  const auto add = [&](Loop::Kind kind, const std::string& name, Typed from, const Type& element) {
    const std::uint32_t slot = scopes_.declare(name, element);
    scopes_.frame().key.push_back(scopes_.new_slot());
    loops.push_back({kind, name, slot, std::move(from), {}, {}, generator.at});
    return slot_reference(slot, element, generator.at);
  };
  if (const Typed* partial =
          options_.strict_totality && scopes_.is_in_model() ? find_partial(source) : nullptr) {
    Error error(partial->at, "this generator may be undefined");
    error.hints.emplace_back("give it a value for that case with `default`");
    throw error;
  }
  if (generator.is_assignment) {
    add(Loop::Kind::assignment, generator.names[0], std::move(source), type);
  } else if (type.is_array() || (type.is_set && !type.is_optional && type.base != Base::real)) {
    if (source.kind > Typed::Kind::global && (generator.names.size() > 1 || type.is_var)) {
      source = add(Loop::Kind::assignment, "", std::move(source), type);
    }
    for (const std::string& name : generator.names) {
      if (type.is_array()) {
        add(Loop::Kind::array, name, source, type.element());
      } else if (!type.is_var) {
        add(type.base == Base::boolean ? Loop::Kind::boolean_set : Loop::Kind::set, name, source,
            type.set(false));
      } else {
        Typed value = add(Loop::Kind::set, name, expansions_.expand("ub(a)", parts_of(source), generator.at),
                          type.par().set(false));
        var_conditions.push_back(
            expansions_.expand("a in b", parts_of(std::move(value), source), generator.at));
      }
    }
  } else {
    throw Error(
        generator.source.at,
        fmt::format("a generator runs over an array or a set of integers, not `{}`", to_string(type)));
  }
  if (!generator.condition) return;
  std::vector<Typed> conditions;
  const auto where = [&] {
    return coercions_.check_as(*generator.condition, var_bool, "a `where` condition");
  };
  // Elsewhere a fixed condition decides the length of an array, which cannot depend on variables.
  const bool may_vary = is_folded && scopes_.frame().conditions == Conditions::taken_in;
  split_conjunction(may_vary ? where() : totality_.fixed_if_possible(Conditions::ignored, where), conditions);
  for (Typed& condition : conditions) {
    if (condition.type.is_var) {
      var_conditions.push_back(std::move(condition));
      continue;
    }
    // The outermost loop that can decide the condition tests it.
    size_t level = loops.size() - 1;
    while (level > 0 && !is_tied_to(condition, loops[level].slot)) --level;
    loops[level].conditions.push_back(std::move(condition));
  }
}

Typed Collections::comprehension(const ast::Expression& expression) {
  const Scope scope(scopes_.frame());
  const Location at = expression.at;
  if (scopes_.is_in_model()) check_names_differ(expression);
  const bool is_folded = scopes_.frame().folded == &expression;
  std::vector<Loop> loops;
  std::vector<Typed> var_conditions;
  for (const ast::Generator& generator : expression.generators)
    add_loops(generator, is_folded, loops, var_conditions);
  Typed element = checker_.check(expression.operands[0]);
  if (!var_conditions.empty()) {
    Typed present =
        expansions_.expand("forall(a)", parts_of(coercions_.list_of(std::move(var_conditions), {}, at)), at);
    if (!element.type.optional().can_vary()) {
      throw Error(at,
                  fmt::format("a comprehension that depends on variables cannot have elements of type `{}`",
                              to_string(element.type)));
    }
    element = coercions_.choose(std::move(present), std::move(element),
                                constant(Term::absent(), Type().optional()), at);
  }
  if (!expression.keys.empty()) {
    Typed key = checker_.check(expression.keys[0]);
    const Type pair = Type::structure({key.type, element.type});
    element = primitive("tuple", pair, at, parts_of(std::move(key), std::move(element)));
  }
  Typed result{Typed::Kind::comprehension, Type::array_of(element.type), at};
  result.parts = parts_of(std::move(element));
  result.loops = std::move(loops);
  hoist_invariants(result, scopes_.frame());
  if (expression.keys.empty()) return result;
  return scopes_.with(std::move(result), [&](const Typed& pairs) {
    return indexed(erasure_.field(pairs, "1", at), erasure_.field(pairs, "2", at), at);
  });
}

/// One index of an access. A range that lacks an end takes it from the array's index set.
Typed Collections::index(const ast::Expression& expression, const Typed& array, size_t dimension) {
  const Enumeration* enumeration = array.type.indices()[dimension];
  Typed value;
  if (is_open_range(expression)) {
    Type set = int_set;
    set.enumeration = enumeration;
    const auto end = [&](std::string_view which) {
      return primitive(which, set.set(false), expression.at,
                       parts_of(array, integer_constant(static_cast<std::int64_t>(dimension))));
    };
    const std::string& name = expression.text;
    Typed low = expression.operands.empty() || name.starts_with('o') ? end("first_index")
                                                                     : checker_.check(expression.operands[0]);
    Typed high = expression.operands.empty() || name.ends_with('o') ? end("last_index")
                                                                    : checker_.check(expression.operands[0]);
    std::string closed = name;
    std::erase(closed, 'o');
    value = checker_.call(closed, parts_of(std::move(low), std::move(high)), expression.at);
  } else {
    value = checker_.check(expression);
  }
  const Type& type = value.type;
  const bool is_enum_wrong = enumeration != nullptr && type.enumeration != enumeration &&
                             type.base != Base::bottom && scopes_.is_in_model();
  if (type.base > Base::integer || (type.is_set && type.is_var) || is_enum_wrong) {
    throw Error(expression.at,
                fmt::format("this index must be `{}`, not `{}`",
                            enumeration != nullptr ? enumeration->name : "int", to_string(type)));
  }
  Type wanted = type;
  wanted.base = Base::integer;
  return coercions_.coerce(std::move(value), wanted);
}

Typed Collections::access(const ast::Expression& expression) {
  const Location at = expression.at;
  Typed subject = checker_.check(expression.operands[0]);
  if (subject.type.is_set && !subject.type.is_var) {
    const Type members = Type::array_of(subject.type.set(false));
    subject = coercions_.coerce(std::move(subject), members);
  }
  if (!subject.type.is_array()) throw Error(at, fmt::format("`{}` is not an array", to_string(subject.type)));
  const size_t count = expression.operands.size() - 1;
  if (count != subject.type.indices().size()) {
    throw Error(
        at, fmt::format("`{}` takes {} {}, not {}", to_string(subject.type), subject.type.indices().size(),
                        subject.type.indices().size() == 1 ? "index" : "indices", count));
  }
  const auto build = [&](Typed array) -> Typed {
    std::vector<Typed> indices;
    for (size_t i = 0; i < count; ++i) indices.push_back(index(expression.operands[i + 1], array, i));
    Type element = array.type.element();
    std::vector<const Enumeration*> kept;
    for (size_t i = 0; i < count; ++i) {
      if (indices[i].type.is_set) kept.push_back(array.type.indices()[i]);
    }
    const bool varies = std::ranges::any_of(indices, [](const Typed& index) { return index.type.is_var; });
    if (std::ranges::any_of(indices, [](const Typed& index) { return index.type.is_optional; })) {
      if (element.parts)
        throw Error(at, fmt::format("an optional index cannot select `{}`", to_string(element)));
      std::vector<std::string> present;
      std::vector<std::string> values;
      for (size_t i = 0; i < count; ++i) {
        present.push_back(fmt::format("occurs({:c})", 'b' + i));
        values.push_back(fmt::format("deopt({:c})", 'b' + i));
      }
      indices.insert(indices.begin(), std::move(array));
      return expansions_.expand(
          fmt::format("if {} then a[{}] else <> endif", fmt::join(present, " /\\ "), fmt::join(values, ", ")),
          std::move(indices), at);
    }
    if (varies && !element.can_vary())
      throw Error(at, fmt::format("an index that is a variable cannot select `{}`", to_string(element)));
    indices.insert(indices.begin(), std::move(array));
    if (kept.empty()) return {Typed::Kind::access, varies ? element.var() : element, at, std::move(indices)};
    if (!varies) return primitive("slice", Type::array_of(element, std::move(kept)), at, std::move(indices));
    std::vector<std::string> keys;
    std::vector<std::string> loops;
    std::vector<std::string> values;
    for (size_t i = 1; i <= count; ++i) {
      values.push_back(indices[i].type.is_set ? keys.emplace_back(fmt::format("i{}", i))
                                              : fmt::format("{:c}", 'a' + i));
      if (indices[i].type.is_set) loops.push_back(fmt::format("i{} in {:c}", i, 'a' + i));
    }
    return expansions_.expand(fmt::format("[({}): a[{}] | {}]", fmt::join(keys, ", "),
                                          fmt::join(values, ", "), fmt::join(loops, ", ")),
                              std::move(indices), at);
  };
  if (std::ranges::none_of(expression.operands, is_open_range)) return build(std::move(subject));
  return scopes_.with(std::move(subject), build);
}

}  // namespace rewrite::minizinc
