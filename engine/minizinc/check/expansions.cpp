#include "minizinc/check/expansions.hpp"

#include "minizinc/check/expression_checker.hpp"
#include "minizinc/check/nodes.hpp"
#include "minizinc/check/scopes.hpp"
#include "minizinc/syntax/parser.hpp"
#include "rewrite/error.hpp"

namespace rewrite::minizinc {

Typed Expansions::expand(const std::string& text, std::vector<Typed> values, Location at) {
  auto known = parsed_.find(text);
  if (known == parsed_.end()) {
    known =
        parsed_.emplace(text, parse_expression(whole(sources_.add({"<built-in>", text, true, {}})))).first;
  }
  Frame inner{Owner::library,      false, scopes_.frame().is_output, {}, {}, scopes_.frame().key,
              scopes_.frame().size};
  Typed result;
  try {
    const Scopes::Enter enter(scopes_, inner);
    for (size_t i = 0; i < values.size(); ++i)
      scopes_.declare(std::string(1, static_cast<char>('a' + i)), values[i].type);
    result = checker_.check(known->second);
  } catch (Error& error) {
    error.passed(at, "");
    throw;
  }
  scopes_.frame().size = inner.size;
  scopes_.frame().uses.globals.merge(inner.uses.globals);
  scopes_.frame().uses.instances.insert(scopes_.frame().uses.instances.end(), inner.uses.instances.begin(),
                                        inner.uses.instances.end());
  result.at = at;
  for (size_t i = values.size(); i-- > 0;) {
    const Type type = result.type;
    result = {Typed::Kind::bind,   type, at, parts_of(std::move(values[i]), std::move(result)), {},
              inner.locals[i].slot};
  }
  return result;
}

}  // namespace rewrite::minizinc
