#include "minizinc/check/identifiers.hpp"

#include <fmt/format.h>

#include "minizinc/check/enums.hpp"
#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/functions.hpp"
#include "minizinc/check/globals.hpp"
#include "minizinc/check/names.hpp"
#include "minizinc/check/overloads.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/library.hpp"
#include "rewrite/error.hpp"
#include "rewrite/spelling.hpp"

namespace rewrite::minizinc {

Typed Identifiers::check(const ast::Expression& expression) {
  const std::string& name = expression.text;
  if (const Frame::Local* local = scopes_.find(name)) {
    if (local->is_unbound) throw Error(expression.at, fmt::format("the pattern does not bind `{}`", name));
    return slot_reference(local->slot, local->type, expression.at);
  }
  if (const Names::Name* found = names_.find(name);
      found != nullptr && (scopes_.frame().sees_model || found->at.file->built_in)) {
    if (found->kind == Names::Name::Kind::global) return globals_.reference(found->index, expression.at);
    if (found->kind == Names::Name::Kind::member) return enums_.member(*found, expression.at);
    const ast::TypeInst& alias = names_.alias(*found).type;
    if (alias.base == ast::Base::domain && !alias.is_set) return checker_.check(*alias.domain);
    throw Error(expression.at, fmt::format("`{}` is a type, not a value", name));
  }
  if (const Resolution* atom = overloads_.resolve(name, {}, {}, expression.at, true))
    return functions_.invoke(*atom, {}, expression.at);
  Error error(expression.at, fmt::format("`{}` is not declared", name));
  std::vector<std::string_view> known;
  for (const Frame::Local& other : scopes_.frame().locals) known.emplace_back(other.name);
  std::ranges::copy(names_.all(), std::back_inserter(known));
  suggest(error, name, known);
  if (error.hints.empty()) suggest(error, name, library_.function_names());
  throw error;
}

}  // namespace rewrite::minizinc
