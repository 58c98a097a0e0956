// The text backend on manifests and solvers of the tests' own.
#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

const std::string pair_model = "var 1..3: x; var 1..3: y;\nconstraint x < y;\n";

/// A folder with `m.mzn`, and with `solver`, a script that does this.
class Mock : public Folder {
 public:
  explicit Mock(const std::string& script, const std::string& model = pair_model) {
    write("m.mzn", model);
    write("solver", "#!/bin/sh\n" + script + "\n");
    std::filesystem::permissions(path() / "solver", std::filesystem::perms::owner_all);
  }
};

TEST_CASE("a faulty manifest gets an error at the fault", "[text]") {
  const auto [text, place, fault] = GENERATE(table<std::string, std::string, std::string>({
      {"backend: txet", "1:10", "there is no backend `txet`"},
      {"backend: text", "1:10", "needs a section `write`"},
      {"backend: text\nwrite: {format: t}", "2:1", "needs a `file`"},
      {"extends: sat\nrun: {hint: x}", "2:1", "`sat` does not read this section"},
      {"extends: smt\nwrite: {formt: t}", "2:9", "unknown key `formt`"},
      {"extends: smt\nwrite: {format: ../t}", "2:17", "extension of the file"},
      {"extends: smt\nwrite:\n  file: nothing", "3:9", "`{constraints}`"},
      {"extends: smt\nwrite:\n  file: |\n    {constraints}\n    ; {count}", "5:7", "no field `count`"},
      {"extends: smt\nwrite:\n  gap: (or {lo})", "3:12", "no field `lo`"},
      {"extends: smt\nwrite:\n  numbered_name: v", "3:18", "needs `{number}`"},
      {"extends: smt\nwrite:\n  constraints:\n    smt_assert: x", "4:5", "names for its parameters"},
      {"extends: smt\nwrite:\n  constraints:\n    smt_assert(a, b): x", "4:23", "has 1 parameters"},
      {"extends: pb\nwrite:\n  constraints:\n    r(k): {text: x, means: k}", "4:28",
       "`means` must have the form"},
      {"extends: smt\nrun:\n  command: z3 -in", "3:12", "list of words"},
      {"extends: smt\nrun:\n  command: []", "3:12", "needs a program"},
      {"extends: smt\nrun:\n  command: [z3, \"{jar}\"]", "3:18", "no field `jar`"},
      {"extends: pb\nrun:\n  command: [clasp]", "3:13", "needs the word `{file}`"},
      {"extends: smt\nrun:\n  input: pipe", "3:10", "`file` or `dialogue`"},
      {"extends: smt\nread:\n  value: ({name})", "3:10", "`{name}` and `{value}`"},
  }));
  const Mock folder("");
  folder.write("t.yaml", text + "\n");
  folder.write("out", "earlier");
  const Run run = folder.rewrite("--target t.yaml m.mzn -o out");
  CHECK(run.status == 1);
  CHECK_THAT(run.err, Contains("t.yaml:" + place + ": error: ") && Contains(fault));
  CHECK(folder.read("out") == "earlier");
}

TEST_CASE("each word of a command is one argument, which no shell reads", "[text]") {
  const Mock folder(R"(printf '<%s>' "$1" "$2" "$3" > seen; echo unsat)");
  folder.write("t.yaml", R"(extends: smt
settings: {note: none}
run: {command: [./solver, "{note}", "{flags}", "{file}"], input: file, seed_flags: ["-s {seed}"]}
)");
  const Run run =
      folder.rewrite("--target t.yaml --solve -r 7 --set 'note=a; touch made $(touch made)' m.mzn");
  CHECK(run.out == "=====UNSATISFIABLE=====\n");
  CHECK_THAT(folder.read("seen"), Contains("<a; touch made $(touch made)><-s 7></") && Contains(".smt2>"));
  CHECK_FALSE(exists(folder.path() / "made"));
}

TEST_CASE("a model's names stay in their places", "[text]") {
  const std::string model = R"(var 1..2: 'a) (assert false'; var 1..2: 'a___assert_false'; var 1..2: 't1';
    var 1..2: 'x ; +1 x1 >= 1'; var 1..2: select;
    constraint 'a) (assert false' < 'a___assert_false' /\ 't1' != select /\ 'x ; +1 x1 >= 1' != select;)";
  const std::string target = GENERATE("smt", "pb");
  CHECK(all_solutions(model, "--target " + target) == all_solutions(model));
  CHECK_THAT(run_model(model, "--target " + target).out, !Contains("assert false") && !Contains("; +1"));
}

TEST_CASE("a model's strings stay in their places", "[text]") {
  const Mock folder(
      "",
      R"mzn(predicate label(var int: x, string: text); var 1..3: x; constraint label(x, "a b\n(exit)");)mzn");
  folder.write("t.yaml",
               "extends: smt\nwrite:\n  safe_characters: \" \\n\"\n  constraints:\n    label(x, text): ; {x} "
               "is {text}\n");
  CHECK_THAT(folder.rewrite("--target t.yaml m.mzn").out, Contains("\n; _x is a b__exit_\n"));
  const Run without = folder.rewrite("--target smt m.mzn");
  CHECK(without.status == 3);
  CHECK_THAT(without.err, Contains("m.mzn:1:") && Contains("cannot write `label`"));
}

TEST_CASE("a solver that gives up proves nothing", "[text]") {
  const std::string solution = "echo sat; echo '((_x 2)) ((_y 3))'";
  const std::string second_gives_up =
      "if [ -e asked ]; then echo unknown; echo '((_x 1)) ((_y 2))'; else touch asked; " + solution + "; fi";
  const std::string goal = GENERATE("solve satisfy;", "solve minimize x;");
  const std::string flags = "--target smt --solver ./solver --solve -a m.mzn";
  CHECK(Mock("echo unknown", pair_model + goal).rewrite(flags).out == "=====UNKNOWN=====\n");
  const Run run = Mock(second_gives_up, pair_model + goal).rewrite(flags);
  CHECK(run.out == "x = 2;\ny = 3;\n----------\n");
  CHECK_THAT(run.err, Contains("proves nothing"));
}

TEST_CASE("an answer that makes no sense is an error", "[text]") {
  const auto [target, script, fault] = GENERATE(table<std::string, std::string, std::string>({
      {"smt", "echo hello; exit 7", "exit status 7"},
      {"smt", "echo '(error \"line 3\")'; echo unsat", "reports an error: (error \"line 3\")"},
      {"smt", "echo sat; echo '((_x 1))'", "no value for `_y`"},
      {"smt", "echo sat; echo '((_x 1) (_y 9))'", "outside its domain"},
      {"smt", "echo sat; echo '((_x 1.5) (_y 2))'", "no `int`"},
      {"pb", "echo 's SATISFIABLE'; echo 'v x2 -x3'", "breaks a constraint"},
      {"pb", "echo 's UNSATISFIABLE'; kill -9 $$", "Killed"},
  }));
  const Run run = Mock(script).rewrite(fmt::format("--target {} --solver ./solver --solve m.mzn", target));
  CHECK(run.status == 2);
  CHECK(run.out.empty());
  CHECK_THAT(run.err, Contains(fault));
}

TEST_CASE("a dialogue ends if the solver does, or if a value cannot be read", "[text]") {
  const auto [script, fault] = GENERATE(table<std::string, std::string>({
      {"exit 3", "exit status 3"},
      {"echo sat; echo '((_x (root-obj 1)))'; echo end; cat > /dev/null", "no value for `_x`"},
  }));
  const Mock folder(script);
  folder.write("t.yaml", "extends: smt\nrun: {command: [./solver]}\n");
  const Run run = folder.rewrite("--target t.yaml --solve m.mzn");
  CHECK(run.status == 2);
  CHECK_THAT(run.err, Contains(fault));
}

TEST_CASE("at the time limit a solver's last solution counts, and its claim of proof does not", "[text]") {
  const Mock folder("trap 'echo v -x2 x3; echo s OPTIMUM FOUND; exit 30' INT; sleep 60",
                    pair_model + "solve minimize y;");
  CHECK(folder.rewrite("--target pb --solver ./solver --solve --time-limit 1000 m.mzn").out ==
        "x = 1;\ny = 3;\n----------\n");
}

TEST_CASE("an answer can come in a file, and a value can span lines", "[text]") {
  const Mock folder(R"(echo unsat; printf 'sat\n((_x\n  (- (/ (- 4)\n 2)))\n (_y 3.0))\n' > "$2")");
  folder.write("t.yaml", R"({extends: smt, run: {command: [./solver, "{file}", "{result}"], input: file}})");
  CHECK(folder.rewrite("--target t.yaml --solve m.mzn").out == "x = 2;\ny = 3;\n----------\n");
}

TEST_CASE("the commands know just the targets that the folder holds", "[text]") {
  const Mock folder("");
  const std::string home = fmt::format("'{}'", source_folder().string());
  REQUIRE(folder
              .shell(fmt::format(
                  "mkdir targets && cp -r {0}/rules {0}/stdlib . && cp -r {0}/targets/cp targets && "
                  "mkdir targets/mine && echo 'extends: cp/std' > targets/mine/manifest.yaml",
                  home))
              .status == 0);
  for (const std::string command : {"--help", "compare m.mzn", "--target smt m.mzn"}) {
    const Run run = folder.shell(fmt::format("REWRITE_HOME=. '{}' {}", REWRITE_PROGRAM, command));
    CHECK(count_matches(run.out + run.err, "cp,? +mine") > 0);
    CHECK(count_matches(run.out, "smt|pb") == 0);
  }
}

}  // namespace
}  // namespace rewrite::test
