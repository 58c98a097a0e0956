#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;
using Texts = std::set<std::string>;

std::string evaluate(const std::string& expression, const std::string& items = "") {
  const Texts texts = all_solutions(items + "output [show(" + expression + ")];");
  REQUIRE(texts.size() == 1);
  return *texts.begin();
}

TEST_CASE("a local variable that the body ignores must still be defined") {
  for (const std::string formula :
       {"(let { var int: n = 3 mod y } in true)", "(let { var int: n = [5, 6][y * y] } in 3) = 3",
        "(let { var int: n = 3 div y } in ub(n) >= 0)"}) {
    CAPTURE(formula);
    CHECK(all_solutions("var -1..1: y; constraint true <-> " + formula + ";") ==
          std::set<std::string>{"y = -1;", "y = 1;"});
    CHECK(all_solutions("var -1..1: y; constraint not (" + formula + ");") ==
          std::set<std::string>{"y = 0;"});
  }
  CHECK(all_solutions("var 1..2: y; int: top = let { var int: n = y + 1 } in ub(n); var top..3: z;").size() ==
        2);
}

TEST_CASE("fixed expressions have the values that the specification gives") {
  CHECK(evaluate("(-7 div 2, -7 mod 2, pow(2, 10), round(-2.5))") == "(-3, -1, 1024, -3)");
  CHECK(evaluate("(1..5 diff {2, 3}, {1, 2} < {1, 4}, card({1.0, 2.0}))") == "({1,4,5}, true, 2)");
  CHECK(evaluate("[| 1, 2, 3 | 4, 5, 6 |][.., 2]") == "[2, 5]");
  CHECK(evaluate("[i + j | i in 1..3, j = i * i where j > 1]") == "[6, 12]");
  CHECK(evaluate("([1, 2][3] default 9, <> default 1, sort_by([\"a\", \"b\"], [2, 1]))") ==
        R"((9, 1, ["b", "a"]))");
}

TEST_CASE("options leave out symmetry-breaking and redundant constraints") {
  const std::string model =
      "var 1..4: x; constraint symmetry_breaking_constraint(x != 1);"
      "constraint redundant_constraint(x != 2) /\\ implied_constraint(x != 3);";
  CHECK(all_solutions(model).size() == 1);
  CHECK(all_solutions(model, "-D mzn_ignore_symmetry_breaking_constraints=false").size() == 1);
  CHECK(all_solutions(model, "-D mzn_ignore_symmetry_breaking_constraints=true") ==
        Texts{"x = 1;", "x = 4;"});
  CHECK(all_solutions(model + "mzn_ignore_redundant_constraints = true;") ==
        Texts{"x = 2;", "x = 3;", "x = 4;"});
}

TEST_CASE("a labelled constraint stands at the root") {
  const auto flat = [](const std::string& label) {
    return run_model("include \"globals.mzn\"; array[1..3] of var 1..3: x; constraint " + label +
                     "(all_different(x) /\\ x[1] < x[2]);")
        .out;
  };
  CHECK_THAT(flat(""), Contains("all_different_int"));
  CHECK(flat("redundant_constraint") == flat(""));
  CHECK(flat("symmetry_breaking_constraint") == flat(""));
}

TEST_CASE("a model may include the file of a flat global") {
  CHECK(all_solutions(R"(include "nosets.mzn"; include "fzn_all_different_int.mzn";
      var 1..2: x; constraint fzn_all_different_int([x, 1]);)") == Texts{"x = 2;"});
  CHECK_THAT(run_model(R"(include "fzn_mine.mzn";)").err, Contains("cannot find the included file"));
}

TEST_CASE("a model that includes nosets.mzn has no set variables, and its user's rules still come first") {
  const Folder folder;
  folder.write("model.mzn", R"(include "nosets.mzn"; var set of 1..3: s; constraint card(s) = 2;)");
  folder.write("mine.yaml", "{vars: {s: var set of int}, rules: [{name: two, match: card(s), rewrite: 2}]}");
  CHECK_THAT(folder.rewrite("model.mzn").out, Contains("var bool") && !Contains("var set"));
  CHECK(solutions_in(folder.rewrite("--solve -a model.mzn").out).size() == 3);
  CHECK(solutions_in(folder.rewrite("--solve -a --rules mine.yaml model.mzn").out).size() == 8);
}

TEST_CASE("a Boolean matrix is drawn with its indices") {
  CHECK(all_solutions("output [show_array2d_bool(array2d(-1..0, 9..10, [true, false, false, true]))];") ==
        Texts{"    1\n   90\n-1 █ \n 0  █"});
}

TEST_CASE("an array with enum indices can be given integer ones") {
  CHECK(evaluate("index_set(index2int(a))", "enum E = {A, B}; array[E] of int: a = [5, 6];") == "1..2");
}

TEST_CASE("recursion on shared subproblems is remembered") {
  const std::string fibonacci =
      "function int: fib(int: n) = if n < 2 then n else fib(n - 1) + fib(n - 2) endif;";
  CHECK(evaluate("f", fibonacci + "int: f = fib(80);") == "23416728348467685");
}

TEST_CASE("enums keep their names through constructors") {
  const std::string enums = "enum A = {P, Q}; enum B = {None} ++ Some(A);";
  CHECK(evaluate("(B, Some^-1(max(B)), enum_next(None))", enums) == "({None, Some(P), Some(Q)}, Q, Some(P))");
  CHECK(run_model(enums + "constraint P in B;").status == 1);
}

TEST_CASE("an optional variable is absent once") {
  CHECK(all_solutions("var opt 1..2: x;") == Texts{"x = <>;", "x = 1;", "x = 2;"});
  CHECK(all_solutions("var set of 1..3: s; constraint sum(i in s)(i) = 3;") ==
        Texts{"s = 1..2;", "s = 3..3;"});
}

TEST_CASE("a variable can choose between records") {
  CHECK(all_solutions(R"(
    array[1..2] of record(int: size, opt bool: kept): items = [(size: 4, kept: <>), (size: 7, kept: true)];
    var 0..3: i;
    any: chosen :: output = items[i];)") ==
        Texts{"i = 1;\nchosen = (kept: <>, size: 4);", "i = 2;\nchosen = (kept: true, size: 7);"});
}

TEST_CASE("a free local variable is legal in a positive context alone") {
  const std::string items =
      "predicate even(var int: x) = let { var 0..4: half; var bool: b } in b /\\ x = 2 * half; var 1..4: z;";
  CHECK(all_solutions(items + "constraint even(z) \\/ z = 1;") == Texts{"z = 1;", "z = 2;", "z = 4;"});
  const Run negated = run_model(items + "constraint not even(z);");
  CHECK(negated.status == 1);
  CHECK_THAT(negated.err, Contains("negative or mixed context"));
}

TEST_CASE("each iteration has its own local variable, even for equal values") {
  CHECK(all_solutions("var 0..2: s; constraint s = sum(i in [1, 1])(let { var 0..1: b } in b);").size() == 3);
}

TEST_CASE("a fixed value under a variable condition keeps its condition") {
  const std::string items = "var 1..3: x; function int: five(var int: y) = let { constraint y > 2 } in 5;";
  CHECK(all_solutions(items + "constraint five(x) > 0 \\/ x = 1;") == Texts{"x = 1;", "x = 3;"});
  CHECK(all_solutions(items + "int: k = five(x) + 1;") == Texts{"x = 3;"});
}

TEST_CASE("a predicate's reified form is used below the root") {
  CHECK(all_solutions(R"(
    predicate small(var int: x);
    predicate small_reif(var int: x, var bool: b) = b <-> x < 2;
    var 1..3: y;
    constraint not small(y);)") == Texts{"y = 2;", "y = 3;"});
}

TEST_CASE("a function sees the annotations on its call") {
  CHECK(all_solutions(
            "annotation big; predicate p(var int: v) ann: given = v = if big in given then 2 else 1 endif;"
            "var 1..2: x; constraint p(x) :: big;") == Texts{"x = 2;"});
}

TEST_CASE("the default output lists variables as they are first mentioned, and those that data assigns") {
  CHECK(all_solutions("constraint b > 1; var 1..1: a; var 1..2: b; var int: c; var int: d = a; c = 7;") ==
        Texts{"b = 2;\na = 1;\nc = 7;"});
}

TEST_CASE("a parameter's domain does not see the parameters after it") {
  CHECK(all_solutions(
            "int: n = 2; predicate p(var 0..n: v, float: n) = v >= n; var 0..9: x; constraint p(x, 1.5);") ==
        Texts{"x = 2;"});
}

TEST_CASE("an annotation can be declared first and assigned later") {
  CHECK_THAT(run_model("annotation plan; var 1..3: x; plan = int_search([x], smallest, indomain_max); solve "
                       ":: plan satisfy;")
                 .out,
             Contains("int_search([x],smallest,indomain_max,complete)"));
}

TEST_CASE("an anonymous set takes its domain from the declaration") {
  CHECK(all_solutions("array[1..2] of var set of 1..2: s = [{1}, _];").size() == 4);
}

}  // namespace
}  // namespace rewrite::test
