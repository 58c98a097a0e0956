#include "workbench/prove/prover.hpp"

#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "workbench/check/meaning.hpp"

namespace rewrite::prove {
namespace {

using Catch::Contains;
using Kind = Verdict::Kind;

const std::filesystem::path home = REWRITE_SOURCE_DIR;

struct Sample {
  std::string match;
  std::string result;
  std::string guard = "true";
  /// Further lines of the rule.
  std::string more{};
};

/// The verdict on each rule of one file. With `are_rivals` the earlier rules are tried first, and otherwise
/// each is the only alternative for a job of its own.
std::vector<Verdict> prove_all(const std::vector<Sample>& samples, size_t length = 3,
                               bool are_rivals = false) {
  std::string text =
      "vars:\n  x, y, z: var int\n  a, b: var bool\n  c, d: int\n  s: set of int\n  f: var float\n"
      "  xs, ys: array[int] of var int\n  cs: array[int] of int\nrules:\n";
  Sources sources;
  targets::Manifest manifest = targets::load_manifest(sources, home, "cp", "");
  for (size_t i = 0; const Sample& sample : samples) {
    const bool implies = sample.more == "implies";
    text +=
        fmt::format("  - name: rule-{}\n    match: >\n      {}\n    when: >\n      {}\n    {}: >\n      {}\n",
                    i, sample.match, sample.guard, implies ? "implies" : "rewrite", sample.result);
    if (!implies && !sample.more.empty()) text += "    " + sample.more + "\n";
    if (!are_rivals) text += fmt::format("    alternative: job_{}=only\n", i);
    if (!are_rivals) manifest.settings[fmt::format("job_{}", i)] = "only";
    ++i;
  }
  sources.provide("mine.yaml", text);
  minizinc::RuleSet rules = targets::load_rules(sources, home, manifest, {"mine.yaml"}, {});
  Prover prover(sources, {home, std::move(manifest), std::move(rules)});
  std::vector<Verdict> verdicts;
  verdicts.reserve(samples.size());
  for (size_t i = 0; i < samples.size(); ++i)
    verdicts.push_back(prover.prove(i, {length, std::chrono::seconds(10)}));
  return verdicts;
}

void expect(Kind kind, const std::vector<Sample>& samples) {
  for (size_t i = 0; const Verdict& verdict : prove_all(samples)) {
    CAPTURE(samples[i].match, samples[i].guard, samples[i].result, verdict.reason);
    CHECK(verdict.kind == kind);
    ++i;
  }
}

TEST_CASE("true rules on scalars are proved for all numbers, bounds and sets", "[prove]") {
  expect(Kind::proved, {
                           {"max(x, y)", "(x + y + abs(x - y)) div 2"},
                           {R"(b \/ x <= 0)", "x <= ub(x) * b", R"(has_bounds(x) /\ ub(x) > 0)"},
                           {"x div 7", "x * 9363 div 65536", R"(lb(x) >= 0 /\ ub(x) <= 13109)"},
                           {"x mod y", "x - y * (x div y)"},
                           {"x in s", "x >= min(s)", "s = min(s)..infinity"},
                           {"x in s", "true", "dom(x) subset s"},
                           {"abs(x)", R"(let { var int: r; constraint r >= 0 /\ (r = x \/ r = -x) } in r)"},
                           {"x mod 2 = 0", "let { var int: half } in x = 2 * half"},
                           {R"(x != y /\ y != z /\ x != z)", "all_different([x, y, z])"},
                           {R"(x < y /\ y < z)", "x + 2 <= z", "true", "implies"},
                       });
}

TEST_CASE("a proof on arrays or loops says how far it went", "[prove]") {
  const std::vector<Verdict> verdicts = prove_all({
      {"increasing(xs)", "forall(i, j in index_set(xs) where i < j)(xs[i] <= xs[j])"},
      {"cs[x]", "sum(k in dom(x))(cs[k] * (x = k))", "dom(x) subset index_set(cs)"},
      {"all_different(xs)", "true", "length(xs) <= 1"},
      {"sum(xs)", "sum(reverse(xs))", "length(xs) > 6"},
  });
  for (const Verdict& verdict : verdicts) CHECK(verdict.kind == Kind::proved_up_to);
  CHECK(verdicts[0].length == 3);
  CHECK(verdicts[1].limits.contains("members of a set in a loop"));
  // No shorter array would have said anything about it.
  CHECK(verdicts[3].length == 7);
}

TEST_CASE("mutants of true rules are refuted", "[prove]") {
  expect(Kind::refuted,
         {
             {"max(x, y)", "(x + y + abs(x + y)) div 2"},
             {R"(b \/ x <= 0)", "x <= (ub(x) - 1) * b", R"(has_bounds(x) /\ ub(x) > 0)"},
             {"x div 7", "x * 9363 div 65536", R"(lb(x) >= 0 /\ ub(x) <= 13110)"},
             {"x mod y", "if y = 0 then 0 else x - y * (x div y) endif"},
             {"x in s", "x in min(s)..max(s)", "card(s) > 0"},
             {"abs(x)", R"(let { var -9..9: r; constraint r = x \/ r = -x } in r)", R"(dom(x) subset -9..9)"},
             {R"(x < y /\ y < z)", "x + 3 <= z", "true", "implies"},
             {"increasing(xs)", "forall(i in 2..length(xs))(xs[i - 1] <= xs[i])"},
             {"not (x div y = 1)", "x div y != 1"},
             {"all_different(xs)",
              "forall(i in index_set(xs) where i + 1 in index_set(xs))(xs[i] != xs[i + 1])"},
         });
}

TEST_CASE("a refutation is as small as it can be", "[prove]") {
  const Verdict verdict = prove_all({{"x div 7", "x * 9363 div 65536", "lb(x) >= 0"}})[0];
  REQUIRE(verdict.refutation);
  CHECK(verdict.refutation->is_reproduced);
  CHECK_THAT(verdict.refutation->model, Contains("constraint x = 13110;"));
}

TEST_CASE("what has not been shown is unknown", "[prove]") {
  const std::vector<Verdict> verdicts = prove_all({
      {"abs(x)", "0", "lb(x) > ub(x)"},
      {R"(x < y /\ y < x)", "x = 1", "true", "implies"},
      {"abs(x)", R"(assert(false, "never", 0))"},
      {"abs(f)", "max(f, -f)"},
      {"sum(xs)", "0", "length(xs) > 100"},
  });
  for (const Verdict& verdict : verdicts) CHECK(verdict.kind == Kind::unknown);
  CHECK(verdicts[0].reason == "no case was found in which it applies");
  CHECK(verdicts[3].reason == "it has floats");
}

TEST_CASE("a proof says where the result is an error", "[prove]") {
  const Verdict verdict = prove_all({{R"(b \/ x <= 0)", "x <= ub(x) * b", "ub(x) > 0"}})[0];
  CHECK(verdict.kind == Kind::proved);
  CHECK(verdict.can_stop);
}

TEST_CASE("a rule may rest on the guard of an earlier one, but never on its result", "[prove]") {
  const std::vector<Verdict> verdicts = prove_all(
      {{"abs(x)", "x + 1", "ub(x) > 0"}, {"abs(y)", "-y"}, {"min(x, y)", "x"}, {"min(x, y) + z", "x + z"}}, 3,
      true);
  CHECK(verdicts[0].kind == Kind::refuted);
  CHECK(verdicts[1].kind == Kind::proved);
  CHECK(verdicts[1].rests_on.contains("rule-0"));
  CHECK(verdicts[2].kind == Kind::refuted);
  CHECK(verdicts[3].kind == Kind::refuted);
}

TEST_CASE("each operator means what the evaluator computes", "[prove]") {
  const std::vector<std::string> expressions{
      "c div d",
      "c mod d",
      "pow(c, d)",
      "[4, 7, 9][c] + abs(d)",
      "array2d(0..1, -1..0, [1, 2, 3, 4])[c, d]",
      "card(c..d union {0, c * d})",
      "min({c, d, 1} diff -1..1) + max((c..2) intersect (d..3))",
      "sum(i in c..2 where i != d)(i * i)",
      "arg_max([c, d, 0]) + 10 * arg_min([c, d, 0]) + 100 * sort([c, d, 1])[2]",
      R"(bool2int(not (c div d = 1)) + 2 * bool2int([c, 0] < [d, c]) + 4 * bool2int(c..d subset {1, 2}))",
      "length([i | i in [c, d, 2] where i > 0] ++ [c]) + product([c, d, 2])",
  };
  check::Instance grid;
  for (const char* name : {"d", "c"}) {
    grid.unknowns.push_back({name, flat::Sort::integer, {-2, -1, 0, 1, 2}});
    grid.bindings.push_back({{name}, {std::string(name).append(check::Instance::tag)}});
  }
  std::vector<Sample> samples;
  for (const std::string& expression : expressions) {
    const std::optional<check::Meaning> meaning = check::evaluate(home, {expression, {}, ""}, {grid})[0];
    REQUIRE(meaning);
    std::vector<std::string> table;
    for (const check::Entry& entry : meaning->entries) table.push_back(entry.is_defined ? entry.text : "999");
    samples.push_back({"max([x, c, d])",
                       fmt::format("max([x, c, d]) + (({}) default 999) - [{}][5 * c + d + 13]", expression,
                                   fmt::join(table, ", ")),
                       R"(abs(c) <= 2 /\ abs(d) <= 2)"});
  }
  for (size_t i = 0; const Verdict& verdict : prove_all(samples, 5)) {
    CAPTURE(expressions[i++], verdict.reason);
    CHECK(verdict.kind <= Kind::proved_up_to);
  }
}

TEST_CASE("four in five of the core rules on integers and Booleans are proved, and none is refuted",
          "[prove]") {
  Sources sources;
  targets::Manifest manifest = targets::load_manifest(sources, home, "cp", "std");
  minizinc::RuleSet rules = targets::load_rules(sources, home, manifest, {}, {});
  Prover prover(sources, {home, std::move(manifest), std::move(rules)});
  size_t count = 0;
  size_t proved = 0;
  for (size_t i = 0; i < prover.rules().size(); ++i) {
    const std::filesystem::path file = prover.rules()[i].at.file->name;
    if (file.parent_path().filename() != "core" || file.stem() == "sets" || file.stem() == "floats") continue;
    const Verdict verdict = prover.prove(i, {2, std::chrono::milliseconds(400)});
    CAPTURE(prover.rules()[i].name);
    CHECK(verdict.kind != Kind::refuted);
    count += verdict.reason == "it has floats" ? 0 : 1;
    proved += verdict.kind <= Kind::proved_up_to ? 1 : 0;
  }
  CHECK(count > 100);
  CHECK(5 * proved >= 4 * count);
}

TEST_CASE("a formula's quotient rounds towards zero, as that of C++ does", "[prove]") {
  Pool pool;
  const Formula a = pool.new_integer(Role::variable);
  const Formula b = pool.new_integer(Role::variable);
  for (const int dividend : {-7, -6, 0, 5}) {
    for (const int divisor : {-3, -1, 2}) {
      Valuation values;
      values.set(a.node(), dividend);
      values.set(b.node(), divisor);
      CHECK(values(quotient(a, b)) == dividend / divisor);
    }
  }
  CHECK(equal(a + b - a, b).is_true());
}

TEST_CASE("an earlier rule hides one whose pattern and guard say more", "[prove]") {
  Sources sources;
  sources.provide("mine.yaml", R"yaml(
vars: {"x, y": var int, c: int}
rules:
  - {name: general, match: "x * c", when: "c > 0", rewrite: "x"}
  - {name: turned, match: "c * y", when: "c < 9 /\\ c > 0", rewrite: "y"}
  - {name: other-guard, match: "x * c", when: "c < 0", rewrite: "x"}
  - {name: any-factor, match: "x * y", when: "lb(y) > 0", rewrite: "x"}
  - {name: at-root, match: "x div y", context: root, rewrite: "x"}
  - {name: anywhere, match: "x div y", rewrite: "x"}
  - {name: halves, match: "x div 2", rewrite: "x"}
)yaml");
  minizinc::RuleSet rules;
  rules.add(read_rule_file(sources, sources.read("mine.yaml")));
  const check::TypedRules typed(sources, home, rules, "");
  std::vector<int> hiders;
  for (size_t i = 0; i < rules.rules.size(); ++i) {
    const std::optional<size_t> hider = check::find_hider(typed.rules(), i);
    hiders.push_back(hider ? static_cast<int>(*hider) : -1);
  }
  CHECK(hiders == std::vector{-1, 0, -1, -1, -1, -1, 5});
}

}  // namespace
}  // namespace rewrite::prove
