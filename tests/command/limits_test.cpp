#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

/// With 3 GB of address space, unless `caps` lowers that, and a minute.
Run run_capped(const std::string& model, const std::string& flags = "", const std::string& caps = ":") {
  const Folder folder;
  folder.write("model.mzn", model);
  folder.write("aliases.yaml", "vars:\n  a: &type var bool\n  b: *type\n  c: *type\n");
  return folder.shell(
      fmt::format("ulimit -v 3000000; {}; timeout 60 '{}' model.mzn {}", caps, REWRITE_PROGRAM, flags));
}

std::string repeated(const std::string& pattern, int count) {
  std::string text;
  for (int i = 1; i <= count; ++i) text += fmt::format(fmt::runtime(pattern), i);
  return text;
}

TEST_CASE("each limit stops the run at its place, and names its flag") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"--max-nesting", "int: n = " + repeated("(", 100000) + "1" + repeated(")", 100000) + ";"},
      {"--max-steps", "function int: f(int: n) = f(n + 1); int: n = f(0);"},
      {"--max-array-size", "array[1..100000, 1..100000] of var bool: x;"},
      {"--max-domain-size", "int: n = sum(i in 1..1000000000000)(i mod 2);"},
      {"--max-domain-size", "array[int] of int: a = set2array(1..1000000000000);"}};
  for (const auto& [flag, model] : cases) {
    const Run run = run_capped(model);
    CHECK(run.status == 3);
    CHECK_THAT(run.err, Catch::StartsWith("model.mzn:1:") && Contains(flag));
  }
}

TEST_CASE("each limit follows its flag") {
  const std::string model =
      "function int: f(int: n) = if n = 0 then 0 else ((((f(n - 1))))) endif;\n"
      "array[int] of int: a = [f(20) | i, j in 1..300]; var 1..2: x;";
  CHECK(run_capped(model, "--rules aliases.yaml").status == 0);
  for (const std::string flag : {"--max-nesting 3", "--max-recursion 10", "--max-array-size 89999",
                                 "--max-domain-size 299", "--max-aliases 1", "--max-output-size 10"}) {
    INFO(flag);
    const Run one = run_capped(model, "--rules aliases.yaml --threads 1 " + flag);
    CHECK(one.status == 3);
    CHECK(one.err == run_capped(model, "--rules aliases.yaml --threads 3 " + flag).err);
  }
  CHECK(run_capped(model, "--max-array-size 90000 --max-domain-size 300").status == 0);
}

TEST_CASE("a rule whose terms grow for ever is named before memory runs out") {
  const Folder folder;
  folder.write(
      "grow.yaml",
      "{vars: {x: var int}, rules: [{name: grow, match: x div 2, rewrite: (x - x mod 2 - 1) div 2}]}");
  folder.write("model.mzn", "var -9..9: x; constraint x div 2 = 1;");
  const Run run = folder.shell(
      fmt::format("ulimit -v 4000000; timeout 60 '{}' --rules grow.yaml model.mzn", REWRITE_PROGRAM));
  CHECK(run.status == 3);
  CHECK_THAT(run.err, Contains("`grow` -> `grow`"));
}

TEST_CASE("running out of memory is a message") {
  const Run run = run_capped("array[1..90000000] of var 1..9: x;", "", "ulimit -v 700000");
  CHECK(run.status == 3);
  CHECK_THAT(run.err, Contains("out of memory"));
}

TEST_CASE("an integer never wraps") {
  for (const std::string value : {"4000000000000000000 + 4000000000000000000", "pow(10, 30)",
                                  "product(1..30)", "4000000000 * (4000000000 * x)", "ceil(1e30)"}) {
    const Run run = run_capped("var 1..2: x;\nconstraint x <= " + value + ";");
    CHECK(run.status == 1);
    CHECK_THAT(run.err, Catch::StartsWith("model.mzn:2:") && Contains("overflow"));
  }
  CHECK_THAT(run_capped("var int: x; var int: y; constraint x + 5000000000 * y <= 1;").err,
             Contains("beyond the solver's integers"));
}

TEST_CASE("a domain that Gecode cannot hold is an error with its place") {
  for (const std::string solver : {"gecode", "std"}) {
    for (const std::string model :
         {"var 0..5000000000: x; constraint x > 4000000000;", "var int: x; constraint x < -4000000000;",
          "var 1..5000000000: x; solve maximize x;", "var {-3000000000, 3000000000}: x;",
          "var set of {1, 3000000000}: s;",
          "array[1..2] of var 60000..99999: x; solve maximize x[1] * x[2];"}) {
      const Run run = run_model("\n" + model, "--solve --solver " + solver);
      CAPTURE(solver, model);
      CHECK(run.status == 3);
      CHECK_THAT(run.err, Catch::StartsWith("model.mzn:2:") && Contains("beyond the solver's integers"));
    }
  }
  CHECK(all_solutions("var 0..5000000000: x; constraint x < 2;").size() == 2);
}

TEST_CASE("a search that Gecode's integers cut short proves nothing") {
  const std::string two = "var {1, 70000}: x; var {2, 70000}: y; ";
  for (const std::string solver : {"gecode", "std"}) {
    const auto solved = [&](const std::string& items) {
      const Run run = run_model(two + items, "--solve --solver " + solver);
      CHECK_THAT(run.err, Contains("4900000000, which is beyond the solver's integers, so it may miss"));
      return run.out;
    };
    CHECK(solved("constraint x * y > 2 * (x + y) \\/ x + y = 5;") == "=====UNKNOWN=====\n");
    CHECK(solved("solve maximize x * y;") == "x = 70000;\ny = 2;\n----------\n");
    CHECK(solved("solve minimize x * y;") == "x = 1;\ny = 2;\n----------\n==========\n");
  }
}

TEST_CASE("very long sums, models and data files compile") {
  const std::string variables = "array[1..100000] of var 0..1: x;\n";
  CHECK_THAT(run_capped(variables + "constraint 0" + repeated(" + x[{}]", 100000) + " <= 5;").out,
             Contains("x_100000],5)"));
  CHECK_THAT(
      run_capped(repeated("var 0..9: v{0}; constraint v{0} != y + {0} mod 3;\n", 50000) + "var 0..9: y;",
                 "-s -o f")
          .out,
      Contains("flatConstraints=50000\n"));
  CHECK_THAT(run_capped("array[int] of int: a = [" + repeated("{}, ", 6000000) + "0]; output [show(sum(a))];",
                        "--solve")
                 .out,
             Contains("18000003000000"));
}

TEST_CASE("a full disk or a closed pipe is reported, and damages nothing") {
  const std::string model = "array[1..50000] of var 0..9: x;";
  const Run full = run_capped(model, "-o /dev/full");
  CHECK(full.status == 2);
  CHECK_THAT(full.err, Contains("No space left"));
  const Run quota = run_capped(model, "-o f; echo $?; cat f; ls", "echo precious > f; ulimit -f 16");
  CHECK(quota.out == "2\nprecious\naliases.yaml\nf\nmodel.mzn\n");
  CHECK_THAT(run_capped(model, "| head -c 1").err, Contains("Broken pipe"));
}

TEST_CASE("an interrupt ends a compilation, and damages nothing") {
  const Folder folder;
  folder.write("model.mzn", "int: n = count(i, j in 1..1000000 where i * j = 0)(true);");
  folder.write("f", "precious\n");
  const Run run = folder.shell(fmt::format(
      "timeout --preserve-status -k 60 -s INT 1 '{}' --threads 1 model.mzn -o f; echo $?; cat f; ls",
      REWRITE_PROGRAM));
  CHECK(run.out == "130\nprecious\nf\nmodel.mzn\n");
  CHECK(run.err == "rewrite: interrupted\n");
}

}  // namespace
}  // namespace rewrite::test
