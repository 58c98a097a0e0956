#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

const std::string model = "var 1..3: x; var 1..3: y; constraint x + y <= 4; solve maximize 2 * x + y;";

TEST_CASE("a built-in solver chooses its target", "[solvers]") {
  const auto [solver, mark] = GENERATE(table<std::string, std::string>({{"cp", "solve maximize"},
                                                                        {"Gecode", "solve maximize"},
                                                                        {"cbc", "Subject To"},
                                                                        {"COIN-BC", "Subject To"},
                                                                        {"mip", "Subject To"},
                                                                        {"cadical", "p cnf"}}));
  CHECK_THAT(run_model(model, "--solver " + solver).out, Contains(mark));
  CHECK(run_model(model, "--solve --solver " + solver).out == "x = 3;\ny = 1;\n----------\n==========\n");
}

TEST_CASE("a solver that cannot be used as asked says how it can", "[solvers]") {
  const Run clash = run_model(model, "--target sat --solver cbc");
  CHECK(clash.status == 2);
  CHECK_THAT(clash.err, Contains("--target linear"));
  CHECK_THAT(run_model(model, "--target linear --solver highs").out, Contains("Subject To"));
  const Folder folder;
  folder.write("m.mzn", model);
  const Run unrun =
      folder.shell(fmt::format("PATH= '{}' --target linear --solver scip --solve m.mzn", REWRITE_PROGRAM));
  CHECK(unrun.status == 2);
  CHECK_THAT(unrun.err, Contains("conda-forge"));
}

TEST_CASE("a tag passes over a solver with a window, and an installed solver keeps its name", "[solvers]") {
  const Folder folder;
  folder.write("m.mzn", model);
  folder.write("a.msc", R"({"id": "a", "tags": ["toy"], "executable": "false", "isGUIApplication": true})");
  folder.write("b.msc", R"({"id": "org.example.scip", "tags": ["toy"], "executable": "fzn-gecode"})");
  for (const std::string solver : {"toy", "scip"}) {
    CHECK_THAT(
        folder.shell(fmt::format("MZN_SOLVER_PATH=. '{}' --solve --solver {} m.mzn", REWRITE_PROGRAM, solver))
            .out,
        Contains("x = 3;"));
  }
}

TEST_CASE("a solver has no sets if its redefinitions reach nosets.mzn", "[solvers]") {
  const auto [text, has_sets] = GENERATE(table<std::string, bool>({{"include \"nosets.mzn\";", false},
                                                                   {"include \"parts/first.mzn\";", false},
                                                                   {"% include \"nosets.mzn\";", true}}));
  const Folder folder;
  folder.write("m.mzn", "var set of 1..3: s; constraint card(s) = 2;");
  folder.write("s.msc", R"({"id": "s", "executable": "fzn-gecode", "mznlib": "library"})");
  folder.write("library/redefinitions-2.0.mzn", text);
  folder.write("library/parts/first.mzn", "include \"redefinitions-2.0.mzn\"; include \"second.mzn\";");
  folder.write("library/parts/second.mzn", "include \"nosets.mzn\";");
  const Run run = folder.rewrite("--solver s.msc m.mzn");
  CHECK(run.status == 0);
  CHECK(count_matches(run.out, "var set of") == (has_sets ? 1 : 0));
}

}  // namespace
}  // namespace rewrite::test
