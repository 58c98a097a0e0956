// The evaluator alone: no rule is loaded, so an operator on variables stays as it is.
#include "../check/bench.hpp"
#include "minizinc/evaluate/compiler.hpp"
#include "minizinc/primitives/show.hpp"

namespace rewrite::test {
namespace {

/// Checks, compiles and runs one expression, which may call the functions among `items`.
std::string run(const std::string& expression, const std::string& items = "") {
  Bench bench(items);
  const Body body = bench->scopes.in_new_frame({}, [&] { return bench.check(expression); });
  Compiler compiler(bench.runtime, bench->checked);
  const Program::Lease machine = bench.runtime.lease();
  const Term value = compiler.executable(body).run(*machine);
  return value.is_undefined() ? "undefined: " + explain_undefined(*machine) : show(bench.runtime, value);
}

TEST_CASE("evaluator: fixed arithmetic truncates towards zero, and notices overflow") {
  CHECK(run("[-7 div 2, -7 mod 2, 2 * 3 - 10]") == "[-3, -1, -4]");
  CHECK_THROWS_WITH(run("4611686018427387902 + 1"), Contains("overflow"));
}

TEST_CASE("evaluator: an undefined value stops at the nearest formula or default") {
  CHECK(run("[5, 6][3] + 1") == "undefined: the index 3 is outside 1..2");
  CHECK(run("[1 div 0 = 1, not (1 div 0 = 1), 1 div 0 != 1]") == "[false, true, false]");
  CHECK(run("(let { constraint false } in 1) default 2") == "2");
}

TEST_CASE("evaluator: a fixed condition runs one branch") {
  CHECK(run("if 1 < 2 then 1 else assert(false, \"ran\", 2) endif") == "1");
  CHECK_THROWS_WITH(run("if 1 > 2 then 1 else assert(false, \"ran\", 2) endif"), "assertion failed: ran");
}

TEST_CASE("evaluator: loops nest to the right, and see the loops before them") {
  CHECK(run("[10 * i + j | i in 1..3, j in i..3 where i != j]") == "[12, 13, 23]");
  CHECK(run("sum(i in {1, 5}, k = i * i)(k)") == "26");
  CHECK(run("[exists(i in 1..0)(true), forall(i in 1..0)(false)]") == "[false, true]");
}

TEST_CASE("evaluator: a value kept from an inner loop is renewed when the outer one moves") {
  CHECK(run("[sum(k in 1..i)(k) + j | i in 1..3, j in 0..1]") == "[1, 2, 3, 4, 6, 7]");
}

TEST_CASE("evaluator: an array is read by its own index sets") {
  CHECK(run("array2d(0..1, 5..7, [1, 2, 3, 4, 5, 6])[1, 6]") == "5");
  CHECK(run("[| 1, 2 | 3, 4 |][.., 2]") == "[2, 4]");
}

TEST_CASE("evaluator: a call has a frame of its own, and a parameter's domain makes it partial") {
  const std::string items = "function int: fact(0..20: n) = if n = 0 then 1 else fact(n - 1) * n endif;";
  CHECK(run("fact(5)", items) == "120");
  CHECK(run("fact(21) default -1", items) == "-1");
}

TEST_CASE("the fixture compiles, solves and reports") {
  const std::string model = "var 1..3: x; var 1..3: y; constraint x + 1 < y;";
  for (const char* target : {"cp", "linear", "sat"})
    CHECK(solutions_of(model, {.target = target}) == std::set<std::string>{"x = 1;\ny = 3;"});
  CHECK_THAT(Compiled("var 1..3: x; constraint x > 1;").written(), Contains("var 2..3: x"));
  CHECK_THAT(Compiled("var 1..3: x; constraint x > 1;").after("presolve"), Contains("var 2..3: x"));
  CHECK(value_of("n + 1", "int: n;", {.json = R"({"n": 2})"}) == "3");
  CHECK_THAT(error_of("int: n = 1 div 0;"), Contains("model.mzn:1:"));
}

}  // namespace
}  // namespace rewrite::test
