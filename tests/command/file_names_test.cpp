// The names in written files, against the readers of real solvers.
#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <sstream>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

/// Each in lower case, in upper case and with a capital.
std::vector<std::string> awkward_names() {
  std::istringstream words(
      "minimize minimise minimum min maximize maximise maximum max subject to such that st lazy constraints "
      "user cuts bound bounds free inf infinity nan gen general generals int integer integers bin binary "
      "binaries semi semis sos sos1 sos2 end obj name objsense objsen objname rows columns rhs ranges endata "
      "bnd marker intorg intend qsection qmatrix quadobj qcmatrix csection delayedrows modelcuts usercuts "
      "lazycons indicators sets gencons pwlobj pwlnam pwlcon basis s1 s2 s3 up lo fx fr mi pl bv li ui sc "
      "n e l g e1 e10x ee inflow nanny maxload minute model line1 objective constant no endless stock");
  std::set<std::string> names;
  for (std::string word; words >> word;) {
    names.insert(word);
    for (size_t i = 0; i < word.size(); ++i) {
      word[i] = static_cast<char>(std::toupper(word[i]));
      if (i == 0 || i + 1 == word.size()) names.insert(word);
    }
  }
  // The library has an annotation of this name.
  names.erase("bounds");
  return {names.begin(), names.end()};
}

/// Solves `in.FORMAT` and leaves `result`.
std::string command_of(const std::string& solver, const std::string& format) {
  if (solver == "cbc") return "cbc in." + format + " solve solution result";
  if (solver == "glpsol")
    return (format == "lp" ? "glpsol --lp in.lp" : "glpsol --freemps in.mps") + std::string(" -w result");
  if (solver == "highs") return "highs in." + format + " --solution_file result";
  return "scip -c 'read in." + format + " optimize write solution result quit'";
}

/// What each solver makes of each file. HiGHS and SCIP are tried where they are installed.
void check_on_all_solvers(const std::string& model, const std::string& expected) {
  const Folder folder;
  folder.write("m.mzn", model);
  for (const std::string format : {"lp", "mps"}) {
    REQUIRE(folder.rewrite("--target linear m.mzn -o in." + format).err.empty());
    for (const std::string solver : {"cbc", "glpsol", "highs", "scip"}) {
      if ((solver == "highs" || solver == "scip") && folder.shell("command -v " + solver).status != 0)
        continue;
      const Run solved = folder.shell("rm -f result; " + command_of(solver, format));
      const Run run = folder.rewrite("decode --target linear --result result m.mzn --format " + format);
      INFO(solver << " on " << format << "\n" << solved.out << run.err);
      CHECK(run.out == expected);
    }
  }
}

TEST_CASE("variables named for the keywords of LP and MPS get one answer from every solver", "[names]") {
  const bool is_integer = GENERATE(true, false);
  const std::vector<std::string> names = awkward_names();
  std::string model = "var 0..1: spare;\n";
  std::vector<std::string> terms;
  std::vector<size_t> best;
  // Every other one is held by its own bound, and the rest by a row.
  for (size_t i = 0; i < names.size(); ++i) {
    best.push_back(i % 2 == 0 ? 9 : 2 + i % 5);
    model += fmt::format("var {}: '{}'; constraint '{}' + spare <= {};\n", is_integer ? "-3..9" : "-3.0..9.0",
                         names[i], names[i], i % 2 == 0 ? 9 : best[i]);
    terms.push_back("'" + names[i] + "'");
  }
  model += fmt::format("solve maximize sum([{0}]);\noutput [show([round(fix(x)) | x in [{0}]])];\n",
                       fmt::join(terms, ", "));
  check_on_all_solvers(model, fmt::format("[{}]\n----------\n==========\n", fmt::join(best, ", ")));
}

TEST_CASE("an MPS file of short lines is not taken for the fixed format", "[names]") {
  check_on_all_solvers(
      "var 0.0..2.0: x; var 0.0..3.0: y; constraint x + y <= 4.0 /\\ x - y <= -1.0; solve maximize x;",
      "x = 1.5;\ny = 2.5;\n----------\n==========\n");
}

TEST_CASE("an introduced column does not start as a number would", "[names]") {
  check_on_all_solvers(
      "var 0..5: inflow; var 0..5: nan2; var 0..5: e;\n"
      "constraint inflow + nan2 <= 3 \\/ e + nan2 <= 2;\nsolve maximize 2 * inflow + 3 * nan2 + e;",
      "inflow = 5;\nnan2 = 2;\ne = 0;\n----------\n==========\n");
}

TEST_CASE("no name in FlatZinc starts with an underscore or stands for two things", "[names]") {
  const std::string flags = GENERATE("", "--solver std", "--target linear --format fzn");
  const std::string model = R"(
    array[1..4] of var 1..4: q; var 1..1: 'my var'; var 5..6: _q; var 7..8: q_1; var 0..1: q__2;
    var 0..1: v1; var 0..1: v7; var 0..1: v_8; var bool: b0; var bool: b; var 2..3: a1; var 0..1: my_var;
    var 0..1: objective; var 0..1: variant_record; tuple(var 0..1, var bool): t; var 0..1: t_int;
    constraint forall(i in 1..3)(q[i] < q[i + 1] \/ q[i] + q[i + 1] = 9);
    constraint q[a1] + q[v1 + 1] >= 5 /\ (b xor b0) /\ (b -> t.2) /\ t.1 != t_int;
    solve maximize _q + q_1 + q__2 + v1 + v7 + v_8 + 2 * b + my_var - objective - a1 + variant_record + t_int;)";
  const Folder folder;
  folder.write("m.mzn", model);
  REQUIRE(folder.rewrite(flags + " m.mzn -o m.fzn").err.empty());
  CHECK(count_matches(folder.read("m.fzn"), "\\b_") == 0);
  CHECK(count_matches(folder.rewrite("--format json m.mzn").out, "\\b_") == 0);
  CHECK(
      folder.shell("grep -E '^(var|array)' m.fzn | cut -d: -f2 | cut -d' ' -f2 | tr -d ';' | sort | uniq -d")
          .out.empty());
  folder.shell("fzn-gecode m.fzn > result");
  const Run run = folder.rewrite("decode --result result m.mzn " + flags);
  for (const std::string line :
       {"q = [1, 2, 3, 4];", "_q = 6;", "q_1 = 8;", "q__2 = 1;", "v1 = 1;", "b0 = false;", "a1 = 3;",
        "my_var = 1;", "objective = 0;", "t = (0, true);", "=========="})
    CHECK_THAT(run.out, Contains(line));
}

TEST_CASE("a predicate whose name FlatZinc cannot hold is refused", "[names]") {
  const Run run = run_model("predicate _own(var int: x);\nvar 1..3: x;\nconstraint _own(x);",
                            GENERATE("--format fzn", "--format json"));
  CHECK(run.status == 3);
  CHECK_THAT(run.err, Contains("model.mzn:3:") && Contains("`_own`"));
}

TEST_CASE("the objective is a variable with a domain", "[names]") {
  const auto [objective, declaration, name] = GENERATE(table<std::string, std::string, std::string>({
      {"x", "var 1..3: x :: output_var;\n", "x"},
      {"q[2]", "var 1..4: q_2 :: output_var;\n", "q_2"},
      {"x + q[1]", "var 2..7: objective :: output_var;\n", "objective"},
      {"5", "var 5..5: objective :: output_var;\n", "objective"},
  }));
  const std::string model = "var 1..3: x; array[1..2] of var 1..4: q; solve maximize " + objective + ";";
  CHECK_THAT(run_model(model).out, Contains(declaration) && Contains("solve maximize " + name + ";"));
  CHECK_THAT(run_model(model, "--format json").out,
             Contains("\"objective\":\"" + name + "\"") && !Contains("rhs"));
  CHECK_THAT(run_model(model, "--solve --output-objective").out,
             Contains("_objective = ") && Contains("=========="));
}

TEST_CASE("the older WCNF has a header and a top weight", "[names]") {
  const Run run = run_model("var bool: a; var bool: b; constraint a \\/ b; solve minimize 3 * a + 4 * b;",
                            "--target sat --format wcnf-old");
  CHECK_THAT(run.out,
             Contains("p wcnf 3 4 8\n8 1 0\n8 2 3 0\n") && Contains("\n3 -2 0\n") && Contains("\n4 -3 0\n"));
}

}  // namespace
}  // namespace rewrite::test
