// Flattening is what the rule files say: each test edits a copy of a built-in rule.
#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

void copy_home(const Folder& folder) {
  for (const char* part : {"rules", "stdlib", "targets"}) {
    std::filesystem::copy(source_folder() / part, folder.path() / part,
                          std::filesystem::copy_options::recursive);
  }
}

/// The FlatZinc of `model`, with `from` replaced by `to` in one built-in rule file.
std::string compile_with_edit(const std::string& model, const std::string& file, const std::string& from,
                              const std::string& to) {
  const Folder folder;
  copy_home(folder);
  std::string text = folder.read(file);
  REQUIRE(text.find(from) != std::string::npos);
  folder.write(file, text.replace(text.find(from), from.size(), to));
  folder.write("model.mzn", model);
  const Run run = folder.shell(fmt::format("REWRITE_HOME=. '{}' --solver std model.mzn", REWRITE_PROGRAM));
  INFO(run.err);
  REQUIRE(run.status == 0);
  return run.out;
}

std::string compile(const std::string& model) { return run_model(model, "--solver std").out; }

Run with_rules(const std::string& rules, const std::string& model, const std::string& flags = "") {
  const Folder folder;
  folder.write("mine.yaml", rules);
  folder.write("model.mzn", model);
  return folder.rewrite("--rules mine.yaml model.mzn " + flags);
}

using Catch::Contains;

TEST_CASE("negation is pushed by a rule") {
  const std::string model = "var 0..9: x; var 0..9: y; constraint not (x + y <= 6);";
  CHECK_THAT(compile(model), Contains("int_lin_le([-1,-1],[x,y],-7)"));
  CHECK_THAT(
      compile_with_edit(model, "rules/core/negation.yaml", "rewrite: c + 1 <= x", "rewrite: c + 2 <= x"),
      Contains("int_lin_le([-1,-1],[x,y],-8)"));
}

TEST_CASE("reification is a rule") {
  const std::string model = "var 0..9: x; var bool: p; constraint p <-> x <= 4;";
  CHECK_THAT(compile(model), Contains("int_le_reif(x,4,p)"));
  CHECK_THAT(compile_with_edit(model, "rules/cp/integers.yaml", "int_le_reif(x, c, r)",
                               "set_in_reif(x, lb(x)..c, r)"),
             Contains("set_in_reif(x,0..4,p)") && !Contains("int_le_reif"));
}

TEST_CASE("element is a rule") {
  const std::string model = "var 1..3: i; var int: y; constraint y = [5, 9, 7][i];";
  CHECK_THAT(compile(model), Contains("array_int_element(i,[5,9,7],y)"));
  CHECK_THAT(
      compile_with_edit(model, "rules/core/element.yaml", "element_at(xs, position([index_set(xs)], [i]))",
                        "sum(k in index_set(xs))(xs[k] * (i = k))"),
      Contains("int_eq_reif(i,2,") && !Contains("element"));
}

TEST_CASE("bool2int is a rule") {
  const std::string model = "var bool: p; var 0..1: x; constraint x = bool2int(p);";
  CHECK_THAT(compile(model), Contains("bool2int(p,x)"));
  CHECK_THAT(compile_with_edit(model, "rules/cp/booleans.yaml", "rewrite: flat_bool2int(a, n)",
                               "rewrite: int_eq_reif(n, 1, a)"),
             Contains("int_eq_reif(x,1,p)") && !Contains("bool2int"));
}

TEST_CASE("where an if-then-else is defined is a rule") {
  const std::string model = "var bool: p; var 0..1: y; constraint (if p then 4 div y else 1 endif) > 0;";
  const std::string stricter = R"(
vars: {"a, b, c": var bool}
rules:
  - name: both-branches
    match: branches_defined(c, a, b)
    rewrite: a /\ b
)";
  CHECK(all_solutions(model).size() == 3);
  CHECK(solutions_in(with_rules(stricter, model, "--solve -a").out).size() == 2);
  CHECK_THAT(compile(model), Contains("var 0..1: y"));
  CHECK_THAT(compile_with_edit(model, "rules/core/partiality.yaml", "rewrite: choice(c, a, b)", "rewrite: a"),
             !Contains("var 0..1: y"));
}

TEST_CASE("what an absent variable holds is a rule") {
  const std::string model = "var opt 3..7: x;";
  CHECK_THAT(compile(model), Contains(",3,") && !Contains(",7,"));
  CHECK_THAT(compile_with_edit(model, "rules/core/choice.yaml", "then min(s) else", "then max(s) else"),
             Contains(",7,") && !Contains(",3,"));
}

TEST_CASE("an optional variable with one value can still be absent") {
  CHECK(all_solutions("var opt {true}: p; var opt 2..2: x;").size() == 4);
}

TEST_CASE("a hook whose rule is disabled is an error") {
  const auto [rule, model] = GENERATE(table<std::string, std::string>(
      {{"branch-defined-where-taken",
        "var bool: p; var 0..1: y; constraint if p then 4 div y else 1 endif > 0;"},
       {"pin-absent-bool", "var opt bool: p;"},
       {"pin-absent-int", "var opt 1..3: x;"},
       {"pin-absent-float", "constraint let { var opt 0.0..1.0: f } in true;"}}));
  CHECK(run_model(model).status == 0);
  const Run run = run_model(model, "--disable-rule " + rule);
  CHECK(run.status == 3);
  CHECK_THAT(run.err, Contains("model.mzn:1:") && Contains("no rule for `"));
}

TEST_CASE("a home from another release stops the run, and says how to carry its edits over") {
  const Folder folder;
  copy_home(folder);
  std::filesystem::remove(folder.path() / GENERATE("rules", "stdlib") / "edition");
  folder.write("model.mzn", "var 1..3: x;");
  const Run run = folder.shell(fmt::format("REWRITE_HOME=. '{}' model.mzn", REWRITE_PROGRAM));
  CHECK(run.status == 2);
  CHECK(run.out.empty());
  CHECK_THAT(run.err, Contains("it is edition 1") && Contains("patch -p0"));
}

TEST_CASE("a user's rule takes over a native global, under its synonym and in any shape") {
  const std::string rules = R"(
vars: {xs: "array[int] of var int"}
rules:
  - name: by-counting
    match: all_different(xs)
    rewrite: forall(v in dom_array(xs))(sum(i in index_set(xs))(xs[i] = v) <= 1)
)";
  const std::string model =
      R"(include "alldifferent.mzn"; array[1..2, 1..2] of var 1..4: x; constraint alldifferent(x);)";
  CHECK_THAT(with_rules(rules, model).out, Contains("int_lin_le") && !Contains("all_different"));
  CHECK(solutions_in(with_rules(rules, model, "--solve -a").out).size() == 24);
}

TEST_CASE("a user's rule defines a predicate that has no body") {
  const std::string rules =
      "vars: {x: var int}\nrules:\n  - {name: even, match: even(x), rewrite: x mod 2 = 0}\n";
  const Run run =
      with_rules(rules, "predicate even(var int: x); var 1..5: y; constraint not even(y);", "--solve -a");
  CHECK(solutions_in(run.out) == std::vector<std::string>{"y = 1;", "y = 3;", "y = 5;"});
}

TEST_CASE("rules that loop are named") {
  const std::string rules =
      "vars: {x: var int}\nrules:\n  - {name: again, match: abs(x), rewrite: abs(-x)}\n";
  const Run run = with_rules(rules, "var -2..2: y; constraint abs(y) = 1;");
  CHECK(run.status != 0);
  CHECK_THAT(run.err, Contains("`again` -> `again`"));
}

TEST_CASE("every built-in rule and library function is well typed") {
  for (const char* solver : {"gecode", "std"}) {
    const Run run = run_model("var 1..2: x;", fmt::format("--check-all --solver {}", solver));
    CHECK(run.err.empty());
    CHECK(run.status == 0);
  }
}

TEST_CASE("reduce runs rules with no MiniZinc") {
  const Folder folder;
  const std::string rules = (source_folder() / "docs/examples/peano.yaml").string();
  CHECK(folder.rewrite(fmt::format("reduce --rules '{}' 'times(s(s(z)), s(s(z)))'", rules)).out ==
        "s(s(s(s(z))))\n");
}

}  // namespace
}  // namespace rewrite::test
