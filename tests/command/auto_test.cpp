// `--target auto`, and the solvers that are programs of their own.
#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;
using Catch::EndsWith;

const std::string automatic = "--target auto --solve ";
const std::string best_pair = "var 1..3: x; var 1..3: y; constraint x + y <= 4; solve maximize 2 * x + y;";
const std::string its_answer = "x = 3;\ny = 1;\n----------\n==========\n";
/// Hard for clauses, and plain to a relaxation.
const std::string pigeons =
    "array[1..30, 1..29] of var 0..1: p; constraint forall(i in 1..30)(sum(p[i, ..]) >= 1);"
    "constraint forall(j in 1..29)(sum(p[.., j]) <= 1);";

/// A shell script named `name`, first on `PATH`.
Run run_beside(const std::string& name, const std::string& script, const std::string& model,
               const std::string& flags) {
  const Folder folder;
  folder.write("m.mzn", model);
  folder.write("bin/" + name, "#!/bin/sh\n" + script + "\n");
  return folder.shell(
      fmt::format("chmod +x bin/*; PATH=$PWD/bin:$PATH '{}' {} m.mzn", REWRITE_PROGRAM, flags));
}

TEST_CASE("auto prints what any one target would", "[auto]") {
  const std::string flags = GENERATE("", "-p 3");
  CHECK(run_model(best_pair, automatic + flags).out == its_answer);
  CHECK(all_solutions("var 1..3: x; constraint x != 2;", "--target auto " + flags) ==
        std::set<std::string>{"x = 1;", "x = 3;"});
  CHECK(run_model("var 1..3: x; var 1..3: y; constraint x * y = 5;", automatic + flags).out ==
        "=====UNSATISFIABLE=====\n");
}

TEST_CASE("auto leaves out a target that cannot take the model, and says why", "[auto]") {
  const Run run =
      run_model("var 0.0..2.5: f; var 0..9: x; constraint x <= f; solve maximize x; output [show(x)];",
                automatic + "-v");
  CHECK(run.out == "2\n----------\n==========\n");
  CHECK_THAT(run.err, Contains("sat is left out: the model has floats"));
}

TEST_CASE("auto gives each target its turn", "[auto]") {
  const Run run = run_model(pigeons, automatic + "-v --time-limit 120000");
  CHECK(run.out == "=====UNSATISFIABLE=====\n");
  CHECK_THAT(run.err, Contains("linear ends the search"));
}

TEST_CASE("a solver that crashes costs auto only its share", "[auto]") {
  const Run run = run_beside("fzn-gecode", "kill -SEGV $$", pigeons, automatic + "-p 3 --time-limit 120000");
  CHECK(run.status == 0);
  CHECK(run.out == "=====UNSATISFIABLE=====\n");
}

TEST_CASE("auto reports a fault of the model once, with its status", "[auto]") {
  const Run run = run_model("var 1..3: x; constraint x = y;", automatic);
  CHECK(run.status == 1);
  CHECK(count_matches(run.err, "error:") == 1);
  CHECK(run_model(best_pair, "--target auto").status == 2);
}

TEST_CASE("auto reads a model from standard input, and leaves no file behind", "[auto]") {
  const Folder folder;
  folder.write("m.mzn", best_pair);
  CHECK(folder.shell(fmt::format("mkdir t; TMPDIR=t '{}' {} - < m.mzn; ls t", REWRITE_PROGRAM, automatic))
            .out == its_answer);
}

TEST_CASE("with a time limit, Gecode gets past a bad first choice of the model's search", "[solvers]") {
  // With `a`, sixteen pigeons must go into fifteen holes, which that search would not get to the end of.
  const std::string trap =
      "var bool: a; array[1..16] of var 1..16: p; constraint forall(i, j in 1..16 where i < j)(p[i] != p[j]);"
      "constraint forall(q in p)(a -> q < 16); output [show(a)];"
      "solve :: seq_search([bool_search([a], input_order, indomain_max), int_search(p, input_order, "
      "indomain_min)])";
  const std::string flags = "--solve --set reformulate=false --time-limit ";
  CHECK(run_model(trap + "satisfy;", flags + "10000").out == "false\n----------\n");
  CHECK(run_model(trap + "satisfy;", flags + "200 --set vary_search=false").out == "=====UNKNOWN=====\n");
  CHECK(run_model(best_pair, flags + "10000").out == its_answer);
}

TEST_CASE("sat solves through a DIMACS program", "[solvers]") {
  const std::string flags = "--target sat --solve --solver toy";
  CHECK(run_beside("toy", "exec cadical -q \"$@\"", best_pair, flags).out == its_answer);
  CHECK(count_matches(run_beside("toy", "exec cadical -q \"$@\"", "var 1..3: x;", flags + " -a").out,
                      "x = ") == 3);
  const Run lie = run_beside("toy", "echo s SATISFIABLE; echo v 0", best_pair, flags);
  CHECK(lie.status == 2);
  CHECK_THAT(lie.err, Contains("break a clause"));
  CHECK_THAT(run_beside("toy", "exit 4", best_pair, flags).err, Contains("exit status 4"));
}

TEST_CASE("linear solves through HiGHS and SCIP", "[solvers]") {
  const std::string solver = GENERATE("highs", "scip");
  if (Folder().shell("command -v " + solver).status != 0) {
    WARN(solver << " is not installed");
    return;
  }
  const std::string flags = "--solve --solver " + solver;
  CHECK(run_model(best_pair, flags).out == its_answer);
  CHECK_THAT(run_model(best_pair, flags + " -i").out, EndsWith(its_answer));
  CHECK(run_model(pigeons, flags).out == "=====UNSATISFIABLE=====\n");
  CHECK(run_model("var int: x; var 0..3: y; constraint x >= y; solve maximize x;", flags).out ==
        "=====UNBOUNDED=====\n");
  CHECK(all_solutions("var 1..3: x; constraint x != 2;", "--solver " + solver).size() == 2);
}

TEST_CASE("linear prefers HiGHS where it is on PATH, and falls back on CBC if it fails", "[solvers]") {
  const Run run = run_beside("highs", "echo called >&2; exit 1", best_pair, "--target linear --solve");
  CHECK_THAT(run.err, Contains("called"));
  CHECK(run.out == its_answer);
  CHECK(run_beside("highs", "echo called >&2", best_pair, "--solver cbc --solve").err.empty());
}

}  // namespace
}  // namespace rewrite::test
