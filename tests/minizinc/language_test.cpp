// The specification's type rules, conditions under fixed operators, JSON data, and what adds to the output.
#include <catch2/catch.hpp>

#include "fixture.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;
using Texts = std::set<std::string>;

TEST_CASE("what the type rules forbid is an error at its place") {
  const std::string enums = "enum X = {A, B}; enum Y = {C, D}; array[1..2] of int: plain = [1, 2];";
  const std::map<std::string, std::string> faults{
      {"predicate p(set(2) of 1..5: s) = true;",
       "only a variable's declaration can give a set's cardinality"},
      {"type T = array[i in 1..2] of int;", "only a variable's declaration can name its indices"},
      {"array[var 1..2] of int: a;", "an index set is"},
      {"array[0..infinity] of int: a;", "must start at 1"},
      {"$T: v = 1;", "type variable"},
      {"function int: f(array[$T] of $T: a) = 1;", "both for index sets and for a type"},
      {"any: v; v = 1;", "`any` needs a value in the declaration"},
      {"var set of bool: s;", "not Booleans"},
      {"predicate p(int: k, int: k) = true;", "already declared"},
      {"predicate p(int: j = 1, int: k) = true;", "without a default follows"},
      {"int: k = let { int: v = 3; int: v = 4 } in v;", "already declared"},
      {"int: k = sum(i in X, i in Y)(1);", "already declared"},
      {"annotation mark; annotation mark;", "already declared"},
      {"annotation plain;", "already declared"},
      {"array[X] of int: a = plain;", "must be `array[X] of int`"},
      {"int: k = let { array[X] of int: a = plain } in a[A];", "must be `array[X] of int`"},
      {"constraint A = C;", "cannot compare"},
      {"ann: a; constraint a < a;", "annotations have no order"},
      {"function any $T: unused(any $T: v) = missing;", "`missing` is not declared"},
      {"predicate p(int: k) :: missing = true;", "`missing` is not declared"},
      {"predicate p(int: k) :: 3 = true;", "must be `ann`"},
  };
  for (const auto& [item, message] : faults) {
    CAPTURE(item);
    CHECK_THAT(error_of(enums + item), Contains("model.mzn:1:") && Contains(message));
  }
}

TEST_CASE("of two generic overloads, the one that says more of its argument is chosen") {
  const std::string items =
      "function int: f(any $T: a) = 1; function int: f($T: a) = 2;"
      "function int: f(set of $T: a) = 3;";
  CHECK(value_of("[f(<>), f(5), f({5})]", items) == "[1, 2, 3]");
}

TEST_CASE("enum2int takes optional sets") {
  CHECK(value_of("(enum2int(s), enum2int([s, <>]))", "enum E = {A, B}; opt set of E: s = E;") ==
        "(1..2, [1..2, <>])");
}

TEST_CASE("without debugging, a debugging call does not evaluate its arguments") {
  CHECK(output_of(
            R"mzn(constraint trace_dbg("\([1][2])") /\ assert_dbg(1 div 0 = 1, "no"); output "fine";)mzn") ==
        "fine");
}

TEST_CASE("a condition for being defined survives a fixed operator") {
  const std::string items =
      "var -1..1: y; test anything(var int: z) = true; test small(var int: z) = ub(1 div z) < 9;"
      "test relayed(var -5..5: z) = small(z); function int: top(var int: z) = ub(1 div z);";
  // Each holds unless y = 0.
  for (const std::string formula :
       {"ub(1 div y) >= 0", "anything(1 div y)", "small(y)", "relayed(y)", "top(y) < 9",
        "length([1 div y]) = 1", "card(dom([1, 2][y * y])) > 0", "(1 div y, 3).2 = 3",
        "bool2int(ub(1 div y) < 9) = 1", "(ub(1 div y) default 9) < 9",
        "if ub(1 div y) < 9 then true else false endif", "forall(i in 1..ub(1 div y))(i > 0)",
        "exists(i in 1..2 where ub(1 div y) < 9)(true)", "sum(i in 1..2 where i > 1 /\\ small(y))(i) = 2"}) {
    CAPTURE(formula);
    std::string model = items;
    model.append("var bool: b; constraint b <-> (").append(formula).append("); output show((y, b));");
    CHECK(solutions_of(model, {.target = "sat"}) == Texts{"(-1, true)", "(0, false)", "(1, true)"});
  }
  CHECK(solutions_of(items + "int: k = ub(1 div y);", {.target = "sat"}) == Texts{"y = -1;", "y = 1;"});
}

TEST_CASE("a fixed condition that decides a length or a text stays fixed") {
  const std::string items =
      "var -1..1: y; array[int] of int: a = [i | i in 1..2 where ub(1 div y) < 9];"
      "string: s = if ub(1 div y) < 9 then \"small\" else \"large\" endif;";
  CHECK(solutions_of(items + "output s ++ show(a);", {.target = "sat"}) == Texts{"small[1, 2]"});
}

TEST_CASE("a whole float in JSON is an integer wherever one is declared") {
  const std::string items =
      "int: n; array[int, int] of int: m; set of int: s; record(int: k, float: f): r;"
      "enum E = {A, B}; E: e;";
  const std::string json =
      R"({"n": 7.0, "m": [[1, 2.0], [3e2, -4.0]], "s": {"set": [[1.0, 3.0]]}, "r": {"k": 1.0, "f": 2.0}, "e": 2.0})";
  CHECK(value_of("(n, array1d(m), s, r, e)", items, {.json = json}) ==
        "(7, [1, 2, 300, -4], 1..3, (f: 2.0, k: 1), B)");
  CHECK_THAT(error_of("int: n;", {.json = R"({"n": 7.5})"}), Contains("must be `int`, not `float`"));
  CHECK_THAT(error_of("int: n;", {.json = R"({"n": 1e17})"}),
             Contains("too large to be read as an exact integer"));
}

TEST_CASE("JSON can define anonymous members, and a record may have the keys of a member") {
  CHECK(value_of("card(Seat)", "enum Seat;", {.json = R"({"Seat": ["Driver", {"i": {"set": [[1, 2]]}}]})"}) ==
        "3");
  CHECK(value_of("r.e", "record(string: e): r;", {.json = R"({"r": {"e": "text"}})"}) == "\"text\"");
}

TEST_CASE("a local variable that is marked output is printed, once for each copy") {
  CHECK(solutions_of("constraint forall(i in 1..2)(let { var i..i: y :: output } in y > 0);") ==
        Texts{"'y@1.36-56|i=1@1.19|forall@1.12-68' = 1;\n'y@1.36-56|i=2@1.19|forall@1.12-68' = 2;"});
}

TEST_CASE("a constraint's section is evaluated on each solution") {
  CHECK(solutions_of(R"mzn(var 1..2: x; constraint output_to_section("s", "x is \(x)");)mzn") ==
        Texts{"x is 1", "x is 2"});
  CHECK(solutions_of(R"(var 1..2: x :: no_output; predicate p(var int: v) = output_to_json_section("s", [v]);
                        constraint p(x + 1);)") == Texts{"[2]", "[3]"});
}

TEST_CASE("the output can hold the log, the data and the solution as JSON") {
  CHECK(output_of(R"(constraint trace_logstream("seen"); output logstream_to_string();)") == "seen");
  CHECK(output_of("int: n; int: m = 1; n = 3; output outputJSONParameters();") == "{\n  \"n\" : 3\n}");
  CHECK(solutions_of("var 4..4: x; output outputJSON();") == Texts{"{\n  \"x\" : 4\n}"});
}

TEST_CASE("the experimental library works as far as a solver is not needed, and says where one is") {
  CHECK(solutions_of(R"(include "experimental/all.mzn"; var 1..2: x; constraint assume([x > 1]);)") ==
        Texts{"x = 2;"});
  CHECK_THAT(
      error_of(R"(include "experimental/on_restart.mzn"; var 1..2: x; constraint basic_lns(x = sol(x));)"),
      Contains("needs a solver whose library has the `on_restart` constraints"));
  CHECK_THAT(
      error_of(R"(include "experimental/blackbox.mzn"; var 1..2: x; constraint blackbox([x], [], [x], []);)"),
      Contains("not supported"));
}

TEST_CASE("a predicate can ask whether it stands at the root") {
  const std::string items =
      "predicate p(var int: v) = v = if mzn_in_root_context(v) then 1 else 2 endif; var 1..3: x;";
  CHECK(solutions_of(items + "constraint p(x);") == Texts{"x = 1;"});
  CHECK(solutions_of(items + "constraint p(x) \\/ x = 3;") == Texts{"x = 2;", "x = 3;"});
}

TEST_CASE("select_from_index renumbers the dimension that it cuts") {
  CHECK(value_of("select_from_index_2([| 1, 2, 3 | 4, 5, 6 |], {1, 3}) = [| 1, 3 | 4, 6 |]") == "true");
}

}  // namespace
}  // namespace rewrite::test
