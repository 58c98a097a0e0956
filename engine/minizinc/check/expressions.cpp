#include "minizinc/check/expressions.hpp"

#include <fmt/format.h>

#include <numeric>

#include "minizinc/check/agenda.hpp"
#include "minizinc/check/annotations.hpp"
#include "minizinc/check/calls.hpp"
#include "minizinc/check/coercions.hpp"
#include "minizinc/check/collections.hpp"
#include "minizinc/check/erasure.hpp"
#include "minizinc/check/expansions.hpp"
#include "minizinc/check/identifiers.hpp"
#include "minizinc/check/lets.hpp"
#include "minizinc/check/literals.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/check/totality.hpp"
#include "rewrite/error.hpp"
#include "rewrite/threads.hpp"

namespace rewrite::minizinc {
namespace {

bool may_abort(const Typed& typed) {
  check_stack();
  return typed.builtin == "abort" || std::ranges::any_of(typed.parts, may_abort);
}

/// Whether a variable condition could choose this branch of an `if`. It would evaluate the others too.
bool is_choosable(const Typed& branch) { return branch.type.can_vary() && !may_abort(branch); }

}  // namespace

using ast::Kind;

Typed Expressions::check(const ast::Expression& expression) {
  check_stack();
  Typed typed = check_bare(expression);
  if (!expression.annotations.empty())
    typed = annotations_.annotate(std::move(typed), expression.annotations);
  if (scopes_.frame().is_output) typed.type = typed.type.par();
  totality_.keep_conditions(typed);
  agenda_.wake(typed.type);
  return typed;
}

Typed Expressions::check_bare(const ast::Expression& expression) {
  const Location at = expression.at;
  switch (expression.kind) {
    case Kind::integer:
      return Literals::integer(expression.integer, at);
    case Kind::real:
      return literals_.real(expression.real, at);
    case Kind::boolean:
      return constant(Term::boolean(expression.integer != 0), par_bool, at);
    case Kind::string:
      return literals_.text(expression.text, at);
    case Kind::infinity:
      return constant(Term::integer(Term::infinity), par_int, at);
    case Kind::absent:
      return constant(Term::absent(), Type().optional(), at);
    case Kind::anonymous:
      return erasure_.fresh(erasure_.describe_unconstrained(par_int.var()), Type().var(), "_", at);
    case Kind::identifier:
      return identifiers_.check(expression);
    case Kind::call:
      return calls_.check(expression);
    case Kind::set:
      return collections_.to_set(coercions_.literal_list(expression.operands, at), at);
    case Kind::integer_set:
      return literals_.integer_set(expression);
    case Kind::array:
      return coercions_.literal_list(expression.operands, at);
    case Kind::integers:
      return literals_.integers(expression);
    case Kind::matrix:
      return collections_.matrix(expression);
    case Kind::indexed_array:
      return Collections::indexed(coercions_.literal_list(expression.keys, at),
                                  coercions_.literal_list(expression.operands, at), at);
    case Kind::array_comprehension:
      return collections_.comprehension(expression);
    case Kind::set_comprehension:
      return collections_.to_set(collections_.comprehension(expression), at);
    case Kind::tuple:
    case Kind::record:
      return structure(expression);
    case Kind::access:
      return collections_.access(expression);
    case Kind::field:
      return erasure_.field(check(expression.operands[0]), expression.text, at);
    case Kind::conditional:
      return conditional(expression);
    case Kind::let:
      return lets_.check(expression);
  }
  return {};
}

Typed Expressions::conditional(const ast::Expression& expression) {
  const std::vector<ast::Expression>& operands = expression.operands;
  const auto condition = [&](size_t i) { return coercions_.check_as(operands[i], var_bool, "a condition"); };
  const auto as_fixed = [&](size_t i) {
    return totality_.fixed_if_possible(Conditions::ignored, [&] { return condition(i); });
  };
  const auto is_condition = [&](size_t i) { return i % 2 == 0 && i + 1 < operands.size(); };
  const size_t conditioned = scopes_.frame().conditioned;
  std::vector<Typed> parts;
  for (size_t i = 0; i < operands.size(); ++i) {
    parts.push_back(!is_condition(i)                                     ? check(operands[i])
                    : scopes_.frame().conditions == Conditions::taken_in ? condition(i)
                                                                         : as_fixed(i));
  }
  bool must_be_fixed = false;
  for (size_t i = 0; i < parts.size() && scopes_.frame().conditioned != conditioned; ++i)
    must_be_fixed |= !is_condition(i) && !is_choosable(parts[i]);
  for (size_t i = 0; must_be_fixed && is_condition(i); i += 2) parts[i] = as_fixed(i);
  return join_branches(std::move(parts), expression.at);
}

/// `parts` are conditions and branches in turn.
Typed Expressions::join_branches(std::vector<Typed> parts, Location at) {
  if (parts.size() % 2 == 0) {
    const Type type = parts[1].type;
    if (type.base == Base::boolean && !type.is_set) {
      parts.push_back(constant(Term::boolean(true), par_bool));
    } else if (type.base == Base::string) {
      parts.push_back(literals_.text(""));
    } else if (type.is_array()) {
      parts.push_back(coercions_.list_of({}, {}, at));
    } else if (type.base == Base::annotation) {
      parts.push_back(expansions_.expand("empty_annotation", {}, at));
    } else {
      throw Error(at, fmt::format("an `if` of type `{}` needs an `else`", to_string(type)));
    }
  }
  Typed result = std::move(parts.back());
  for (size_t i = parts.size() - 1; i > 0; i -= 2) {
    result = coercions_.choose(std::move(parts[i - 2]), std::move(parts[i - 1]), std::move(result), at);
  }
  return result;
}

Typed Expressions::structure(const ast::Expression& expression) {
  std::vector<size_t> order(expression.operands.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::string> labels = expression.labels;
  if (expression.kind == Kind::record) {
    std::ranges::sort(order, {}, [&](size_t i) { return expression.labels[i]; });
    std::ranges::sort(labels);
    if (const auto twice = std::ranges::adjacent_find(labels); twice != labels.end()) {
      throw Error(expression.at, fmt::format("the record has two fields named `{}`", *twice));
    }
  }
  std::vector<Typed> parts;
  std::vector<Type> types;
  types.reserve(order.size());
  for (const size_t i : order) types.push_back(parts.emplace_back(check(expression.operands[i])).type);
  return primitive("tuple", Type::structure(std::move(types), std::move(labels)), expression.at,
                   std::move(parts));
}

}  // namespace rewrite::minizinc
