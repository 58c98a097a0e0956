#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <regex>
#include <sstream>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

/// Its first rule is named on line 7.
std::string rule_file(const std::string& rules) {
  return "vars:\n  x, y: var int\n  a, b: var bool\n  c: int\n  xs: array[int] of var int\nrules:\n" + rules;
}

std::string rule(const std::string& match, const std::string& result, const std::string& more = "",
                 const std::string& name = "mine") {
  return fmt::format("  - name: {}\n    match: {}\n    rewrite: {}\n{}", name, match, result,
                     more.empty() ? "" : "    " + more + "\n");
}

Run check(const std::string& rules, const std::string& flags = "--trials 24") {
  const Folder folder;
  folder.write("mine.yaml", rule_file(rules));
  return folder.rewrite("rules check mine.yaml " + flags);
}

Run compile_with(const std::string& rules, const std::string& constraint) {
  const Folder folder;
  folder.write("mine.yaml", rule_file(rules));
  folder.write("model.mzn", "var -3..3: p; var -3..3: q; var bool: r; constraint " + constraint + ";");
  return folder.rewrite("--rules mine.yaml model.mzn");
}

std::string indented_lines(const std::string& report) {
  std::string text;
  std::istringstream lines(report);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("    ")) text += line + "\n";
  }
  return text;
}

std::set<std::string> solution_set(const Run& run) {
  REQUIRE(run.status == 0);
  const std::vector<std::string> solutions = solutions_in(run.out);
  return {solutions.begin(), solutions.end()};
}

TEST_CASE("a sound rule passes in every context, on every target", "[rules]") {
  const std::string target = GENERATE("cp", "linear", "sat");
  const Run run = check(rule("min(x, y)", "x + y - max(x, y)"), "--trials 40 --target " + target);
  CHECK(run.status == 0);
  CHECK_THAT(run.out,
             Contains("mine.yaml:7: `mine` passed") && Contains("(mixed, negative, positive, root)"));
}

TEST_CASE("an unsound rule fails, with a model whose solutions it changes", "[rules]") {
  const auto [match, result, summary] = GENERATE(table<std::string, std::string, std::string>({
      {"x div 2", "(2 * x + 1000) div 4 - 250", "solutions"},
      {"x * x <= c", "x <= c", "admits false solutions"},
      {"increasing(xs)", "forall(i in 2..length(xs))(xs[i - 1] <= xs[i])", "solutions"},
      {"all_equal(xs)", "exists(x in xs)(forall(y in xs)(x = y))", "solutions"},
      {"b \\/ x <= 0", "x <= 70000 * b", "loses solutions"},
      {"x mod 3", "x - 3 * (x * 1366 div 4096)", "solutions"},
      {"x mod y", "if y = 0 then 0 else x - (x div y) * y endif", "solutions"},
  }));
  CAPTURE(match);
  const Folder folder;
  folder.write("mine.yaml", rule_file(rule(match, result)));
  const Run run = folder.rewrite("rules check mine.yaml");
  REQUIRE(run.status == 1);
  CHECK_THAT(run.out, Contains("`mine` is UNSOUND") && Contains(summary));
  folder.write("found.mzn", indented_lines(run.out));
  CHECK(solution_set(folder.rewrite("--solve -a found.mzn")) !=
        solution_set(folder.rewrite("--rules mine.yaml --solve -a found.mzn")));
}

TEST_CASE("a rule that is right only at the root needs to say so", "[rules]") {
  const std::string result = "'let { var lb(x)..ub(x): m } in m <= x /\\ y <= m'";
  CHECK_THAT(check(rule("x >= y", result)).out, Contains("compiles only without your rules"));
  const Run run = check(rule("x >= y", result, "context: root"));
  CHECK(run.status == 0);
  CHECK_THAT(run.out, !Contains("compiles only") && Contains("repeats solutions"));
}

TEST_CASE("a rule that loops is named with its cycle", "[rules]") {
  const Run run = check(rule("abs(x)", "max(x, -x)") + rule("max(x, y)", "abs(x)", "", "back"));
  CHECK(run.status == 1);
  CHECK_THAT(run.out, Contains("it loops") && Contains("`mine` -> `back`"));
}

TEST_CASE("the check names the rule that shadows another", "[rules]") {
  const std::string rules = rule("abs(x)", "max(x, -x)") + rule("abs(x)", "-min(x, -x)", "", "late");
  const Run run = check(rules);
  CHECK(run.status == 0);
  CHECK_THAT(run.out, Contains("`late` was NOT CHECKED: it is shadowed by `mine`"));
  CHECK_THAT(run.out, Contains("warning: `late` can never fire: the earlier rule `mine` (mine.yaml:7)"));
  CHECK(check(rules, "--trials 6 --min-exercised 100").status == 1);
}

TEST_CASE("a rule about a model's predicate is checked against its body", "[rules]") {
  const Folder folder;
  folder.write("model.mzn", "int: n; predicate near(var int: x, var int: y) = abs(x - y) <= 1;");
  folder.write("right.yaml", rule_file(rule("near(x, y)", "x <= y + 1 /\\ y <= x + 1")));
  folder.write("wrong.yaml", rule_file(rule("near(x, y)", "x <= y + 1")));
  CHECK_THAT(folder.rewrite("rules check --trials 12 right.yaml model.mzn").out, Contains("`mine` passed"));
  CHECK_THAT(folder.rewrite("rules check wrong.yaml model.mzn").out, Contains("admits false solutions"));
}

TEST_CASE("the report does not depend on the number of threads", "[rules]") {
  const std::string rules =
      rule("abs(x)", "max(x, 1 - x)") + rule("a xor b", "(a \\/ b) /\\ not (a /\\ b)", "", "or");
  CHECK(check(rules, "--target sat --threads 1").out == check(rules, "--target sat --threads 3").out);
}

TEST_CASE("a fault in a rule file is reported at its line", "[rules]") {
  const auto [rules, place] = GENERATE(table<std::string, std::string>({
      {rule("abs(x", "x"), "mine.yaml:8:"},
      {rule("abs(x)", "y"), "mine.yaml:9:"},
      {rule("abs(x)", "x", "guard: true"), "mine.yaml:10:"},
      {rule("a xor b", "3"), "mine.yaml:9:"},
      {rule("abs(x)", "x") + rule("-x", "x"), "mine.yaml:10:"},
  }));
  const Run run = check(rules);
  CHECK(run.status == 1);
  CHECK_THAT(run.err, Catch::StartsWith(place));
}

TEST_CASE("a compilation says how near an unused rule came", "[rules]") {
  const std::string abs = rule("abs(x)", "max(x, -x)");
  CHECK(compile_with(abs, "abs(p) = q").err.empty());
  CHECK_THAT(compile_with(abs, "p < q").err,
             Contains("mine.yaml:7:11: warning: the rule `mine` never fired: nothing matched"));
  CHECK_THAT(compile_with(rule("abs(x)", "x", "when: lb(x) >= 0"), "abs(p) = q").err,
             Contains("its guard was false"));
  CHECK_THAT(compile_with(abs + rule("abs(x)", "-min(x, -x)", "", "late"), "abs(p) = q").err,
             Contains("`late` never fired: it is shadowed by `mine`"));
  CHECK_THAT(compile_with(rule("x > y", "y < x", "context: root"), "r \\/ p > q").err,
             Contains("never at the root"));
  CHECK(compile_with(rule("not (x < y)", "y <= x"), "not (p < q)").err.empty());
  CHECK_THAT(compile_with(rule("x < y \\/ y < x", "x != y"), "abs(p) = q /\\ (p < q \\/ p > q + 1)").err,
             Contains("whose normal form is `") && Contains("the nearest term of the model is `") &&
                 Contains("2 <= "));
}

TEST_CASE("rules list puts the user's rules first", "[rules]") {
  const Folder folder;
  folder.write("mine.yaml", rule_file(rule("abs(x)", "max(x, -x)", "stage: lower")));
  const Run run = folder.rewrite("rules list --rules mine.yaml --disable-rule not-forall");
  CHECK(count_matches(run.out, R"(pattern\nmine +mine.yaml:7 +lower +abs\(x\)\n)") == 1);
  CHECK(count_matches(run.out, R"(\nnot-not +rules/core/negation.yaml:\d+ +normalise +not \(not a\)\n)") ==
        1);
  CHECK_THAT(run.out, !Contains("\nnot-forall "));
}

TEST_CASE("the loader knows every key of the schema", "[rules]") {
  const auto schema = nlohmann::json::parse(read_file(source_folder() / "docs/rule-file.schema.json"));
  const Folder folder;
  for (const auto& [key, value] : schema["properties"].items()) {
    folder.write("top.yaml", key + ": []\n");
    CHECK_THAT(folder.rewrite("rules list --rules top.yaml").err, !Contains("unknown key"));
  }
  for (const auto& [key, value] : schema["definitions"]["rule"]["properties"].items()) {
    folder.write("rule.yaml", "rules:\n  - " + key + ": x\n");
    CHECK_THAT(folder.rewrite("rules list --rules rule.yaml").err,
               Contains("rule.yaml:2:") && !Contains("unknown key"));
  }
  folder.write("top.yaml", "other: []\n");
  CHECK_THAT(folder.rewrite("rules list --rules top.yaml").err, Contains("unknown key"));
}

TEST_CASE("each example passes the check, fires, and keeps its model's solutions", "[rules][docs]") {
  size_t count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(source_folder() / "docs/examples")) {
    std::filesystem::path model = entry.path();
    if (model.extension() != ".yaml" || !exists(model.replace_extension(".mzn"))) continue;
    CAPTURE(model);
    ++count;
    const Folder folder;
    const Run run =
        folder.rewrite(fmt::format("rules check --min-exercised 100 '{}'", entry.path().string()));
    CHECK(run.status == 0);
    CHECK_THAT(run.out, !Contains("warning"));
    const auto expected = solution_set(folder.rewrite(fmt::format("--solve -a '{}'", model.string())));
    for (const char* target : {"cp", "linear", "sat"}) {
      const Run solved = folder.rewrite(fmt::format("--target {} --rules '{}' --solve -a '{}'", target,
                                                    entry.path().string(), model.string()));
      CHECK(solved.err.empty());
      CHECK(solution_set(solved) == expected);
    }
  }
  CHECK(count >= 5);
}

// A block after a line that ends in "`name`:" is a file. In a console block, `...` stands for any lines.
TEST_CASE("the manual's commands print what it shows", "[rules][docs]") {
  const Folder folder;
  const auto [page_name, least_commands] = GENERATE(table<std::string, size_t>({{"first-rule.md", 4},
                                                                                {"rules.md", 4},
                                                                                {"first-target.md", 6},
                                                                                {"smt.md", 2},
                                                                                {"pb.md", 2},
                                                                                {"proving-rules.md", 2}}));
  std::istringstream page(read_file(source_folder() / "docs" / page_name));
  std::string name;
  size_t commands = 0;
  for (std::string line; std::getline(page, line);) {
    if (std::smatch found; std::regex_search(line, found, std::regex(R"(`([\w.]+)`:$)"))) name = found[1];
    if (!line.starts_with("```")) continue;
    const bool is_console = line == "```console";
    std::string text;
    while (std::getline(page, line) && line != "```") {
      if (!is_console) {
        text += line + "\n";
      } else if (line.starts_with("$ rewrite ")) {
        const Run run = folder.rewrite(line.substr(10));
        text = run.out + run.err;
        const bool is_unsound = text.find("UNSOUND") != std::string::npos;
        CHECK((run.status == 0) == (!is_unsound && run.err.find("error: ") == std::string::npos));
        if (is_unsound) CHECK(run.status == 1);
        ++commands;
      } else if (line != "...") {
        CHECK_THAT(text, Contains(line));
      }
    }
    if (!is_console) folder.write(name, text);
  }
  CHECK(commands >= least_commands);
}

}  // namespace
}  // namespace rewrite::test
