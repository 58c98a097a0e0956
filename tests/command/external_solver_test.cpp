#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

/// A made-up solver that runs a shell script.
class MadeUpSolver : public Folder {
 public:
  explicit MadeUpSolver(const std::string& script = "echo \"$@\" > arguments; exec fzn-gecode \"$@\"") {
    write("solvers/made.msc",
          R"({"id": "org.example.made-up", "name": "Made Up", "version": "1.2", "tags": ["toy"],
      "executable": "run it", "mznlib": "library", "stdFlags": ["-a", "-p"],})");
    write("solvers/run it", "#!/bin/sh\n" + script + "\n");
    write("model.mzn", "var 1..3: x;");
    shell("chmod +x solvers/run*; mkdir solvers/library scratch");
  }

  Run run(const std::string& flags, const std::string& wrapper = "timeout -s KILL 60") const {
    return shell(fmt::format("TMPDIR=$PWD/scratch MZN_SOLVER_PATH=solvers {} '{}' {}", wrapper,
                             REWRITE_PROGRAM, flags));
  }

  std::set<std::string> solutions(const std::string& solver) const {
    const std::vector<std::string> all = solutions_in(run("--solve -a model.mzn --solver " + solver).out);
    return {all.begin(), all.end()};
  }
};

TEST_CASE("an installed solver is found by id, name, tag or file, and gets only the flags that it has") {
  const MadeUpSolver solver;
  CHECK_THAT(solver.run("--solvers").out, Contains("org.example.made-up   Made Up 1.2"));
  for (const std::string name :
       {"org.example.made-up", "made-up@1.2", "'Made Up'", "toy", "solvers/made.msc"})
    CHECK(solver.solutions(name).size() == 3);
  CHECK(solver.run("--solver made-up@9 model.mzn").status == 2);
  CHECK(solver.run("--solver toy --solve -f -r 4 -p 2 --fzn-flags '-c-d 3' model.mzn").status == 0);
  CHECK_THAT(solver.read("arguments"), Catch::Matches("-p 2 -c-d 3 .*/scratch/.*\\.fzn\n"));
}

/// Its own search runs `own`, and then stalls. With its flag for parameters, it is Gecode.
void make_stall(const MadeUpSolver& solver, const std::string& own) {
  solver.write("solvers/made.msc", R"({"id": "toy", "name": "Toy", "version": "1", "executable": "run it",
      "stdFlags": ["-a", "-f"], "extraFlags": [["--params", "a text SatParameters proto", "string", ""]]})");
  solver.write("solvers/run it", R"(#!/bin/sh
for file; do :; done
case "$*" in *--params*) echo "$@" >> brief; exec fzn-gecode -a "$file";; esac
)" + own + "\nwhile :; do :; done\n");
}

TEST_CASE("short runs improve on a solver's own search, and claim no proof", "[solvers]") {
  const MadeUpSolver solver;
  make_stall(solver, R"(fzn-gecode -a "$file" | sed '/^-----/q')");
  solver.write("model.mzn",
               "array[1..6] of var 0..3: x; output [show(sum(x))];"
               "solve :: int_search(x, input_order, indomain_min) maximize sum(x);");
  const std::string flags = "--solver toy --solve -f model.mzn --time-limit 1500 ";
  const Run run = solver.run(flags + "-i -n 2");
  const std::vector<std::string> sums = solutions_in(run.out);
  REQUIRE(sums.size() == 2);
  CHECK(std::stoi(sums[1]) > std::stoi(sums[0]));
  CHECK_THAT(solver.read("brief"), Contains("-f --params cp_model_probing_level:0,"));
  CHECK_THAT(solver.run(flags).out, !Contains("=========="));
  CHECK(solver.shell("ls scratch").out.empty());
}

TEST_CASE("the model's annotations get a turn where a solver's own search finds nothing", "[solvers]") {
  const MadeUpSolver solver;
  make_stall(solver, "");
  const std::string flags = "--solver toy --solve -f model.mzn --time-limit ";
  CHECK(solver.run(flags + "2000").out == "x = 1;\n----------\n");
  CHECK(solver.run(flags + "100 --set search_nearby=false").out == "=====UNKNOWN=====\n");
}

TEST_CASE("a solver's library takes over globals at the root, and redefines flat constraints") {
  const MadeUpSolver solver;
  solver.write("solvers/library/fzn_all_different_int.mzn",
               "include \"natives.mzn\"; include \"fzn_of_the_standard_library.mzn\";\n"
               "predicate fzn_all_different_int(array[int] of var int: xs) = all_different_int(xs);");
  solver.write("solvers/library/natives.mzn", "predicate all_different_int(array[int] of var int: xs);");
  solver.write("solvers/library/fzn_increasing_int.mzn",
               "predicate fzn_increasing_int(array[int] of var int: xs) = no_such_thing(xs);");
  solver.write(
      "solvers/library/redefinitions.mzn",
      "include \"nosets.mzn\";\n"
      "predicate int_le_imp(var int: a, var int: b, var bool: r);\n"
      "predicate int_abs(var int: a, var int: b) = b >= 0 /\\ (b = a \\/ b = -a);\n"
      "predicate int_max(var int: a, var int: b, var int: c) = c >= a /\\ c >= b /\\ (c = a \\/ c = b);");
  solver.write(
      "model.mzn",
      "include \"globals.mzn\"; array[1..3] of var -2..2: x; var set of 1..2: s; var bool: b;\n"
      "constraint all_different(x) /\\ increasing([x[1], x[2]]) /\\ not all_different([x[1], -x[2], 0]);\n"
      "constraint abs(x[1] + x[3]) = max(x) - card(s) \\/ x[3] <= -1 \\/ x[1] = 0;\n"
      "constraint b <-> (not (1 in s) \\/ x[1] = 0);");
  const Run run = solver.run("--solver toy --set reformulate=false model.mzn");
  CHECK(count_matches(run.out, "constraint all_different_int\\(") == 1);
  CHECK(count_matches(run.out, "int_le_imp") > 0);
  CHECK(count_matches(run.out, "int_abs|int_max|array_int_maximum|int_eq_imp|bool_clause_reif|set of") == 0);
  CHECK_THAT(run.err, Contains("warning: the solver's `fzn_increasing_int` is not used"));
  CHECK(solver.solutions("toy").size() > 10);
  CHECK(solver.solutions("toy") == solver.solutions("std"));
}

TEST_CASE("a solver that is missing, crashes or prints rubbish is reported") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"kill -SEGV $$", "Segmentation fault"},
      {"exit 7", "exit status 7"},
      {"yes rubbish", "cannot read the solver's solution"},
      {"echo '=====MODEL INVALID====='", "the solver reports `MODEL INVALID`"},
      {"echo =====ERROR=====", "the solver reports `ERROR`"},
      {"echo ======", "cannot read the solver's solution"},
      {"echo 'x = 2;'", "ends within a solution"},
      {"echo 'x = two;'; echo ----------", "at `two;"}};
  for (const auto& [script, message] : cases) {
    const MadeUpSolver solver(script);
    const Run run = solver.run("--solver toy --solve model.mzn");
    CHECK(run.status == 2);
    CHECK_THAT(run.err, Contains(message));
    CHECK(solver.shell("ls scratch").out.empty());
  }
  const MadeUpSolver gone;
  gone.shell("rm solvers/run*");
  CHECK_THAT(gone.run("--solver toy --solve model.mzn").err, Contains("cannot run `run it`"));
}

TEST_CASE("an installed solver is told large domains as they are") {
  const MadeUpSolver solver;
  solver.write("model.mzn", "var 1..70000: x; var 1..70000: y; solve maximize x * y;");
  CHECK_THAT(solver.run("--solver toy model.mzn").out, Contains("var 1..4900000000:"));
}

TEST_CASE("a solver that takes a set variable for an integer is not believed") {
  const MadeUpSolver solver("echo 's = 2;'; echo ----------");
  solver.write("model.mzn", "var set of 1..3: s;");
  const Run run = solver.run("--solver toy --solve model.mzn");
  CHECK(run.status == 2);
  CHECK(run.out.empty());
  CHECK_THAT(run.err, Contains("gives 2 as the value of a set variable"));
}

TEST_CASE("FlatZinc starts by declaring each predicate that is not standard, once") {
  const Run run = run_model(R"(include "all_different.mzn";
    predicate odd(var int: x); predicate odd(var bool: b); predicate unused(var int: x);
    predicate mixed(array[int] of var float: fs, set of int: s, var set of int: u, array[int] of int: none);
    array[1..3] of var 1..4: x; var bool: b; var 0.0..1.0: f; var set of 1..2: u;
    constraint all_different(x) /\ all_different([x[1], x[2], 4]) :: domain /\ x[1] * x[2] <= x[3] + 3;
    constraint odd(1) /\ odd(x[1]) /\ odd(b) /\ mixed([], {1}, u, []) /\ mixed([0.5, f], {2}, u, []);)",
                            "");
  CHECK(count_matches(run.out, "predicate") == 4);
  CHECK_THAT(run.out, Catch::StartsWith("predicate all_different_int(array [int] of var int: a1);\n"
                                        "predicate mixed(array [int] of var float: a1, set of int: a2, "
                                        "var set of int: a3, array [int] of int: a4);\n"
                                        "predicate odd(var bool: a1);\npredicate odd(var int: a1);\n"));
}

TEST_CASE("a solver that hangs is killed with its children, at the time limit or by a signal") {
  const MadeUpSolver solver("trap '' INT; echo 'x = 2;'; echo ----------; sleep 600 & echo $! > child; wait");
  const auto is_clean = [&] {
    return solver.shell("sleep 0.3; ls scratch; grep -s '^State:.[RS]' /proc/$(cat child)/status")
        .out.empty();
  };
  const Run limited = solver.run("--solver toy --solve -a -t 1000 model.mzn");
  CHECK(limited.out == "x = 2;\n----------\n");
  CHECK_THAT(limited.err, Contains("did not stop, and was killed"));
  CHECK(is_clean());
  for (const std::string signal : {"INT", "TERM"}) {
    CHECK(solver.run("--solver toy --solve -a model.mzn", "timeout -k 60 -s " + signal + " 1").out ==
          limited.out);
    CHECK(is_clean());
  }
}

}  // namespace
}  // namespace rewrite::test
