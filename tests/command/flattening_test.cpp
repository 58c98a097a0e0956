// The shape of the FlatZinc.
#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

std::string flatten(const std::string& model, const std::string& flags = "") {
  const Run run = run_model(model, flags);
  INFO(run.err);
  REQUIRE(run.status == 0);
  return run.out;
}

const std::string two = "var 0..9: x; var 0..9: y; var bool: p; var bool: q;\n";

TEST_CASE("equal subexpressions are one variable, however they are written") {
  const std::string flat =
      flatten(two + "constraint p <-> (x - y) * x > 5; constraint q <-> x * (y - x) <= -6;");
  CHECK(count_matches(flat, "int_times") == 1);
  CHECK(count_matches(flat, "_reif") == 1);
}

TEST_CASE("unary constraints become domains, and aliases merge") {
  const std::string flat = flatten(two + "constraint x = y; constraint x > 2 /\\ y != 5; constraint p;");
  CHECK_THAT(flat, Contains("var {3,4,6,7,8,9}: x") && !Contains("constraint"));
}

TEST_CASE("a positive context is half reified where the solver allows") {
  const std::string model = two + "constraint x < y \\/ x = 3;";
  CHECK(count_matches(flatten(model), "constraint \\w+_imp\\(") == 2);
  CHECK(count_matches(flatten(model, "--solver std"), "_reif\\(") == 2);
  CHECK(count_matches(flatten(model + "constraint p <-> x = 3;"), "int_eq_imp") == 0);
}

TEST_CASE("a guard on a divisor goes once presolve has made it needless") {
  CHECK(count_matches(flatten(two + "constraint x div y = 2;"), "constraint ") == 1);
}

TEST_CASE("an item that needs a bound waits for presolve") {
  CHECK(all_solutions(
            "var int: x; constraint forall(v in dom(x))(v mod 2 = 0 -> x != v); constraint x in 1..4;") ==
        std::set<std::string>{"x = 1;", "x = 3;"});
}

TEST_CASE("the hint `domain` reaches Gecode") {
  CHECK_THAT(
      flatten(R"(include "globals.mzn"; array[1..3] of var 1..3: x; constraint alldifferent(x) :: domain;)"),
      Contains("all_different_int(") && Contains(":: domain"));
}

TEST_CASE("a large domain with holes is not spelt out") {
  const std::string model =
      "var 0..1000000: x; constraint x <= 1 \\/ x >= 999999; constraint x in 1..1 union 999999..999999 union "
      "5000..900000;";
  CHECK(flatten(model).size() < 2000);
  CHECK(all_solutions(model) == std::set<std::string>{"x = 1;", "x = 999999;"});
}

TEST_CASE("a sum of a hundred thousand written terms compiles") {
  std::string model = "array[1..100000] of var 0..1: a; constraint a[1]";
  for (int i = 2; i <= 100000; ++i) model += " + a[" + std::to_string(i) + "]";
  CHECK_THAT(flatten(model + " = 7;"), Contains("a_100000],7)"));
}

TEST_CASE("a formula that is shared under both signs is negated once") {
  const std::string flat = flatten(R"(
    array[1..60] of var bool: a; array[1..60] of var bool: b;
    function var bool: f(int: i) =
      if i = 0 then a[1] else let { var bool: c = f(i - 1) } in (c /\ a[i]) \/ (not c /\ b[i]) endif;
    constraint not f(60);)");
  CHECK(count_matches(flat, "constraint ") < 1000);
}

TEST_CASE("names that FlatZinc does not allow are replaced, and printed as written") {
  CHECK(all_solutions("var 1..1: 'my var'; var 2..3: _v0; var 4..5: solve_; constraint _v0 * solve_ = 15;") ==
        std::set<std::string>{"'my var' = 1;\n_v0 = 3;\nsolve_ = 5;"});
}

TEST_CASE("set variables can be Booleans instead") {
  const std::string model =
      "var set of 1..3: s; var set of 2..4: t; constraint card(s union t) = 2 /\\ s < t;";
  const std::string flag =
      "--rules '" + (source_folder() / "rules/core/sets-as-booleans.yaml").string() + "'";
  CHECK_THAT(flatten(model, flag), !Contains("set"));
  CHECK(all_solutions(model, flag) == all_solutions(model));
}

}  // namespace
}  // namespace rewrite::test
