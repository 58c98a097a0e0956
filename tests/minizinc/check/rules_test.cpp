#include "bench.hpp"

namespace rewrite::test {
namespace {

/// A user's rule over `x`, `y`, `z` and `k`, with these further keys.
const CheckedRule& checked(Bench& bench, const std::string& match, const std::string& keys) {
  const RuleFile file = read_rule_file(
      bench.sources, bench.file("vars: {\"x, y, z\": var int, k: int}\nrules:\n  - {name: r, match: '" +
                                match + "', " + keys + "}\n"));
  bench->rules.check_rule(file.rules.at(0), 0, bench.expression(match));
  return bench->checked.rules.back();
}

TEST_CASE("a rule has the variables that its pattern binds", "[check]") {
  Bench bench;
  const CheckedRule& rule = checked(bench, "max(x, k)", "rewrite: x");
  CHECK(rule.variables.size() == 2);
  CHECK_THROWS(checked(bench, "max(x, k)", "rewrite: y"));
}

TEST_CASE("the pattern decides how a rule is matched", "[check]") {
  const auto [match, by_operator, by_meaning] = GENERATE(table<std::string, bool, bool>(
      {{"max(x, y) <= z", true, true}, {"x != y /\\ y != z", false, true}, {"int_le(x, y)", true, false}}));
  Bench bench;
  const Rule& rule = checked(bench, match, "rewrite: 'true'").rule;
  CHECK(rule.is_matched_by_operator == by_operator);
  CHECK(rule.is_matched_by_client == by_meaning);
}

TEST_CASE("a guard is fixed, a result has the pattern's type, and only a formula implies", "[check]") {
  const auto [match, keys] =
      GENERATE(table<std::string, std::string>({{"x <= y", "when: x > 0, rewrite: 'true'"},
                                                {"x <= y", "rewrite: x"},
                                                {"x * y", "implies: x > 0"},
                                                {"x", "rewrite: x"}}));
  Bench bench;
  CHECK_THROWS_AS(checked(bench, match, keys), Error);
}

}  // namespace
}  // namespace rewrite::test
