// What the rules of the linear target write, and that it means what the model does.
#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

std::string lp_of(const std::string& model) {
  const Run run = run_model(model, "--target linear");
  INFO(run.err);
  REQUIRE(run.status == 0);
  return run.out;
}

size_t row_count(const std::string& lp) { return count_matches(lp, R"(line\d+\.\d+:)"); }

}  // namespace

TEST_CASE("Each formulation has the solutions that Gecode finds") {
  const std::string constraint = GENERATE(
      "x * y = z", "x * x + y > 9 /\\ z = 0 /\\ y < 0", "x div y = z /\\ z != 0", "x mod y = z /\\ z != 0",
      "x div 2 = y /\\ x mod -3 = z", "pow(x, y) = z /\\ z < 0", "abs(x - y) = z + 5", "max([x, y, z]) = -2",
      "min(x, y) > z + 4", "[x, y, 2][z] = 3 /\\ x = y", "not ([1, 3, 2][x] >= y) /\\ y = z /\\ y < 0",
      "[| 1, 2 | 3, 1 |][x, y] = z", "(if x > y then x else z endif) = 3 /\\ y > 1",
      "(x = y) + (y != z) + (x in {-3, 0, 2}) = 3", "xorall([x > 0, y > 0, z > 0]) /\\ x + y + z = 5",
      "x + y in {-5, 4} /\\ z = x", "[x > 0, y > 0][z] <-> (x = y) /\\ z = 1 /\\ x > 1",
      "all_different([x, y + 1, 2 * z]) /\\ x + y + z = 6",
      "table([x, y, z], [| 1, 2, 3 | 1, 3, 9 | -1, 0, 0 |])", "circuit([x, y, z, x + y - z])",
      "subcircuit([x + 1, y + 1, z + 1, 1])", "inverse([x, y, z], [y, x, z])",
      "regular([x, y, z], 2, 2, [| 1, 2 | 1, 0 |], 1, {1})",
      "cost_regular([x, y], 2, 2, [| 1, 2 | 1, 0 |], 1, {1, 2}, [| 0, 1 | 2, 0 |], z)",
      "cumulative([x, y, z], [4, 4, 3], [1, 1, 2], 2) /\\ x <= y",
      "global_cardinality([x, y, z], [1, 2], [2, x])",
      "let { var 0.0..9.0: f = 1.5 * x } in f * y = z + 0.5");
  // With no encodings, comparisons take their big-M forms.
  const std::string settings = GENERATE("", "--set most_encoded_values=0 --set most_enumerated_values=0");
  const std::string model =
      "include \"globals.mzn\"; var -3..3: x; var -3..3: y; var -3..3: z; constraint " + constraint + ";";
  INFO(constraint << " " << settings);
  CHECK(all_solutions(model, "--target linear " + settings) == all_solutions(model));
}

TEST_CASE("A term's domain follows operands that were narrowed after it") {
  const std::string model =
      "include \"regular.mzn\"; var {-1, 2, 3}: y; var 2..3: z;"
      "constraint regular([min(y, z), (y = z) + 1], 2, 2, [| 2, 1 | 0, 2 |], 1, {2});";
  for (const std::string flags : {"--target cp", "--target linear", "--target sat"}) {
    CHECK(all_solutions(model, flags) == std::set<std::string>{"y = 2;\nz = 3;", "y = 3;\nz = 2;"});
    CHECK(all_solutions("var -1..2: y; var int: d :: output = 0; constraint [1, y][y] = 0;", flags).empty());
  }
}

TEST_CASE("An implication is one row, whose M comes from the presolved bounds") {
  const std::string lp =
      lp_of("var 0..1000: x; var 0..50: y; var bool: b; constraint x <= 70; constraint b -> x <= y;");
  CHECK(row_count(lp) == 1);
  CHECK_THAT(lp, Catch::Contains("+ x - y + 70 b <= 70"));
}

TEST_CASE("An equivalence has an M for each direction") {
  const std::string lp = lp_of("var 0..70: x; var 0..50: y; var bool: b; constraint b <-> x <= y;");
  CHECK(row_count(lp) == 2);
  CHECK_THAT(lp, Catch::Contains("+ x - y + 70 b <= 70") && Catch::Contains("- x + y - 51 b <= -1"));
}

TEST_CASE("A maximum that is bounded from above needs no binary column") {
  const std::string lp = lp_of("var 0..70: x; var 0..50: y; var 0..90: z; constraint max(x, y) + z <= 100;");
  CHECK(row_count(lp) == 3);
  CHECK(count_matches(lp, "switch") == 0);
}

TEST_CASE("All uses of a variable's values share one encoding") {
  const std::string lp = lp_of(
      "include \"globals.mzn\"; array[1..3] of var 1..4: x; var bool: b; constraint all_different(x);"
      "constraint b -> x[1] = 2; solve minimize [5, 1, 7, 2][x[1]];");
  CHECK(count_matches(lp, "0 <= takes") == 12);
  CHECK(count_matches(lp, "<= 1\n") ==
        12 + 1 + 4);  // The bounds of those and of b, and a row for each value.
}

TEST_CASE("A missing bound is refused by name, unless the user supplies one") {
  const std::string model = "var int: wide; var bool: b;\nconstraint b -> wide <= 3;\nsolve maximize wide;";
  const Run refused = run_model(model, "--target linear");
  CHECK(refused.status == 3);
  CHECK_THAT(refused.err, Catch::Contains("model.mzn:2:") && Catch::Contains("`wide`") &&
                              Catch::Contains("--default-bound"));
  CHECK_THAT(run_model(model, "--target linear --solve --default-bound 40").out,
             Catch::Contains("wide = 40;"));
}

TEST_CASE("A product of floats is refused") {
  const Run run = run_model("var 0.0..2.0: f; var 0.0..2.0: g;\nconstraint f * g = 1.0;", "--target linear");
  CHECK(run.status == 3);
  CHECK_THAT(run.err, Catch::Contains("model.mzn:2:") && Catch::Contains("`f * g` is not linear"));
}

TEST_CASE("A predicate without a body is refused") {
  const Run run = run_model("predicate odd(var int: x); var 1..3: x; constraint odd(x);", "--target linear");
  CHECK(run.status == 3);
  CHECK_THAT(run.err, Catch::Contains("`odd`"));
}

TEST_CASE("A very large M draws a warning") {
  const Run run = run_model("var 0..1000000000: x; var bool: b; constraint x > 0 -> b;", "--target linear");
  CHECK(run.status == 0);
  CHECK_THAT(run.err, Catch::Contains("warning") && Catch::Contains("big-M of 1000000000"));
}

TEST_CASE("A strict inequality of floats keeps the chosen distance") {
  const std::string model = "var 0.0..2.0: f; constraint f < 1.0; solve maximize f;";
  CHECK_THAT(run_model(model, "--target linear --solve --float-epsilon 0.25").out,
             Catch::Contains("f = 0.75;"));
}

TEST_CASE("All the linear rules are well typed") {
  CHECK(run_model("solve satisfy;", "--target linear --check-all").status == 0);
}

}  // namespace rewrite::test
