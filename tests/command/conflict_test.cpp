#include <catch2/catch.hpp>
#include <regex>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;
using Catch::StartsWith;
using Lines = std::vector<std::string>;

std::string explain(const std::string& model, const std::string& flags = "") {
  const Run run = run_model(model, "explain --unsat " + flags);
  INFO(model << "\n" << flags << "\n" << run.err);
  REQUIRE(run.status == 0);
  return run.out;
}

/// What follows the file's name in each heading.
Lines headings(const std::string& text) {
  static const std::regex heading(R"((^|\n)(\? )?\w+\.mzn:([^\n]*))");
  Lines found;
  for (std::sregex_iterator match(text.begin(), text.end(), heading), end; match != end; ++match)
    found.push_back((*match)[2].str() + (*match)[3].str());
  return found;
}

Lines members(const std::string& text) { return headings(text.substr(0, text.find("These declarations"))); }

Lines declarations(const std::string& text) {
  return headings(text.substr(std::min(text.find("These declarations"), text.size())));
}

TEST_CASE("the manual's conflict is what the command prints", "[conflict]") {
  const Folder folder;
  folder.write("shifts.mzn", read_file(source_folder() / "docs/examples/shifts.mzn"));
  const Run run = folder.rewrite("explain --unsat shifts.mzn");
  CHECK(members(run.out).size() == 5);
  CHECK_THAT(read_file(source_folder() / "docs/conflicts.md"), Contains(run.out));
}

TEST_CASE("presolve hides no member, on any target", "[conflict]") {
  // A bound, an alias, a repeat, and a disjunction that the bound would simplify.
  const std::string model = R"(var 0..9: x; var 0..9: y; var 0..9: z;
var 0..9: other;
constraint x <= 3;
constraint other > x;
constraint x = y;
constraint y >= 5 \/ z >= 8;
constraint z < 8;
constraint 8 > z;
)";
  const std::string text = explain(model, GENERATE("", "--target cp", "--target linear", "--solver std"));
  CHECK_THAT(text, StartsWith("These 4 constraints cannot hold together. Without any one"));
  CHECK((members(text) == Lines{"3", "5", "6", "7"} || members(text) == Lines{"3", "5", "6", "8"}));
  CHECK(declarations(text) == Lines{"1: x in 0..9", "1: y in 0..9", "1: z in 0..9"});
}

TEST_CASE("a constraint that is false as it stands has its loop values and its domains", "[conflict]") {
  const std::string head = "array[1..4] of var 1..5: x;\nvar 3..3: z;\n";
  const std::string text = explain(head + "constraint :: \"low\" forall(i in 1..4)(x[i] >= 2 * i);");
  CHECK(members(text) == Lines{"3: \"low\", with i = 3"});
  CHECK(declarations(text) == Lines{"1: x[3] in 1..5"});
  CHECK(declarations(explain(head + "constraint z < 2;")) == Lines{"2: z"});
  CHECK_THAT(explain(head + "constraint forall(i in 1..4)(x[i] <= x[i + 1]);"),
             Contains("with i = 4\n  undefined: the index 5 is outside 1..4"));
}

TEST_CASE("an index is confined only while its constraint is there", "[conflict]") {
  const std::string model = R"(array[1..2, 1..2] of int: a = [| 1, 2 | 3, 4 |];
var 0..4: i; var 0..4: j; var 0..4: k;
constraint a[i, j] >= 1;
constraint i + k >= 5 \/ j + k >= 5;
constraint k != 3 /\ k != 4;
)";
  CHECK(members(explain(model, GENERATE("", "--target cp"))) == Lines{"3", "4", "5"});
}

TEST_CASE("the set is minimal in whole constraints, and then in their parts", "[conflict]") {
  // The first conjunct conflicts with line 2, but line 3 needs no other line.
  const std::string text = explain(
      "var 0..9: x; var 0..9: y;\nconstraint x > 5;\n"
      "constraint x < 5 /\\ y * y = 4 /\\ y * x * y = 5 /\\ y < 9;");
  CHECK(members(text) == Lines{"3"});
  CHECK_THAT(text, Contains("only the part at") && !Contains(":3:51"));
}

TEST_CASE("parts are found through predicates, lets and conditions", "[conflict]") {
  const std::string text = explain(R"(array[1..3] of var 1..9: x;
predicate spaced(array[int] of var int: v, int: gap) =
  forall(k in 1..2)(v[k] + gap <= v[k + 1]);
constraint if length(x) > 2 then spaced(x, 3) else true endif;
constraint let { var 0..2: step = x[3] - x[2] } in
  forall(i in 1..2 where x[i] > 0)(step + i > 1);
)");
  CHECK(members(text) == Lines{"4", "5"});
  CHECK_THAT(text, Contains(":3:21: with k = 2"));
}

TEST_CASE("definitions and the objective are given, and listed where they take part", "[conflict]") {
  const std::string head = "var 1..5: x; var 1..5: y;\nvar 0..7: sum = x + y;\nvar 0..4: idle = x - 1;\n";
  const std::string text =
      explain(head + "constraint x >= 4;\nconstraint y >= 4;", GENERATE("", "--target cp"));
  CHECK(members(text) == Lines{"4", "5"});
  CHECK_THAT(text, Contains(":2: sum") && !Contains("idle"));
  CHECK_THAT(explain(head + "constraint x = y;\nsolve maximize 6 div (x - y);"),
             StartsWith("This constraint") && Contains(":5: the objective must be defined"));
}

TEST_CASE("declarations may conflict with no constraint", "[conflict]") {
  const std::string empty = explain("int: n = 0;\nvar 1..n: x;\nconstraint x > 7;");
  CHECK_THAT(empty,
             StartsWith("The model has no solution even without") && Contains("domain of `x` is empty"));
  CHECK(declarations(explain("var 1..5: x;\nvar 1..2: low = x;\nvar 4..5: high = x;\nconstraint x > 1;")) ==
        Lines{"1: x in 1..5", "2: low in 1..2", "3: high in 4..5"});
}

TEST_CASE("a model with a solution has no conflict, however hard it is to optimise", "[conflict]") {
  CHECK(explain("var int: x; constraint x > 3; solve maximize x;", GENERATE("", "--target sat")) ==
        "The model has a solution, so nothing conflicts.\n");
}

TEST_CASE("a constraint that needs a bound from another is evaluated for each subset", "[conflict]") {
  const std::string text = explain(R"(var int: x;
constraint x >= 1 /\ x <= 3;
constraint forall(i in lb(x)..ub(x))(x != i);
constraint x != 7;
)");
  CHECK(members(text) == Lines{"? 2", "3"});
  CHECK_THAT(text, Contains("may not be needed") && !Contains("Without any one"));
}

TEST_CASE("a solver that gives no answer proves nothing", "[conflict]") {
  const Folder folder;
  folder.write("shrug", "#!/bin/sh\necho s UNKNOWN\n");
  folder.shell("chmod +x shrug");
  const std::string head = "var 1..2: x; var 1..2: y; var 1..2: z;\n";
  folder.write("hard.mzn", head + "constraint x != y; constraint y != z; constraint z != x;");
  folder.write("easy.mzn", head + "constraint x < y;\nconstraint y < z;\nconstraint x != z;");
  const std::string command = "explain --unsat --target sat --solver ./shrug --set reformulate=false ";
  CHECK_THAT(folder.rewrite(command + "hard.mzn").out, StartsWith("It is not known whether"));
  CHECK(members(folder.rewrite(command + "easy.mzn").out) == Lines{"? 2", "? 3"});
}

TEST_CASE("the time limit ends the search for a conflict", "[conflict]") {
  const std::string pigeons =
      "array[1..21] of var 1..20: x; constraint forall(i, j in 1..21 where i < j)(x[i] != x[j]);";
  CHECK(explain(pigeons, "--time-limit 200 --set reformulate=false") ==
        "It is not known whether the model has a solution: the time limit was reached.\n");
}

TEST_CASE("faults in the model or the command are reported as elsewhere", "[conflict]") {
  const Run fault = run_model("var 1..3: x;\nconstraint assert(false, \"no data\");", "explain --unsat");
  CHECK(fault.status == 1);
  CHECK_THAT(fault.err, Contains(":2:12: error: assertion failed: no data"));
  CHECK(run_model("var 0.0..1.0: f; constraint f * f > 0.5;", "explain --unsat --target sat").status == 3);
  CHECK(run_model("var bool: b;", "explain --unsat --line 1").status == 2);
  CHECK(run_model("var bool: b;", "explain --time-limit 5").status == 2);
}

TEST_CASE("the conflict is the same at any thread count", "[conflict]") {
  const std::string model =
      "array[1..3000] of var 1..2: x;\n"
      "constraint forall(i in 1..2990, d in {1, 6})(x[i] != x[i + d]);";
  CHECK(explain(model, "--threads 1") == explain(model, "--threads 4"));
}

TEST_CASE("--solve mentions the command, but not as minizinc", "[conflict]") {
  const std::string model = "var 1..3: x; var 1..3: y; constraint x < y /\\ y < x;";
  CHECK_THAT(run_model(model, "--solve").err, Contains("rewrite explain --unsat"));
  CHECK_THAT(run_model(model, "minizinc").err, !Contains("explain"));
  CHECK(run_model("var 1..3: x;", "--solve").err.empty());
}

}  // namespace
}  // namespace rewrite::test
