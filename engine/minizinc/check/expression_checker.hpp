#pragma once

#include "minizinc/typed.hpp"

namespace rewrite::minizinc {

/// How a pass has a part of its own input checked: a type-inst its domain, a function its body. It is the
/// only way from a pass to those above it.
class ExpressionChecker {
 public:
  ExpressionChecker() = default;
  ExpressionChecker(const ExpressionChecker&) = delete;
  ExpressionChecker& operator=(const ExpressionChecker&) = delete;
  virtual ~ExpressionChecker() = default;

  /// In the current frame.
  virtual Typed check(const ast::Expression& expression) = 0;
  /// A call on arguments that are checked already.
  virtual Typed call(const std::string& name, std::vector<Typed> arguments, Location at) = 0;
};

}  // namespace rewrite::minizinc
