#include "workbench.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;
using Catch::StartsWith;

/// Pigeons in too few holes. Disequalities take long to show that, and the rule's count shows it at once.
const std::string pigeons = R"(int: n; int: first;
predicate apart(array[int] of var int: xs) = forall(i, j in index_set(xs) where i < j)(xs[i] != xs[j]);
array[1..n] of var first..first + 7: hole;
constraint apart(hole);
)";

std::string apart_rule(const std::string& result) {
  return "vars:\n  xs: array[int] of var int\nrules:\n  - name: mine\n    match: apart(xs)\n    rewrite: " +
         result + "\n";
}

const std::string by_counting = apart_rule(
    "length(xs) <= card(dom_array(xs)) /\\ forall(i, j in index_set(xs) where i < j)(xs[i] != xs[j])");

/// Its target has no changes of its own to try.
struct Pigeons : Folder {
  explicit Pigeons(int count) {
    write("m.mzn", pigeons);
    write("base.yaml",
          "extends: cp/std\ntuning:\n  settings: {reformulate: [], most_looked_up_values: [], "
          "most_table_rows: [],"
          " most_table_booleans: []}\n");
    for (int i = 1; i <= 2; ++i)
      write(std::to_string(i) + ".dzn",
            "n = " + std::to_string(count) + "; first = " + std::to_string(i) + ";");
  }

  Run tune(const std::string& arguments) const {
    return rewrite("tune --target base.yaml m.mzn " + arguments);
  }
};

TEST_CASE("tune finds the rule that helps, and goes on from its runs", "[tune]") {
  const Pigeons folder(9);
  folder.write("count.yaml", by_counting);
  folder.write("broken.yaml", apart_rule("xs + 1"));
  folder.shell("mkdir out");
  const std::string arguments =
      "1.dzn 2.dzn --rules broken.yaml --rules count.yaml --budget 600 -o out/t.yaml";
  const Run run = folder.tune(arguments);
  INFO(run.out + run.err);
  REQUIRE(run.status == 0);
  CHECK_THAT(run.out, Contains("Chosen: +count.yaml\nOn 1 held-back instance it is"));
  CHECK_THAT(run.err, Contains("+broken.yaml failed: ") && Contains("broken.yaml:6:"));
  CHECK_THAT(folder.read("out/t.yaml"), Contains("extends: ../base.yaml\nrules:\n  - ../count.yaml\n"));
  CHECK_THAT(folder.read("out/t.html"), Contains("<svg") && Contains("took the lead"));
  CHECK(folder.rewrite("--target out/t.yaml --solve m.mzn -D 'n=30;first=1'").out ==
        "=====UNSATISFIABLE=====\n");

  const std::string runs = folder.read("out/t.runs.jsonl");
  const std::string manifest = folder.read("out/t.yaml");
  CHECK(folder.tune(arguments).status == 0);
  CHECK(folder.read("out/t.runs.jsonl") == runs);
  CHECK(folder.read("out/t.yaml") == manifest);
}

TEST_CASE("a rule that loses or gains solutions is reported and not chosen", "[tune]") {
  const auto [result, complaint] = GENERATE(table<std::string, std::string>({
      {"xs[1] > 99", "+wrong.yaml: unsatisfiable, but default: satisfied"},
      {"xs[1] = xs[2]", "+wrong.yaml: satisfied, but the default rejects that solution"},
  }));
  const Pigeons folder(3);
  folder.write("wrong.yaml", apart_rule(result));
  const Run run = folder.tune("1.dzn --rules wrong.yaml --budget 600 -o t.yaml");
  CHECK(run.status == 0);
  CHECK_THAT(run.err, Contains("MISMATCH on 1.dzn, " + complaint));
  CHECK_THAT(folder.read("t.yaml"), !Contains("wrong"));
}

TEST_CASE("surveys of single instances join, and a changed file is run again", "[tune]") {
  const Pigeons folder(3);
  folder.write("count.yaml", by_counting);
  const std::string flags = " --rules count.yaml --budget 600 --survey";
  const std::string rows = folder.tune("1.dzn" + flags).out + folder.tune("2.dzn" + flags).out;
  CHECK(count_matches(rows, "\n") == 4);
  folder.write("all.jsonl", rows);
  CHECK(folder.tune("2.dzn 1.dzn --runs all.jsonl" + flags).status == 0);
  CHECK(folder.read("all.jsonl") == rows);
  folder.write("count.yaml", by_counting + "# edited\n");
  folder.tune("2.dzn 1.dzn --runs all.jsonl" + flags);
  CHECK(count_matches(folder.read("all.jsonl"), "\n") == 6);
}

TEST_CASE("a tiny budget gives the default, and says why", "[tune]") {
  const Pigeons folder(3);
  const Run run =
      folder.rewrite("tune --target sat --set int_encoding=direct --budget 0.001 -o t.yaml m.mzn 1.dzn");
  CHECK_THAT(run.out, StartsWith("The default is kept: the budget ended"));
  CHECK_THAT(folder.read("t.yaml"), Catch::EndsWith("\nextends: sat\nsettings:\n  int_encoding: direct\n"));
}

TEST_CASE("an interrupt ends the solver and leaves the earlier manifest", "[tune]") {
  const Pigeons folder(3);
  folder.write("hard.mzn",
               "array[1..30] of var 1..29: x; constraint forall(i, j in 1..30 where i < j)(x[i] != x[j]);");
  folder.write("t.yaml", "earlier");
  const Run run =
      folder.shell("mkdir scratch; TMPDIR=scratch timeout --preserve-status -k 60 -s INT 1 '" REWRITE_PROGRAM
                   "' tune --target cp/std --budget 6000 -o t.yaml hard.mzn; echo $?; ls scratch t.*");
  CHECK(run.out == "130\nt.yaml\n\nscratch:\n");
  CHECK(folder.read("t.yaml") == "earlier");
}

TEST_CASE("tune refuses wrong use and faulty data, and damages no file", "[tune]") {
  const Pigeons folder(3);
  folder.write("bad.dzn", "n = ;");
  folder.write("count.yaml", by_counting);
  CHECK_THAT(folder.tune("1.dzn --budget 9 -o t.yaml").err, Contains("nothing to try"));
  const std::string base = folder.read("base.yaml");
  for (const std::string arguments :
       {"1.dzn -o t.yaml", "1.dzn --budget 9", "1.dzn --budget 9 -o t.txt", "1.dzn --budget 9 -o base.yaml",
        "1.dzn --budget 9 -o t.yaml --runs 2.dzn", "1.dzn --budget 9 -o t.yaml --report 1.dzn",
        "1.dzn --budget 9 -o t.yaml --hold-back 1", "missing.dzn --budget 9 -o t.yaml"}) {
    CAPTURE(arguments);
    CHECK(folder.tune(arguments + " --rules count.yaml").status == 2);
  }
  const Run run = folder.rewrite("tune m.mzn bad.dzn --budget 600 -o t.yaml");
  CHECK(run.status == 1);
  CHECK_THAT(run.err, Contains("bad.dzn:1:5"));
  CHECK(folder.read("base.yaml") == base);
  CHECK_FALSE(std::filesystem::exists(folder.path() / "t.yaml"));
}

}  // namespace
}  // namespace rewrite::test
