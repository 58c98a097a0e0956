// The targets `pb` and `smt`, with their real solvers.
#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;
using Catch::EndsWith;

const std::string knapsack =
    "var 0..3: a; var 0..3: b; var bool: c;\n"
    "constraint 4 * a + 5 * b + 3 * c <= 17;\n"
    "solve maximize 5 * a + 7 * b + 4 * c;\n";
const std::string best_knapsack = "a = 1;\nb = 2;\nc = true;\n----------\n";

TEST_CASE("each solver lists solutions, optimises and refutes", "[text]") {
  const std::string solver = "--solver " + GENERATE(as<std::string>(), "z3", "cvc5", "clasp", "minisat+");
  CAPTURE(solver);
  const std::string pairs =
      "var 1..3: x; var 1..3: y; var bool: b; constraint b <-> x < y; constraint x != y;";
  CHECK(all_solutions(pairs, solver) == all_solutions(pairs));
  CHECK(solutions_in(run_model(pairs, solver + " --solve -n 2").out).size() == 2);
  CHECK(run_model(knapsack, solver + " --solve").out == best_knapsack + "==========\n");
  CHECK_THAT(run_model(knapsack, solver + " --solve -i").out, EndsWith(best_knapsack + "==========\n"));
  const std::string cycle =
      "var bool: a; var bool: b; var bool: c; constraint (a xor b) /\\ (b xor c) /\\ (c xor a);";
  CHECK(run_model(cycle, solver + " --solve").out == "=====UNSATISFIABLE=====\n");
}

TEST_CASE("a time limit stops a hard search, which then proves nothing", "[text]") {
  const std::string target = GENERATE("pb", "smt");
  const std::string pigeons =
      "array[1..16, 1..15] of var bool: p; constraint forall(i in 1..16)(exists(p[i, ..]));"
      "constraint forall(h in 1..15, i, j in 1..16 where i < j)(not p[i, h] \\/ not p[j, h]);";
  CHECK(run_model(pigeons, "--solve --time-limit 400 --target " + target).out == "=====UNKNOWN=====\n");
}

TEST_CASE("decode reads what the solver makes of the written file", "[text][decode]") {
  const auto [solver, file, ending] = GENERATE(table<std::string, std::string, std::string>(
      {{"clasp", "m.opb", "==========\n"}, {"minisat+", "m.opb", "==========\n"}, {"z3", "m.smt2", ""}}));
  const Folder folder;
  const auto decoded = [&, &solver = solver, &file = file](const std::string& model) {
    folder.write("m.mzn", model);
    REQUIRE(folder.rewrite(fmt::format("--solver {} -c m.mzn", solver)).status == 0);
    folder.shell(fmt::format("{} {} > result", solver, file));
    return folder.rewrite(fmt::format("decode --solver {} --result result m.mzn", solver)).out;
  };
  CHECK(decoded(knapsack) == best_knapsack + ending);
  CHECK(decoded(knapsack + "constraint a + b + c >= 5;") == "=====UNSATISFIABLE=====\n");
  CHECK(folder.rewrite(fmt::format("decode --solver {} --result m.mzn m.mzn", solver)).status == 2);
}

TEST_CASE("explain shows the lines of the file, and compare counts them", "[text][explain]") {
  CHECK_THAT(run_model(knapsack, "explain --target smt --line 2").out, Contains("(assert (<= (+ "));
  CHECK(count_matches(run_model(knapsack, "explain --target pb --line 2").out,
                      R"((-[345] x\d+ ){7}>= -17 ;)") == 1);
  CHECK_THAT(run_model(knapsack, "explain --target smt --variable _a").out, Contains("model.mzn:1"));
  const std::string opb = run_model(knapsack, "--target pb").out;
  CHECK_THAT(opb, Contains(fmt::format("#constraint= {}\n", count_matches(opb, "= -?\\d+ ;\n"))));
  CHECK_THAT(run_model(knapsack, "compare --target pb --format json").out,
             Contains(fmt::format("\"constraints\":{},", count_matches(opb, "= -?\\d+ ;\n") - 1)));
}

TEST_CASE("smt rounds quotients and remainders as MiniZinc does", "[text]") {
  std::set<std::string> expected;
  for (const int x : {-7, 7}) {
    for (const int y : {-2, 2}) expected.insert(fmt::format("{} {} {} {}", x, y, x / y, x % y));
  }
  const std::string model =
      R"mzn(var {-7, 7}: x; var {-2, 0, 2}: y; var int: q = x div y; var int: r = x mod y;
    output ["\(x) \(y) \(q) \(r)"];)mzn";
  CHECK(all_solutions(model, "--solver " + GENERATE(as<std::string>(), "z3", "cvc5")) == expected);
}

TEST_CASE("smt needs no bounds", "[text]") {
  const std::string flags = "--target smt --solve";
  CHECK(run_model("var int: x; var int: y; constraint x * y = 221 /\\ 1 < x /\\ x < y;", flags + " -a").out ==
        "x = 13;\ny = 17;\n----------\n==========\n");
  CHECK(run_model("var int: x; var int: y; constraint x * x + y * y < 0 \\/ x mod 5 > 4;", flags).out ==
        "=====UNSATISFIABLE=====\n");
  CHECK(run_model("var int: x; constraint x div 1000 = 7000000000 \\/ x = 1; solve maximize x;", flags).out ==
        "x = 7000000000999;\n----------\n==========\n");
}

TEST_CASE("an objective or a solution beyond 62 bits is no proof", "[text]") {
  const std::string model = GENERATE("var int: x; var int: y; constraint x + y = 3; solve maximize x;",
                                     "var int: x; constraint x div 4000000000 div 4000000000 = 5;");
  const Run run = run_model(model, "--target smt --solve");
  CHECK(run.status == 0);
  CHECK_THAT(run.out, !Contains("==========") && !Contains("UNSAT"));
  CHECK_THAT(run.err, Contains("model's numbers") || Contains("too large for a model"));
}

TEST_CASE("smt multiplies floats, and reads irrational values", "[text]") {
  const std::string flags = "--target smt --solve";
  CHECK_THAT(run_model("var 0.0..2.0: f; constraint f * f = 2.0;", flags).out,
             Contains("f = 1.41421356237309"));
  CHECK(run_model("var 0.0..9.0: f; var 0.0..9.0: g; constraint f + 2.0 * g <= 7.0 /\\ 3.0 * f <= 2.0 * g; "
                  "solve maximize f + g;",
                  flags)
            .out == "f = 1.75;\ng = 2.625;\n----------\n==========\n");
  CHECK_THAT(
      run_model("var 0.0..1.5: f; var {0, 3}: n; constraint 2.0 * f = n /\\ sqrt(f) >= 0.7;", flags).out,
      Contains("n = 3"));
  CHECK(run_model("var 0.0..1.0: f; constraint sin(f) = 0.5;", flags).status == 3);
}

TEST_CASE("pb keeps within clasp's weights", "[text]") {
  const std::string wide =
      "var 0..3: x; var 0..3: y; constraint 3000000001 * x + 5000000003 * y = 11000000005;";
  CHECK(all_solutions(wide, "--target pb") == std::set<std::string>{"x = 2;\ny = 1;"});
  const std::string costly =
      "var bool: a; var bool: b; constraint a \\/ b; solve minimize 3000000001 * a + 3000000000 * b;";
  CHECK(run_model(costly, "--target pb --solve").status == 3);
  CHECK(run_model(costly, "--solver minisat+ --solve").out ==
        "a = false;\nb = true;\n----------\n==========\n");
}

TEST_CASE("pb invents no bound in a file, and claims nothing from one in a search", "[text]") {
  const std::string model = "var int: x; var int: y; constraint x * x = 2 * y * y /\\ x != 0;";
  CHECK(run_model(model, "--target pb").status == 3);
  CHECK(run_model(model, "--target pb --solve --default-bound 9").out == "=====UNKNOWN=====\n");
}

}  // namespace
}  // namespace rewrite::test
