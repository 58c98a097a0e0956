// Bounds that the model does not give: derived ones on cp, and assumed ones on sat and linear.
#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;
using Catch::EndsWith;

const std::string on_sat = "--target sat --solve ";

TEST_CASE("a derived bound beyond Gecode's integers is a warning, wherever the value stands", "[bounds]") {
  const std::string definition = GENERATE(
      "var int: v = a * a * a + b * b * b;", "array[int] of var int: v = [a * a * a + b * b * b];",
      "tuple(var int, int): v = (a * a * a + b * b * b, 1);", "var 0..infinity: v = a * a * a - b * b * b;",
      "constraint let { var 0..ub(a) * ub(a) * ub(a): c } in c >= a * b;");
  const Run run = run_model("var 0..2000: a; var 0..2000: b; constraint a != b;\n" + definition, "--solve");
  CHECK(run.status == 0);
  CHECK_THAT(run.out, EndsWith("----------\n"));
  CHECK_THAT(run.err, Contains("warning") && Contains("may miss solutions"));
}

TEST_CASE("a declared bound beyond Gecode's integers is an error, even on a defined value", "[bounds]") {
  CHECK(run_model("var 0..2000: a; var 0..5000000000: v = a * a * a + a;", "--solve").status == 3);
}

TEST_CASE("Gecode proves nothing where a variable without bounds may pass its integers", "[bounds]") {
  const std::string model = GENERATE(
      "var int: x; var 0..3: y; var bool: b; constraint (b -> x = 2000000000 * y) /\\ (b \\/ y = 0); solve "
      "maximize y;",
      "var int: x; constraint x > 5; solve :: int_search([x], input_order, indomain_max) maximize x;");
  const Run run = run_model(model, "--solve");
  CHECK_THAT(run.out, EndsWith("----------\n"));
  CHECK_THAT(run.err, Contains("no bounds") && Contains("solver's integers"));
}

TEST_CASE("a large number reaches a variable without bounds through several constraints", "[bounds]") {
  // Every solution has `100 * w` beyond 32 bits.
  const std::string condition = GENERATE("w <= -80000000", "w in -90000000..-80000000");
  const Run run =
      run_model("var int: w; constraint if " + condition + " then 100 * w else 7 endif != 7;", "--solve");
  CHECK_THAT(run.out, !Contains("UNSATISFIABLE"));
  CHECK_THAT(run.err, Contains("no bounds") && Contains("solver's integers"));
}

TEST_CASE("linear confirms an optimum of many digits by the model's own variables", "[bounds]") {
  const Run run = run_model(
      "var 0..3: k; var 1..4: n; var 1099511627776..1099511627777: x; constraint (x + n) * n < 2199023255557;"
      "solve maximize if n <= 1 then [3397497520, 2972810330, 1698748760][max(k, 1)] else x endif +"
      "  3 * ((n + 46340) * (k + 46340) >= 2147627306); output [show(k)];",
      "--solver cbc --solve");
  CHECK(run.out == "3\n----------\n==========\n");
}

TEST_CASE("sat widens a missing bound until it finds a solution", "[bounds]") {
  const auto [model, expected] = GENERATE(table<std::string, std::string>({
      {"var int: x; constraint abs(x) = 70000 \\/ x * x < 0; constraint x mod 3 < 0;", "x = -70000;"},
      {"var int: x; constraint x > 900000000000 /\\ (x = 5 \\/ x = 900000000007);", "x = 900000000007;"},
      {"var 1..9: y; constraint let { var int: k } in 1000 * y + 1 = 7 * k /\\ y > 2;", "y = 8;"},
  }));
  const Run run = run_model(model, on_sat);
  CHECK(run.out == expected + "\n----------\n");
  CHECK(run.err.empty());
}

TEST_CASE("sat claims nothing that rests on a bound of its own", "[bounds]") {
  const Run none = run_model("var int: x;\nconstraint x mod 4 = 1 /\\ x mod 2 = 0;", on_sat);
  CHECK(none.out == "=====UNKNOWN=====\n");
  CHECK_THAT(none.err,
             Contains("model.mzn:1:") && Contains("`x` has no bounds") && Contains("proves nothing"));

  const Run all = run_model("var int: x; constraint x = 3 \\/ x = -300 \\/ x = 3000000;", on_sat + "-a");
  CHECK(all.out == "x = 3;\n----------\nx = -300;\n----------\nx = 3000000;\n----------\n");
  CHECK_THAT(all.err, Contains("proves nothing"));

  const Run endless = run_model("var int: x; solve maximize x; output [show(x)];", on_sat + "-i");
  CHECK_THAT(endless.out, EndsWith("----------\n"));
  long long last = std::numeric_limits<long long>::min();
  for (const std::string& text : solutions_in(endless.out))
    CHECK(std::exchange(last, std::stoll(text)) < std::stoll(text));
  CHECK(last > 1'000'000'000'000);
}

TEST_CASE("sat proves an optimum once the objective bounds the variables", "[bounds]") {
  const Run run = run_model(
      "var int: x; var int: y; constraint x >= 0 /\\ y >= 0 /\\ x * y >= 1000; solve minimize x + y;",
      on_sat + "--output-objective");
  CHECK_THAT(run.out, EndsWith("_objective = 64;\n----------\n==========\n"));
  CHECK(run.err.empty());
}

TEST_CASE("a search without end stops at the count or the time limit", "[bounds]") {
  CHECK(solutions_in(run_model("var int: x;", on_sat + "-n 40").out).size() == 40);
  // On a busy machine the limit may come before the first solution.
  CHECK_THAT(run_model("var int: x;", on_sat + "-a --time-limit 300").out,
             EndsWith("----------\n") || Catch::Equals("=====UNKNOWN=====\n"));
}

TEST_CASE("a set without bounds is refused at its declaration", "[bounds]") {
  const Run run = run_model("var bool: b;\nvar set of int: s;\nconstraint 3 in s;", on_sat);
  CHECK(run.status == 3);
  CHECK_THAT(run.err, Contains("model.mzn:2:") && Contains("finite domain"));
}

TEST_CASE("a default bound gives a file, but no proof", "[bounds]") {
  const Folder folder;
  folder.write("m.mzn", "var int: x; var bool: b;\nconstraint (b -> x >= 50) /\\ (not b -> x <= -50);");
  CHECK_THAT(folder.rewrite("--target sat m.mzn").err, Contains("--default-bound"));
  const auto through_file = [&](const std::string& flags, const std::string& solver) {
    REQUIRE(folder.rewrite(flags + " m.mzn -o in").status == 0);
    folder.shell(solver);
    return folder.rewrite("decode --result result m.mzn " + flags).out;
  };
  CHECK_THAT(through_file("--target sat --default-bound 50", "cadical in > result"), Contains("50;"));
  CHECK(through_file("--target sat --default-bound 49", "cadical in > result") == "=====UNKNOWN=====\n");
  CHECK(through_file("--target linear --default-bound 49", "glpsol --lp in -w result") ==
        "=====UNKNOWN=====\n");
  for (const std::string target : {"sat", "linear"}) {
    const Run run = folder.rewrite("--solve --default-bound 49 m.mzn --target " + target);
    CHECK(run.out == "=====UNKNOWN=====\n");
    CHECK_THAT(run.err, Contains("-49..49"));
    CHECK(all_solutions("var 98..99: x;", "--default-bound 49 --target " + target).size() == 2);
  }
}

}  // namespace
}  // namespace rewrite::test
