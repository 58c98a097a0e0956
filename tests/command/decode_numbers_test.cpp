// The texts here are what CBC 2.10, HiGHS 1.15 and SCIP 10.1 wrote for these models.
#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

using Catch::Contains;

const std::string small =
    "var 0..5: x; var 0..5: y;\nconstraint x + 2 * y <= 7 /\\ y >= x;\nsolve maximize x;\n";

Run decode(const std::string& model, const std::string& result) {
  const Folder folder;
  folder.write("m.mzn", model);
  folder.write("result", result);
  return folder.rewrite("decode --target linear --result result m.mzn");
}

Run decode_from(const std::string& model, const std::string& format, const std::string& solver) {
  const Folder folder;
  folder.write("m.mzn", model);
  REQUIRE(folder.rewrite("--target linear m.mzn -o in." + format).status == 0);
  folder.shell(solver);
  return folder.rewrite("decode --target linear --result result m.mzn --format " + format);
}

TEST_CASE("decode reads SCIP's solution files", "[decode]") {
  const std::string values =
      "objective value:                                    2\n"
      "x                                                   2 \t(obj:1)\n"
      "y                                                   2 \t(obj:0)\n";
  const std::string solution = "x = 2;\ny = 2;\n----------\n";
  CHECK(decode(small, "solution status: optimal solution found\n" + values).out == solution + "==========\n");
  CHECK(decode(small, "solution status: time limit reached\n" + values).out == solution);
  CHECK(decode(small, values).out == solution);
  CHECK(decode(small, "solution status: infeasible\nno solution available\n").out ==
        "=====UNSATISFIABLE=====\n");
  CHECK(decode(small, "solution status: time limit reached\nno solution available\n").out ==
        "=====UNKNOWN=====\n");
  CHECK(decode(small, "solution status: unbounded\n" + values).out == "=====UNBOUNDED=====\n");
}

TEST_CASE("decode reads the statuses of HiGHS", "[decode]") {
  const std::string rest = "\n\n# Primal solution values\nNone\n\n# Dual solution values\nNone\n";
  CHECK(decode(small, "Model status\nInfeasible" + rest).out == "=====UNSATISFIABLE=====\n");
  CHECK(decode(small, "Model status\nPrimal infeasible or unbounded" + rest).out == "=====UNKNOWN=====\n");
}

TEST_CASE("decode recovers the digits that CBC does not print", "[decode]") {
  const std::string format = GENERATE("lp", "mps");
  const std::string cbc = "cbc in." + format + " solve solution result";
  const Run optimum = decode_from(
      "var 0..4000000000: x; var 2..9: y; var 0..4000000000: w;\n"
      "constraint x + y <= 234567891 /\\ w = x + 17 + y;\nsolve maximize x;",
      format, cbc);
  CHECK(optimum.out == "x = 234567889;\ny = 2;\nw = 234567908;\n----------\n==========\n");
  CHECK(optimum.err.empty());
  const Run sum = decode_from(
      "var 0..999: x; var 0..999: y; var int: total;\n"
      "constraint total = 300007 * x + y /\\ x + y >= 1997 /\\ x - y >= 1;",
      format, cbc);
  CHECK(sum.out == "x = 999;\ny = 998;\ntotal = 299707991;\n----------\n");
}

TEST_CASE("decode says when the printed digits do not settle a value", "[decode]") {
  const std::string model = "var 0..400000000: x; var 0..400000000: y; constraint x - y >= 3;";
  const auto result = [](const std::string& x, const std::string& y) {
    return "Optimal - objective value 0.00000000\n      0 x          " + x + "   0\n      1 y          " + y +
           "   0\n";
  };
  const Run open = decode(model, result("2.3456789e+08", "2.3456789e+08"));
  CHECK(open.out == "x = 234567888;\ny = 234567885;\n----------\n");
  CHECK_THAT(open.err, Contains("warning") && Contains("only 8 digits"));
  const Run none = decode(model, result("2.3456789e+08", "2.3456791e+08"));
  CHECK(none.status == 2);
  CHECK(none.out.empty());
  CHECK_THAT(none.err, Contains("only 8 digits"));
}

}  // namespace
}  // namespace rewrite::test
