// Comparisons of tuples and records, which stdlib/builtins/structures.mzn defines.
#include <catch2/catch.hpp>

#include "fixture.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;
using Texts = std::set<std::string>;

TEST_CASE("tuples of variables are ordered as the numbers that their fields spell") {
  const std::string items =
      "array[1..6] of var 0..1: d; any: x = (d[1], d[2] = 1, d[3]); any: y = (d[4], d[5] = 1, d[6]);"
      "var int: m = 4 * d[1] + 2 * d[2] + d[3]; var int: n = 4 * d[4] + 2 * d[5] + d[6];";
  for (const std::string name : {"=", "!=", "<", "<=", ">", ">="}) {
    CAPTURE(name);
    std::string model = items;
    model.append("constraint (x ").append(name).append(" y) xor (m ").append(name).append(" n);");
    CHECK(solutions_of(model, {.target = "sat"}).empty());
  }
  CHECK(solutions_of(items + "constraint x < y;", {.target = "sat"}).size() == 8 * 7 / 2);
}

TEST_CASE("records are ordered by the names of their fields, and structures nest") {
  CHECK(solutions_of("var 1..3: v; constraint (b: 1, a: v) < (a: 2, b: 2);") == Texts{"v = 1;", "v = 2;"});
  CHECK(solutions_of("var 1..3: v; constraint (v,) >= (2.5,);") == Texts{"v = 3;"});
  CHECK(solutions_of("var opt 1..2: v; constraint [(\"s\", (k: [v]))] = [(\"s\", (k: [<>]))];") ==
        Texts{"v = <>;"});
}

TEST_CASE("a partial field makes the comparison false, and an equation at the root leaves no constraint") {
  CHECK(solutions_of("var 0..1: v; constraint not ((1 div v, 1) != (5, 1));") == Texts{"v = 0;"});
  CHECK_THAT(
      Compiled("tuple(var 1..3, var bool): s; tuple(var 1..3, var bool): t; constraint s = t;").written(),
      !Contains("constraint"));
}

TEST_CASE("structures of different types are not compared") {
  for (const std::string other : {"(1, 2, 3)", "(a: 1, b: 2)", "(B, 1)", "1"})
    CHECK_THAT(error_of("enum E = {A}; enum F = {B}; var E: v; constraint (v, 1) = " + other + ";"),
               Contains("no `=` takes"));
}

}  // namespace
}  // namespace rewrite::test
