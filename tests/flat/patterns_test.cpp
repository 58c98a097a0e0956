// Patterns that match by meaning, and rules over several constraints.
#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "tests/minizinc/fixture.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

const std::string variables = R"(
vars:
  x, y, z: var int
  a, b, c, d: int
  p, q: var bool
  f, g: var float
  r: float
  xs, ys: array[int] of var int
  ks: array[int] of int
  bs: array[int] of var bool
rules:
)";

const std::string declarations = R"(
  include "globals.mzn";
  predicate seen(array[int] of var int: e);
  predicate seen_reif(array[int] of var int: e, var bool: b);
  var 0..4: u; var 0..4: v; var 0..4: w; var 1..3: i; var bool: m; var bool: n;
)";

std::string rule(const std::string& match, const std::string& result, const std::string& key = "rewrite",
                 const std::string& more = "") {
  static int count = 0;
  return fmt::format("  - name: r{}\n    match: >\n      {}\n    {}: >\n      {}\n    {}\n", ++count, match,
                     key, result, more);
}

/// The constraints after presolve, one a line.
std::string presolved(const std::string& rules, const std::string& constraints) {
  const std::string text =
      Compiled(declarations + "constraint " + constraints + ";", {.rules = variables + rules})
          .after("presolve");
  const size_t first = text.find("constraint ");
  return first == std::string::npos ? "" : text.substr(first, text.find("solve ") - first);
}

TEST_CASE("a pattern matches however the model spells the same thing", "[patterns]") {
  const auto [match, bound, constraint,
              expected] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"x < y", "[x, y]", "v > u", "seen([u, v])"},
      {"x + a <= y", "[x, y, a]", "v - u >= 3", "seen([u, v, 3])"},
      {"x + 3 <= y \\/ y + b <= x", "[x, y, b]", "m \\/ (v - u < 3 -> u >= v + 2)", "m \\/ seen([u, v, 2])"},
      {"abs(x - y) >= d", "[x + y, d]", "2 < abs(v - u)", "seen([u + v, 3])"},
      {"2 * x + 2 * y <= c", "[x + y, c]", "u + v < 4", "seen([u + v, 6])"},
      {"c * x <= y", "[c, x, y]", "v >= u + u", "seen([2, u, v])"},
      {"x div c = y", "[x, c, y]", "v = u div 2", "seen([u, 2, v])"},
      {"x = c \\/ x = d", "[x, c + d]", "u != 2 -> u = 4", "seen([u, 6])"},
      {"bool2int(p) + bool2int(q) <= 1", "[p /\\ q]", "(not m) + n < 2", "bool2int(n /\\ (not(m)))"},
      {"p -> all_different(xs)", "xs", "not m \\/ alldifferent([u, v, w])", "seen([u, v, w])"},
      {"count(xs, c) <= d", "[sum(xs), c, d]", "(u = 2) + (v = 2) + (w = 2) < 2", "seen([u + v + w, 2, 1])"},
      {"sum(j in index_set(xs))(ks[j] * xs[j]) <= c", "ks ++ [c]", "9 >= 2 * u + 3 * v + w",
       "seen([2, 3, 1, 9])"},
      {"xs[x] = y", "xs ++ [x, y]", "w = [u, v, 3][i]", "seen([u, v, 3, i, w])"},
      {"f + r <= g", "[floor(2 * r)]", "let { var 0.0..9.0: h; var 0.0..9.0: k } in k - h >= 1.5",
       "seen([3])"},
      {"x <= y /\\ y <= x", "[x + y]", "m \\/ (u <= v /\\ n /\\ u >= v)", "n /\\ seen([u + v])"},
  }));
  CAPTURE(match, constraint);
  CHECK_THAT(presolved(rule(match, "seen(" + bound + ")"), constraint), Contains(expected));
}

TEST_CASE("a pattern does not match what only looks like it", "[patterns]") {
  const auto [match, constraint] = GENERATE(table<std::string, std::string>({
      {"x < y \\/ y < x", "u < v \\/ v + 1 < u"},
      {"x = c \\/ x = d", "u = 1 \\/ v = 2"},
      {"x div y = 1 \\/ x = 0", "i div (u + 1) = 1 \\/ u = 0"},
      {"2 * x = y * y", "3 * u = v * v"},
      {"x != y /\\ y != z /\\ x != z", "u != v /\\ v != w /\\ u != w + 1"},
  }));
  CAPTURE(match);
  CHECK_THAT(presolved(rule(match, "seen([x])"), constraint), !Contains("seen"));
}

TEST_CASE("a rule does not feed on its own result", "[patterns]") {
  const std::string text = presolved(rule("x < y", "x <= y /\\ x != y"), "u > v");
  CHECK_THAT(text, Catch::Matches("constraint 0 <= (.*);\nconstraint \\1 != 0;\n"));
}

TEST_CASE("a conjunction finds its parts among the constraints, and each serves one match", "[joint]") {
  const std::string three = rule("x != y /\\ y != z /\\ x != z", "seen([x + y + z])");
  CHECK(presolved(three,
                  "u != v; constraint w != i; constraint w != v; constraint v != i; constraint u != w") ==
        "constraint (w - i) != 0;\nconstraint (v - i) != 0;\nconstraint seen([u + v + w]);\n");
  CHECK_THAT(presolved(three, "u != v + 1 /\\ v + 1 != w - 2 /\\ u != w - 2"), Contains("seen"));
  CHECK(presolved(rule("x >= c /\\ x <= d", "seen([x, c, d])"), "u < 4; constraint u > 1") ==
        "constraint seen([u, 2, 3]);\n");
  CHECK(presolved(rule("all_different(xs) /\\ sum(xs) = c", "seen(xs ++ [c])"),
                  "all_different([w, u, v]); constraint u + v + w = 6") ==
        "constraint seen([w, u, v, 6]);\n");
}

TEST_CASE("of two rules that want a constraint, the earlier has it", "[joint]") {
  const std::string rules =
      rule("x != y /\\ x <= y", "seen([1, x])") + rule("x != y /\\ x + y = c", "seen([2, x])");
  CHECK_THAT(presolved(rules, "u + v = 5 /\\ u != v /\\ u <= v"),
             Contains("seen([1, u])") && !Contains("seen([2"));
}

TEST_CASE("rules over constraints see each other's results, and what presolve has merged", "[joint]") {
  const std::string merge = rule("seen([x]) /\\ seen([y])", "seen([x + y])");
  CHECK(presolved(merge, "seen([u]) /\\ seen([v]) /\\ seen([w]) /\\ seen([i])") ==
        "constraint seen([u + v + w + i]);\n");
  CHECK_THAT(presolved(rule("x != y /\\ y != z /\\ x != z", "seen([x + y + z])"),
                       "u != v /\\ v != w /\\ u != i /\\ i = w"),
             Contains("seen([u + v + w])"));
}

TEST_CASE("an implied constraint is added once, and never feeds its own rule", "[joint]") {
  const std::string transitive = rule("x < y /\\ y < z", "x + 2 <= z", "implies");
  CHECK(presolved(transitive, "u < v /\\ v < w /\\ w < i + 9") ==
        "constraint (u - v) <= (-1);\nconstraint (v - w) <= (-1);\nconstraint (u - w) <= (-2);\n");
  CHECK(presolved(rule("seen([x])", "seen([x + 1])", "implies"), "seen([u]) /\\ u >= 1") ==
        "constraint seen([u]);\nconstraint seen([u + 1]);\n");
}

TEST_CASE("a guard is asked again once presolve has narrowed the domains", "[joint]") {
  const std::string total = rule("all_different(xs)", "sum(xs) = sum(dom_array(xs))", "implies",
                                 "when: card(dom_array(xs)) = length(xs)");
  CHECK_THAT(presolved(total, "all_different([u, v, w]) /\\ max([u, v, w]) <= 2"),
             Contains("(u + v + w) = 3"));
  CHECK_THAT(presolved(total, "m -> all_different([u, v, w, i, 4])"), !Contains(" + "));
}

TEST_CASE("a loop collects every constraint of one shape, grouped by its other variables", "[joint]") {
  const std::string grouped = presolved(rule("forall(j in index_set(xs))(xs[j] <= y)", "seen([sum(xs), y])"),
                                        "u <= w /\\ i >= v /\\ w >= v");
  CHECK(grouped == "constraint seen([u + v, w]);\nconstraint seen([v, i]);\n");
  const std::string filtered =
      presolved(rule("forall(j in index_set(xs) where lb(xs[j]) + lb(ys[j]) = 0)(xs[j] != ys[j])",
                     "seen([length(xs), sum(xs) + sum(ys)])"),
                "u != v /\\ i != w /\\ v != w");
  CHECK(filtered == "constraint (w - i) != 0;\nconstraint seen([2, u + 2 * v + w]);\n");
}

TEST_CASE("cliques of differences become all_different, with the same solutions", "[joint]") {
  const std::string model = R"(
    array[1..5] of var 1..4: x;
    constraint forall(i, j in 1..4 where i < j)(x[j] != x[i]) /\ x[5] != x[4] /\ x[5] != x[3];)";
  const Setup setup{.target = GENERATE("cp", "linear", "sat"),
                    .rules = variables + rule("forall(j in index_set(xs))(xs[j] != ys[j])",
                                              "forall(clique in cliques(xs, ys))(all_different(clique))")};
  CHECK(solutions_of(model, setup).size() == 48);
  if (setup.target != "cp") return;
  CHECK_THAT(Compiled(model, setup).written(), Contains("all_different_int([x_1,x_2,x_3,x_4])") &&
                                                   Contains("all_different_int([x_3,x_4,x_5])") &&
                                                   !Contains("int_ne"));
}

TEST_CASE("a pattern that cannot be matched is refused at its place", "[patterns]") {
  const auto error = [](const std::string& text) {
    return error_of("var 1..2: u;", {.rules = variables + text});
  };
  CHECK_THAT(error(rule("forall(j in 2..length(xs))(xs[j - 1] < xs[j])", "increasing(xs)")),
             Contains("cannot be matched"));
  CHECK_THAT(error(rule("x + y", "x", "implies")), Contains("only a formula"));
  CHECK_THAT(error(rule("p /\\ x < y", "x != y", "implies")), Contains("a constraint of its own"));
  CHECK_THAT(error(rule("x < y", "x != y", "implies", "rewrite: x <= y")), Contains("not both"));
}

}  // namespace
}  // namespace rewrite::test
