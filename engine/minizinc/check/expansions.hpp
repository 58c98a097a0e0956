#pragma once

#include <map>

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

class ExpressionChecker;
class Scopes;

/// Lets a pass state a derived form in MiniZinc, in terms of the library.
class Expansions {
 public:
  Expansions(Sources& sources, ExpressionChecker& checker, Scopes& scopes)
      : sources_(sources), checker_(checker), scopes_(scopes) {}

  /// `text`, with `values` under the names a, b, c…. It sees no name of the model.
  Typed expand(const std::string& text, std::vector<Typed> values, Location at);

 private:
  Sources& sources_;
  ExpressionChecker& checker_;
  Scopes& scopes_;
  std::map<std::string, ast::Expression> parsed_;
};

}  // namespace rewrite::minizinc
