#include "workbench.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

std::string explain(const std::string& model, const std::string& flags) {
  const Folder folder;
  folder.write("m.mzn", model);
  folder.write("pairs.yaml", by_pairs);
  const Run run = folder.rewrite("explain m.mzn " + flags);
  INFO(flags << "\n" << run.err);
  REQUIRE(run.status == 0);
  return run.out;
}

const std::string products = R"mzn(var 1..5: x; var 1..5: y; var 1..20: z;
% A comment; with a semicolon.
constraint let { int: k = string_length("a;\(1)"); } in
  x * y + k <= z;
constraint x * y != z - 7;
constraint x < 5;
solve satisfy;
)mzn";

TEST_CASE("explain shows a user's rule at its line on each target", "[explain]") {
  const std::string target = GENERATE("cp", "linear", "sat");
  const std::string text = explain(permutation, "-D n=4 --rules pairs.yaml --line 4 --target " + target);
  CHECK_THAT(text, Contains("by-pairs: all_different([q[1], q[2], q[3], q[4]])"));
  CHECK_THAT(text, Contains("pairs.yaml:4"));
}

TEST_CASE("explain summarises a loop, unless asked for all of it", "[explain]") {
  const std::string flags = "-D n=20 --rules pairs.yaml --line 4";
  const std::string text = explain(permutation, flags);
  CHECK_THAT(text, Contains("190 flat constraints"));
  CHECK_THAT(text, Contains("189 more like it"));
  CHECK(count_matches(text, "int_ne") == 1);
  CHECK(count_matches(explain(permutation, flags + " --full"), "int_ne") == 190);
}

TEST_CASE("explain gives the name and the loop values of a constraint", "[explain]") {
  const std::string model = R"(array[1..4] of var 1..9: x;
    constraint forall(i in 1..3)(x[i] + 2 * x[i + 1] <= 20);
    constraint :: "spread" forall(i in 1..2, j in 4..4)(x[i] + 3 * x[j] >= 9);)";
  CHECK_THAT(explain(model, "--constraint 2"), Contains("for m.mzn:2, with i = 2\n"));
  CHECK_THAT(explain(model, "--line 2 --full"), Contains("[x_3, x_4], 20)  % with i = 3\n"));
  CHECK_THAT(explain(model, "--target linear --constraint 'spread(2,4)'"),
             Contains("for m.mzn:3, \"spread\", with i = 2, j = 4\n"));
}

TEST_CASE("every flat constraint is in the derivation of exactly one line", "[explain]") {
  const std::string target = GENERATE("cp", "linear", "sat");
  const std::string file = run_model(products, "--target " + target).out;
  // The unit clause that a DIMACS file starts with comes from no line.
  const size_t written = count_matches(file, "\nconstraint |\n line\\d|\n-?\\d") - (target == "sat" ? 1 : 0);
  const std::string text =
      explain(products, "--full --line 1 --line 3 --line 5 --line 6 --line 7 --target " + target);
  CHECK(count_matches(text, "\n +\\[(line\\d+\\.)?\\d+\\] ") == written);
}

TEST_CASE("any line of an item finds it", "[explain]") {
  CHECK_THAT(explain(products, "--line 4"), Contains("m.mzn:3:") && Contains("int_times(x, y, "));
  CHECK(explain(products, "--line m.mzn:3") == explain(products, "--line 4"));
  for (const std::string flags :
       {"--line 2", "--line 99", "--line x", "--line other.mzn:3", "--variable w", "--constraint 0"})
    CHECK(run_model(products, "explain " + flags).status == 2);
}

TEST_CASE("explain says where a line's work went if it left no constraint", "[explain]") {
  CHECK_THAT(explain(products, "--line 5"),
             Contains("shared with another line") && Contains("x * y  (m.mzn:3)"));
  CHECK_THAT(explain(products, "--line 6"),
             Contains("0 flat constraints") && Contains("absorbed by presolve"));
}

TEST_CASE("explain leads from a name in the file back to its line", "[explain]") {
  const std::string file = run_model(products, "").out;
  const size_t start = file.find("int_times(x,y,") + 14;
  const std::string name = file.substr(start, file.find(')', start) - start);
  CHECK_THAT(explain(products, "--variable " + name), Contains("is x * y") && Contains("from m.mzn:3"));
  CHECK_THAT(explain(products, "--variable z"), Contains("from m.mzn:1"));
  const std::string flags = "-D n=4 --rules pairs.yaml ";
  CHECK_THAT(explain(permutation, flags + "--constraint 6"),
             Contains("from m.mzn:4") && Contains("by-pairs"));
  CHECK_THAT(explain(permutation, flags + "--target linear --constraint line4.1"), Contains("by-pairs"));
}

TEST_CASE("the profile charges constraints to a line, and to each rule on the way", "[explain]") {
  const std::string text = explain(permutation, "-D n=5 --rules pairs.yaml");
  CHECK(count_matches(text, "m.mzn:4 +10 +0 ") == 1);
  CHECK(count_matches(text, "m.mzn:3 +0 +5 ") == 1);
  CHECK(count_matches(text, "by-pairs +1 +0 +10 +0 ") == 1);
}

TEST_CASE("a derivation is the same at any thread count", "[explain]") {
  const std::string flags = "-D n=60 --solver std --line 4 --full --threads ";
  CHECK(explain(permutation, flags + "1") == explain(permutation, flags + "4"));
}

}  // namespace
}  // namespace rewrite::test
