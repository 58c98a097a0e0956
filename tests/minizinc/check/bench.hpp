#pragma once

#include <catch2/catch.hpp>

#include "../fixture.hpp"
#include "minizinc/check/checker.hpp"

namespace rewrite::test {

using namespace minizinc;
using Catch::Contains;

/// The inputs of the checker, for these items and no rules.
struct Inputs {
  explicit Inputs(const std::string& items = "") { library.add_model(file(items)); }

  const SourceFile& file(const std::string& text) { return sources.add({"text", text, false, {}}); }
  ast::Expression expression(const std::string& text) { return parse_expression(whole(file(text))); }
  ast::TypeInst type_inst(const std::string& text) { return parse_type_inst(whole(file(text))); }

  Sources sources;
  Library library{sources, home() / "stdlib", {}};
  Runtime runtime;
  CheckOptions options;
};

/// The passes, once the names of these items are known and before any item is checked.
struct Bench : Inputs {
  explicit Bench(const std::string& items = "") : Inputs(items) { checker.declare({}); }

  Passes* operator->() { return &checker.passes(); }
  Typed check(const std::string& text) { return checker.passes().check(expression(text)); }
  Type type(const std::string& text) { return checker.passes().types.type_of(type_inst(text)); }
  std::string type_of(const std::string& text) { return to_string(check(text).type); }

  Checker checker{sources, library, runtime, options};
};

}  // namespace rewrite::test
