// Numbers at the ends of what the sat and cp targets can hold.
#include <fmt/format.h>

#include <catch2/catch.hpp>

#include "harness.hpp"

namespace rewrite::test {
namespace {

TEST_CASE("sat multiplies operands that are as wide as their product", "[wide]") {
  // 1000006 is 2 * 7 * 71429.
  CHECK(
      all_solutions(
          "int: m = pow(2, 40); var -m..m: x; var -m..m: y; constraint x * y = -1000006 /\\ x > 2 /\\ y < -1;"
          "output [show(x)];",
          "--target sat") == std::set<std::string>{"7", "14", "71429", "142858", "500003"});
}

TEST_CASE("sat divides by a variable as wide as the dividend", "[wide]") {
  CHECK(
      all_solutions(
          "int: m = pow(2, 40); var -m..m: x; var -m..m: y; var bool: b;"
          "constraint x div y = -7 /\\ x mod y = -100000000000 /\\ (b -> y = 100000000001) /\\ (b \\/ y = 5);"
          "output [show(x)];",
          "--target sat") == std::set<std::string>{"-800000000007"});
}

TEST_CASE("multiplying by sign and magnitude keeps every small solution", "[wide]") {
  const std::string model = fmt::format("var -5..4: x; var -3..4: y; var -9..9: z; constraint z = x {} y;",
                                        GENERATE("*", "div", "mod"));
  CHECK(all_solutions(model, "--target sat --encoding int=binary --set largest_plain_product=2") ==
        all_solutions(model));
}

TEST_CASE("sat takes a sparse domain of twelve-digit values", "[wide]") {
  CHECK(all_solutions("var {400000000001, 400000000007, 900000000003}: id; var 1..3: k;"
                      "constraint (id * k) mod 10 = 1 /\\ id div 1000 = 400000000; output [show([id, k])];",
                      "--target sat") == std::set<std::string>{"[400000000001, 1]", "[400000000007, 3]"});
}

TEST_CASE("Gecode takes a sum of Booleans whose coefficients add up to more than 32 bits", "[wide]") {
  // The eight sums all differ, and only that of `b[2]` alone is near 1300000000.
  const auto [condition, count] = GENERATE(table<std::string, size_t>({{"{} != 1300000000", 14},
                                                                       {"{} = y /\\ r", 1},
                                                                       {"r <-> {} <= 2000000000", 8},
                                                                       {"r \\/ {} = 1300000000", 9}}));
  const std::string model =
      "array[1..3] of var bool: b; var bool: r;"
      "constraint let { var 1300000000..1300000005: y } in " +
      fmt::format(fmt::runtime(condition), "1200000001 * b[1] + 1300000000 * b[2] + 1400000003 * b[3]") + ";";
  CHECK(all_solutions(model, GENERATE("", "--solver std")).size() == count);
}

TEST_CASE("a strict comparison of floats holds in the digits that Gecode prints", "[wide]") {
  const std::string condition =
      GENERATE("x < y /\\ x > 1.0", "(x < y /\\ x > 1.0) \\/ x + y < 0.5 * x * y", "x != 1.0 /\\ y > x");
  const Run run = run_model("var 1.0..2.0: x; var 1.0..2.0: y; constraint " + condition + ";", "--solve");
  double x = 0;
  double y = 0;
  REQUIRE(std::sscanf(run.out.c_str(), "x = %lf;\ny = %lf;", &x, &y) == 2);
  CHECK(1 < x);
  CHECK(x < y);
}

}  // namespace
}  // namespace rewrite::test
