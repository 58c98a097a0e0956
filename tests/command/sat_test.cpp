// The sat target's files, search and refusals.
#include <catch2/catch.hpp>
#include <sstream>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

size_t clause_count(const std::string& model, const std::string& flags = "") {
  const Run run = run_model(model, "--target sat " + flags);
  REQUIRE(run.status == 0);
  return count_matches(run.out, " 0\n");
}

/// The least cost of a small WCNF file, by trying every assignment.
int least_cost(const std::string& wcnf, int variables) {
  constexpr int hard = 1'000'000;
  int least = hard;
  for (unsigned bits = 0; bits < 1U << variables; ++bits) {
    int cost = 0;
    std::istringstream lines(wcnf);
    for (std::string line, weight; std::getline(lines, line);) {
      std::istringstream words(line);
      words >> weight;
      bool satisfied = weight == "c";
      for (int literal = 0; !satisfied && words >> literal && literal != 0;)
        satisfied = ((bits >> (std::abs(literal) - 1) & 1) != 0) == (literal > 0);
      if (!satisfied) cost += weight == "h" ? hard : std::stoi(weight);
    }
    least = std::min(least, cost);
  }
  return least;
}

/// Quick to satisfy and far too slow to prove optimal.
const std::string pigeons = R"(
  array[1..40] of var 1..40: hole;
  constraint forall(i, j in 1..40 where i < j)(hole[i] != hole[j]);
  solve minimize max(hole);)";

}  // namespace

TEST_CASE("a domain of a million values costs few clauses") {
  CHECK(clause_count("var 1..1000000: x; var 1..1000000: y; constraint x <= 3 \\/ x + y = 765432;") < 1000);
}

TEST_CASE("a view costs no clauses") {
  const std::string model = "var 1..9: x; var bool: b;";
  CHECK(clause_count(model + "var int: y :: output = 3 - x; var int: z :: output = bool2int(not b);") ==
        clause_count(model));
}

TEST_CASE("a formula in a positive context is defined in one direction") {
  const std::string variables = "var bool: a; var bool: b; var bool: c;";
  CHECK(clause_count(variables + "constraint a \\/ (b /\\ c);") == clause_count(variables) + 3);
}

TEST_CASE("a CNF file has the header and the map that describe it") {
  const Run run =
      run_model("array[1..2] of var bool: b; var {1, 4, 6}: x; constraint b[1] \\/ x > 4;", "--target sat");
  CHECK_THAT(run.out, Contains("c var b[1] bool 2\nc var b[2] bool 3\nc var x order 1 3*4 2*5\np cnf 5 3\n"));
  CHECK(count_matches(run.out, " 0\n") == 3);
}

TEST_CASE("the cost of a WCNF file gives the objective") {
  const std::string model =
      "var 1..3: x; var {-2, 0, 5}: y; constraint x + y <= 6; constraint x > 1 \\/ y > 0;";
  // x = 1 and y = 5 give 2 - 15 + 1, and x = 3 and y = -2 give 6 + 6 + 1.
  const Run least = run_model(model + "solve minimize 2 * x - 3 * y + 1;", "--target sat --format wcnf");
  CHECK_THAT(least.out, Contains("c minimize: objective = -12 + cost\n"));
  CHECK(least_cost(least.out, 8) == 0);
  const Run most = run_model(model + "solve maximize 2 * x + 3 * y;", "--target sat --format wcnf");
  CHECK_THAT(most.out, Contains("c maximize: objective = 21 - cost\n"));
  CHECK(least_cost(most.out, 8) == 21 - 17);
}

TEST_CASE("the optimum is found and proved under each encoding of the objective") {
  const std::string flags =
      "--target sat --solve --encoding int=" + GENERATE(as<std::string>(), "order", "direct", "binary");
  const std::string model =
      "var -20..90: x; var 0..50: y; constraint 3 * x + 5 * y = 101; output [\"\\(x)\"];";
  CHECK(run_model(model + "solve maximize 7 - 2 * x;", flags).out == "-18\n----------\n==========\n");
  CHECK(run_model(model + "solve minimize y - x;", flags).out == "32\n----------\n==========\n");
}

TEST_CASE("solutions are blocked on the output variables alone") {
  const std::string model =
      "var 1..3: x; array[1..60] of var 0..9: y; constraint sum(y) > x; output [\"\\(x)\"];";
  CHECK(all_solutions(model, "--target sat") == std::set<std::string>{"1", "2", "3"});
  CHECK(solutions_in(run_model(model, "--target sat --solve -n 2").out).size() == 2);
}

TEST_CASE("a time limit and an interrupt keep the best solution") {
  const Folder folder;
  folder.write("model.mzn", pigeons);
  const Run run =
      GENERATE(false, true)
          ? folder.rewrite("--target sat --set reformulate=false --solve --time-limit 3000 model.mzn")
          : folder.shell("timeout --preserve-status -s INT 3 " REWRITE_PROGRAM
                         " --target sat --set reformulate=false --solve model.mzn");
  CHECK(run.status == 0);
  CHECK_THAT(run.out, Catch::EndsWith("];\n----------\n"));
}

TEST_CASE("what clauses cannot express is refused with its name and line") {
  const auto [model, name] = GENERATE(table<std::string, std::string>(
      {{"var 1..3: x;\nvar 0.0..1.0: ratio;\nconstraint ratio > 0.5 \\/ x = 1;", "`ratio` is a float"},
       {"var 1..3: x;\nvar int: wide;\nconstraint wide > x;", "`wide` has no bounds"},
       {"array[1..9000] of var bool: b;\nconstraint count(b) <= 1;", "limit"}}));
  const Run run = run_model(model, "--target sat --encoding amo=pairwise");
  CHECK(run.status == 3);
  CHECK_THAT(run.err, Contains("model.mzn:2:") && Contains(name));
}

TEST_CASE("many small constraints count against the limit on clauses") {
  const Run run = run_model("array[1..9] of var 1..9: q;\nconstraint forall(i in 1..8)(q[i] != q[i + 1]);",
                            "--target sat --set most_clauses=50");
  CHECK(run.status == 3);
  CHECK_THAT(run.err, Contains("model.mzn:2:") && Contains("limit of 50 clauses"));
}

TEST_CASE("an unknown encoding is a usage error that lists the known ones") {
  const Run run = run_model("var bool: b;", "--target sat --encoding amo=best");
  CHECK(run.status == 2);
  CHECK_THAT(run.err, Contains("pairwise, sequential, product"));
}

TEST_CASE("a user's rules add an encoding") {
  const Folder folder;
  folder.write("model.mzn", "array[1..8] of var bool: b; constraint count(b) <= 1;");
  const std::string flags = "--target sat --encoding amo=bitwise --rules " +
                            (source_folder() / "docs/examples/bitwise.yaml").string();
  CHECK(solutions_in(folder.rewrite(flags + " --solve -a model.mzn").out).size() == 9);
  // Each literal fixes three bits, and one clause makes the first variable true.
  CHECK(count_matches(folder.rewrite(flags + " model.mzn").out, " 0\n") == 8 * 3 + 1);
}

}  // namespace rewrite::test
