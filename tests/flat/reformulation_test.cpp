// The rules in rules/reformulate, and what they ask of the store.
#include <catch2/catch.hpp>

#include "../minizinc/fixture.hpp"
#include "flat/census.hpp"
#include "flat/tabulation.hpp"
#include "minizinc/compilation.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

const Setup plain{.settings = {{"reformulate", "false"}}};

TEST_CASE("reformulating keeps the solutions", "[reformulate]") {
  const std::string model = GENERATE(
      // An index that another constraint keeps in range, and a divisor that may be 0.
      "var -2..5: x; var 0..9: y; constraint y = [4, 1, 7][x * x - 1] + abs(x);",
      "var -2..2: x; var -3..3: y; constraint not (6 div x = y) /\\ (x * y > 1 \\/ abs(x - y) = 2 \\/ x mod "
      "2 = y);",
      // The row that makes a group is itself changed.
      "var 1..4: x; array[1..3] of var bool: b; constraint count(b) + (x * x > 4 /\\ x mod 2 = 1) <= 1;"
      "constraint 3 * b[1] + 4 * b[2] + 5 * b[3] + x <= 7;",
      "array[1..4] of var 0..1: b; constraint sum(b) = 1; constraint 3 * b[1] - 4 * b[2] + 5 * b[3] + b[4] "
      "!= 1;",
      "array[1..3] of var 0..5: s; constraint forall(i, j in 1..3 where i < j)(s[i] + i <= s[j] \\/ s[j] + j "
      "- 2 <= s[i]);",
      "array[1..4] of var 1..3: x; constraint forall(v in 1..3)(count(i in 1..4)(x[i] = v) = 1 + (v = 2));",
      // A case of an index must keep the range of another index that depends on it.
      "var 0..2: x; var 1..2: y; var 1..4: u; constraint [0, 2, 2, y][[u, x, 1][u]] = 0;",
      // A variable gives way to its function in the round in which its domain is narrowed.
      "var 1..9: p; var 0..20: g; var 0..20: h; constraint g = [14, 6, 15, 17, 6, 3, 3, 16, 3][p];"
      "constraint (g - 6) * (g - 6) > 0 /\\ g + h = 20 - p;",
      "include \"table.mzn\"; var 1..3: x; var 1..4: y; var 1..4: z;"
      "constraint table([x, y], [| 1, 2 | 2, 5 | 3, 4 |]) /\\ table([y, z], [| 2, 1 | 3, 3 | 4, 1 | 4, 4 "
      "|]);",
      "array[1..3] of var 1..4: x; constraint x[1] != x[2] + 1 /\\ x[2] + 1 != x[3] /\\ x[3] != x[1];");
  const std::string target = GENERATE("cp", "linear", "sat");
  CAPTURE(model, target);
  CHECK(solutions_of(model, {.target = target}) == solutions_of(model, plain));
}

TEST_CASE("the setting `reformulate` leaves the rules out", "[reformulate]") {
  const std::string model =
      "array[1..3] of var 1..4: x; constraint forall(i, j in 1..3 where i < j)(x[i] != x[j]);";
  CHECK_THAT(Compiled(model).written(), Contains("all_different_int"));
  CHECK_THAT(Compiled(model, plain).written(), !Contains("all_different_int"));
}

TEST_CASE("reformulation does not undo a user's rule, and an idle rule does not stop it", "[reformulate]") {
  const Setup by_pairs{
      .rules =
          "vars: {xs: 'array[int] of var int'}\nrules:\n- {name: pairs, match: 'all_different(xs)', rewrite: "
          "'forall(i, j in index_set(xs) where i < j)(xs[i] != xs[j])'}"};
  const std::string declared = "include \"all_different.mzn\"; array[1..3] of var 1..4: x;";
  CHECK_THAT(Compiled(declared + "constraint all_different(x);", by_pairs).written(),
             !Contains("all_different_int"));
  CHECK_THAT(
      Compiled(declared + "constraint x[1] != x[2] /\\ x[2] != x[3] /\\ x[1] != x[3];", by_pairs).written(),
      Contains("all_different_int"));
}

TEST_CASE("no table is made beyond the budget", "[reformulate]") {
  const std::string model =
      "var 1..9: x; var 1..9: y; constraint abs(x - y) = 1 /\\ x * y > 2 \\/ x = 4 * y;";
  CHECK_THAT(Compiled(model).written(), Contains("table"));
  CHECK_THAT(Compiled(model, {.settings = {{"tabulation_budget", "100"}}}).written(), !Contains("table"));
}

TEST_CASE("a tabulation evaluates a constraint on values of its variables", "[reformulate]") {
  Compiled compiled("var 1..9: x; var 1..9: y; constraint x * y = 12 \\/ x > y;", plain);
  compiled.flat();
  minizinc::Runtime& runtime = compiled.compilation().runtime();
  const Term constraint = runtime.problem.roots.at(0).term;
  CHECK_FALSE(flat::Tabulation::of(runtime, constraint, 1, 100));
  const flat::Tabulation function =
      flat::Tabulation::of(runtime, constraint, 2, 100).value_or(flat::Tabulation());
  REQUIRE(function.variables().size() == 2);
  const auto at = [&](int x, int y) {
    return function.value_at(*runtime.lease(), std::array{Term::integer(x), Term::integer(y)});
  };
  CHECK(at(3, 4).is_true());
  CHECK(at(5, 4).is_true());
  CHECK(at(4, 5).is_false());
}

TEST_CASE("the census tells which variables exclude each other", "[reformulate]") {
  Compiled compiled(
      "array[1..5] of var 0..1: b; constraint b[1] + b[2] + b[3] = 1 /\\ b[3] + b[4] <= 1 /\\ b[4] + b[5] <= "
      "2 * b[1];",
      plain);
  compiled.flat();
  const minizinc::Runtime& runtime = compiled.compilation().runtime();
  const flat::Census census(runtime);
  const std::vector<flat::Census::Group> groups = census.exclusive_groups(runtime.problem.variables);
  REQUIRE(groups.size() == 1);
  CHECK(groups[0].places == std::vector<size_t>{0, 1, 2});
  CHECK(groups[0].is_exact);
  CHECK(census.use_count(runtime.problem.variables[1]) == 1);
  CHECK(census.use_count(runtime.problem.variables[2]) == 2);
}

}  // namespace
}  // namespace rewrite::test
