// Solving with CBC.
#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <chrono>

#include "harness.hpp"

namespace rewrite::test {
namespace {

std::string solved(const std::string& model, const std::string& flags = "") {
  const Run run = run_model(model, "--target linear --solve " + flags);
  INFO(run.err);
  REQUIRE(run.status == 0);
  return run.out;
}

}  // namespace

TEST_CASE("CBC finds each solution once, however wide the domains") {
  const std::string model =
      "var {-1000000, 5, 1000000}: x; var int: y; var 1..3: z; constraint y = 2 * x + 1;"
      "output [\"\\(y) \\(z)\"];";
  CHECK(solutions_in(solved(model, "-a")).size() == 9);
  CHECK(all_solutions(model, "--target linear").contains("11 2"));
}

TEST_CASE("CBC stops after the number of solutions asked for") {
  const std::string output = solved("var 1..9: x;", "-n 4");
  CHECK(solutions_in(output).size() == 4);
  CHECK_THAT(output, !Catch::Contains("=========="));
}

TEST_CASE("CBC's intermediate solutions improve up to the optimum") {
  const std::string output = solved(
      "array[1..6] of var 0..1: x; array[1..6] of int: w = [12, 7, 11, 8, 9, 5];"
      "var int: profit = sum(i in 1..6)([24, 13, 23, 15, 16, 1][i] * x[i]);"
      "constraint sum(i in 1..6)(w[i] * x[i]) <= 26; solve maximize profit; output [show(profit)];",
      "-i");
  int best = -1;
  for (const std::string& solution : solutions_in(output))
    CHECK(std::exchange(best, std::stoi(solution)) < std::stoi(solution));
  CHECK(best == 51);
  CHECK_THAT(output, Catch::EndsWith("==========\n"));
}

TEST_CASE("CBC tells unbounded models from infeasible ones") {
  CHECK(solved("var int: x; var int: y; constraint x <= 2 * y; solve maximize x;") ==
        "=====UNBOUNDED=====\n");
  CHECK(solved("var float: f; solve minimize f;") == "=====UNBOUNDED=====\n");
  CHECK(solved("var int: x; array[1..3] of var 0..1: b; constraint forall(i, j in 1..3 where i < j)(b[i] + "
               "b[j] = 1);"
               "solve maximize x;") == "=====UNSATISFIABLE=====\n");
}

TEST_CASE("A solution that exists only by tolerance is not shown") {
  // The relaxation has b = 1e-9, which a solver takes for 0.
  const std::string output = solved(
      "var 0..1000000000: x; var 0..1: y; var bool: b; constraint x > 0 -> b; constraint x + y >= 1;"
      "solve minimize 10 * b + 20 * y;",
      "--output-objective");
  CHECK_THAT(output, Catch::Contains("b = true;") && Catch::Contains("_objective = 10;"));
}

TEST_CASE("Very wide domains change no optimum") {
  for (const std::string constraints :
       {"x[1] + 5 <= x[2] \\/ x[2] + 5 <= x[1]", "all_different(x) /\\ abs(x[1] - x[3]) >= 4",
        "disjunctive(x, [3, 1, 4]) /\\ (x[2] < 2 -> x[3] > 6)", "x[1] != x[2] /\\ max(x) = min(x)"}) {
    const auto ending = [&](const std::string& horizon) {
      const std::string output = solved(fmt::format("include \"globals.mzn\"; array[1..3] of var 0..{}: x;"
                                                    "constraint {}; solve minimize sum(x);",
                                                    horizon, constraints),
                                        "--output-objective");
      return output.starts_with("x") ? output.substr(output.find('\n')) : output;
    };
    const std::string expected = ending("20");
    for (const std::string horizon : {"10000000", "1000000000", "1000000000000"})
      CHECK(ending(horizon) == expected);
  }
}

TEST_CASE("CBC lists every solution where values lie far apart") {
  for (const std::string domain :
       {"{0, 1, 899999, 900000}",
        "{0, 1, 2, 99999995, 99999996, 99999998, 99999999, 100000000, 100000001}"}) {
    const std::string model = "array[1..2] of var " + domain + ": x; var 1..2: p; constraint x[p] > x[1];";
    CHECK(all_solutions(model, "--target linear") == all_solutions(model));
  }
}

TEST_CASE("CBC proves nothing with numbers that are too large for it") {
  const Run run =
      run_model("var int: x; var 0..9: y; constraint x >= 3000000000 * y + 3000000001; solve minimize x;",
                "--target linear --solve");
  CHECK(solutions_in(run.out).size() == 1);
  CHECK_THAT(run.out, !Catch::Contains("====="));
  CHECK_THAT(run.err, Catch::Contains("may have missed solutions"));
  CHECK_THAT(solved("var 1..100000: x; var 1..100000: y; solve maximize 100000 * x + y;"),
             Catch::EndsWith("x = 100000;\ny = 100000;\n----------\n==========\n"));
  CHECK(run_model("var 0.0..1e35: f; var 0.0..1.0: g; solve maximize f + g;", "--target linear --solve")
            .status == 3);
}

TEST_CASE("CBC keeps a time limit") {
  const auto start = std::chrono::steady_clock::now();
  // Splitting forty numbers evenly in five ways at once is beyond branch and bound.
  const std::string output = solved(
      "array[1..40] of var 0..1: x; function int: w(int: r, int: i) = (r * 7919 + i * 104729) * (r + i) * i "
      "mod 97;"
      "constraint forall(r in 1..5)(sum(i in 1..40)(w(r, i) * x[i]) = sum(i in 1..40)(w(r, i)) div 2);",
      "--time-limit 300");
  CHECK(output == "=====UNKNOWN=====\n");
  CHECK(std::chrono::steady_clock::now() - start < std::chrono::seconds(10));
}

}  // namespace rewrite::test
