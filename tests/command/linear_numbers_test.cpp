// Numbers that a solver cannot take as they are. Each answer has been worked out by hand.
#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

Run solved(const std::string& model) { return run_model(model, "--target linear --solve"); }

/// What `decode` makes of a solver's result for the written file.
Run through_file(const std::string& model, const std::string& solver, const std::string& format) {
  const Folder folder;
  folder.write("m.mzn", model);
  REQUIRE(folder.rewrite("--target linear m.mzn -o in." + format).status == 0);
  folder.shell(solver == "cbc"  ? "cbc in." + format + " solve solution result"
               : format == "lp" ? "glpsol --lp in.lp -w result"
                                : "glpsol --freemps in.mps -w result");
  return folder.rewrite("decode --target linear --result result m.mzn --format " + format);
}

/// `--solve`, cbc and glpsol must all prove the optimum at which the model prints `text`.
void check_optimum(const std::string& model, const std::string& text) {
  const std::string expected = text + "\n----------\n==========\n";
  CHECK(solved(model).out == expected);
  CHECK(through_file(model, "cbc", "mps").out == expected);
  CHECK(through_file(model, "glpsol", "lp").out == expected);
}

TEST_CASE("a row of large, nearly equal coefficients is kept to the last unit", "[numbers]") {
  // Of the points with x + y = 3, only x = 0 keeps the row: x = 1 breaks it by 1.
  check_optimum(
      "var 0..3: x; var 0..3: y; constraint 70000003 * x + 69999999 * y <= 210000000;"
      "solve maximize 4 * x + 3 * y; output [show([x, y])];",
      "[0, 3]");
}

TEST_CASE("a budget in cents is kept to the cent", "[numbers]") {
  check_optimum(
      "array[1..3] of var bool: buy; array[1..3] of int: price = [490000003, 489999998, 490000001];"
      "var int: spent = sum(i in 1..3)(price[i] * buy[i]); constraint spent <= 980000000;"
      "solve maximize spent; output [show(spent)];",
      "979999999");
}

TEST_CASE("integers far from zero are shifted", "[numbers]") {
  const std::string model =
      "var 1800000000000..1800000003600: a; var 1800000000010..1800000003600: b;"
      "constraint a + 50 <= b \\/ b + 20 <= a; solve minimize 2 * b + a; output [show([a, b])];";
  check_optimum(model, "[1800000000030, 1800000000010]");
  CHECK_THAT(run_model(model, "--target linear").out, Contains("0 <= shifted(a)#1 <= 3600"));
}

TEST_CASE("wide integers are split into digits", "[numbers]") {
  const std::string model =
      "var 0..1000000000000: w; var 1..2: k; constraint 3 * w + k <= 2100000000004 /\\ w != 700000000001;"
      "solve maximize w; output [show(w)];";
  const std::string best = "700000000000\n----------\n==========\n";
  CHECK(solved(model).out == best);
  CHECK(through_file(model, "cbc", "lp").out == best);
  // glpsol stops within 1e-7 of the objective, and calls that optimal.
  const std::string decoded = through_file(model, "glpsol", "lp").out;
  CHECK((decoded == best || decoded.ends_with("\n----------\n")));
}

TEST_CASE("a power of two may need forty bits", "[numbers]") {
  check_optimum("var 0..40: x; constraint pow(2, x) < 549755813888; solve maximize x; output [show(x)];",
                "38");
}

TEST_CASE("a product beyond the compiler's integers is a limit of the target", "[numbers]") {
  const Run run = solved("var 0..99999999999: x; var 0..99999999999: y; constraint x * y >= x + y + 7;");
  CHECK(run.status == 3);
  CHECK_THAT(run.err, Contains("beyond 10^18"));
}

TEST_CASE("rows of ordinary size stay as they are", "[numbers]") {
  CHECK_THAT(run_model("var 0..1000000000: x; var 0..9999: y; var 0.0..1.0: f; var 0.0..1.0: g;"
                       "constraint x + 100000 * y >= 123456; constraint 0.5 * f + 0.25 * g <= 0.6;",
                       "--target linear")
                 .out,
             Contains("+ x + 100000 y >= 123456") && Contains("+ 0.5 f + 0.25 g <= 0.6"));
}

TEST_CASE("tiny floats are rescaled", "[numbers]") {
  check_optimum(
      "var 0.0..4e-9: f; var 0.0..4e-9: g; constraint f + 2.0 * g <= 5e-9 /\\ f <= 3.0 * g; solve maximize f;"
      "output [show([round(fix(f) * 1e12), round(fix(g) * 1e12)])];",
      "[3000, 1000]");
}

TEST_CASE("a float that an equation makes tiny gets tiny bounds", "[numbers]") {
  check_optimum(
      "var 1..3: p; var float: t; constraint t = [3e-8, 5e-8, 9e-8][p] + 1e-8 * p; constraint t * t <= 6e-15;"
      "solve maximize t; output [show(p)];",
      "2");
}

TEST_CASE("a strict comparison keeps the solutions in a narrow window", "[numbers]") {
  const std::string model = GENERATE(
      "var 0.0..3e-8: f; var 0.0..3e-8: g; constraint 0.0 < f /\\ f < g; output [show(0.0 < f /\\ f < g)];",
      "var 0.0..9.0: f; var 1.0..9.0: g; constraint g < f /\\ f + g < 2.000001;"
      "output [show(g < f /\\ f + g < 2.000001)];");
  CHECK(solved(model).out == "true\n----------\n");
}

TEST_CASE("a margin loses no solution without a word", "[numbers]") {
  const std::string model = "var 0.0..9.0: f; var 1.0..9.0: g; constraint g < f /\\ f + g < 2.000001;";
  CHECK_THAT(run_model(model, "--target linear").err, Contains("--float-epsilon"));
  const Run decoded = through_file(model, "cbc", "lp");
  CHECK(decoded.out == "=====UNKNOWN=====\n");
  CHECK_THAT(decoded.err, Contains("proves nothing"));
  CHECK(solved("var 0.0..9.0: f; var 1.0..9.0: g; constraint g < f /\\ f + g < 2.0;").out ==
        "=====UNSATISFIABLE=====\n");
}

TEST_CASE("a margin that a chain of rows shrinks does not pass for a whole number", "[numbers]") {
  // With `q = 2` the product is 108.75, so the relaxation has a point with `q` a hair from 2.
  const std::string model = R"(
      var 1..2: q; var bool: b; var -9.0..4.0: t; var 1..3: p;
      constraint t = if b then [-8.25, 0.0, 3.5][p] else -0.75 endif;
      constraint t > -0.75 <-> t < -0.75;
      constraint [23.5, 2.5][q] * (21.75 * q + 21.5 * b) = 108.75 -> [5.25, 10.75][q] = 5.25;
      output [show(q)];)";
  CHECK(run_model(model, "--target linear --solver cbc --solve").out == "1\n----------\n");
}

TEST_CASE("a row of many huge float weights supports no proof", "[numbers]") {
  const Run run = run_model(R"(
      var 1..3: p; var 1..2: q;
      var float: t = [57e6, 9e6, 39e6][p] + [19e6, 84e6][q];
      constraint t * t >= 1.7505e16;
      solve maximize [13e6, 20e6][q] * [1e6, 26e6, 99e6][p];)",
                            "--target linear --solver cbc --solve");
  CHECK_THAT(run.out, !Contains("UNSATISFIABLE"));
  CHECK_THAT(run.err, Contains("too large for a solver to be exact"));
}

TEST_CASE("decode restores a margin that the printed digits hide", "[numbers]") {
  CHECK(through_file("var 0.0..9000.0: f; var 5000.0..9000.0: g; constraint g < f; solve minimize f;"
                     "output [show(g < f)];",
                     "cbc", "lp")
            .out == "true\n----------\n");
}

TEST_CASE("decode passes on no proof that it can refute", "[numbers]") {
  const Folder folder;
  folder.write(
      "m.mzn",
      "var 0..3: x; var 0..3: y; constraint 70000003 * x + 69999999 * y <= 210000000; solve maximize y;");
  folder.write("result", "Infeasible - objective value 0\n");
  const Run run = folder.rewrite("decode --target linear --result result m.mzn");
  CHECK(run.out == "=====UNKNOWN=====\n");
  CHECK_THAT(run.err, Contains("does have a solution"));
}

TEST_CASE("a float that takes few values can be multiplied", "[numbers]") {
  const auto [factor, best] =
      GENERATE(table<std::string, std::string>({{"[0.5, 2.5][p] + [1.0, -1.0][q]", "14"},
                                                {"if p > q then 1.5 else 0.25 endif", "6"},
                                                {"[0.5, 2.5][p] * [1.2, 1.0][q]", "12"}}));
  check_optimum(fmt::format("var 1..2: p; var 1..2: q; var 0.0..4.0: f; var float: rate = {};"
                            "solve maximize rate * f; output [show(round(fix(rate) * fix(f)))];",
                            factor),
                best);
}

TEST_CASE("prices with decimals are compared exactly", "[numbers]") {
  check_optimum(
      "var 0..3: x; var 0..3: y; constraint 250000.01 * x + 249999.99 * y < 749999.99;"
      "solve maximize 4 * x + 3 * y; output [show([x, y])];",
      "[0, 3]");
}

TEST_CASE("a user's function may have a name that the built-in rules keep private", "[numbers]") {
  const Folder folder;
  folder.write("mine.yaml",
               "declare: |\n  function var int: carry(var int: x) = 0;\n  function int: widest_column = 2;\n"
               "vars: {x: var int}\n"
               "rules:\n  - {name: mine, match: small(x), rewrite: x + carry(x) <= widest_column}\n");
  folder.write("m.mzn",
               "predicate small(var int: x); var 0..3: x; var 0..3: y; constraint small(y);"
               "constraint 70000003 * x + 69999999 * y <= 210000000; solve maximize 3 * x + 2 * y;");
  CHECK(folder.rewrite("--target linear --rules mine.yaml --solve m.mzn").out ==
        "x = 2;\ny = 0;\n----------\n==========\n");
}

TEST_CASE("a manifest that lists a built-in file gets its parts and their settings", "[numbers]") {
  std::string manifest = "backend: linear\nrules:\n";
  for (const char* file :
       {"linear/rows", "linear/truth", "linear/unary", "linear/comparisons", "linear/booleans",
        "linear/selection", "linear/products", "linear/floats", "core/negation", "core/logic", "core/choice",
        "core/comparison", "core/partiality", "core/arithmetic", "core/element", "core/bounds", "core/floats",
        "core/sets", "linear/fallbacks"})
    manifest += fmt::format("  - {}.yaml\n", file);
  const Folder folder;
  folder.write("mine.yaml", manifest);
  folder.write(
      "m.mzn",
      "var 0..3: x; var 0..3: y; constraint 70000003 * x + 69999999 * y <= 210000000; solve maximize x;"
      "output [show(x)];");
  CHECK(folder.rewrite("--target mine.yaml --solve m.mzn").out == "2\n----------\n==========\n");
}

}  // namespace
}  // namespace rewrite::test
