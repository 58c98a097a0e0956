// The store's fixpoint: what it finds, that it ends, and that the order of the items has no bearing on it.
#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <random>

#include "flat/domains.hpp"
#include "flat/model.hpp"
#include "minizinc/compilation.hpp"
#include "minizinc/primitives/show.hpp"
#include "tests/minizinc/fixture.hpp"

namespace rewrite::test {
namespace {

/// The domain of each of the model's variables, as a set.
std::vector<std::string> domains_of(Compiled& compiled) {
  compiled.flat();
  minizinc::Runtime& runtime = compiled.compilation().runtime();
  if (runtime.problem.failed) return {"none"};
  const Program::Lease machine = runtime.lease();
  std::vector<std::string> domains;
  for (const Term variable : runtime.problem.variables)
    domains.push_back(minizinc::show(runtime, flat::domain(*machine, variable)));
  return domains;
}

std::vector<std::string> domains_of(const std::string& model) {
  Compiled compiled(model);
  return domains_of(compiled);
}

/// `link`, in which `i` is a number, for each `i` in `1..n - 1` in a scrambled order.
std::string chain(int n, const std::string& declarations, const std::string& link, const std::string& ends) {
  return fmt::format(
      "int: n = {}; {} constraint forall(k in 1..n - 1)(let {{ int: i = k * 173 mod (n - 1) + 1 }} in {});"
      "constraint {};",
      n, declarations, link, ends);
}

TEST_CASE("bounds pass along a whole chain, in whatever order its links come", "[store]") {
  const std::string domain = GENERATE("int", "0..100000");
  const std::string link =
      GENERATE("t[i] + 2 <= t[i + 1]", "t[i + 1] = t[i] + d[i]", "max(t[i], -5) + 2 <= t[i + 1]");
  CAPTURE(domain, link);
  const std::vector<std::string> domains =
      domains_of(chain(1000, "array[1..n] of var " + domain + ": t; array[1..n] of var 2..9: d;", link,
                       "t[1] >= 0 /\\ t[n] <= 2 * n + 3"));
  CHECK(domains[0] == "0..5");
  CHECK(domains[500] == "1000..1005");
  CHECK(domains[999] == "1998..2003");
}

TEST_CASE("a long chain of consequences is followed to its end", "[store]") {
  Compiled compiled(chain(600, "array[1..n] of var 0..3: x; var int: total = sum(x);",
                          "x[i] = 1 -> x[i + 1] = 1", "x[1] = 1"));
  const std::vector<std::string> domains = domains_of(compiled);
  CHECK(domains[599] == "{1}");
  CHECK(domains.back() == "{600}");
  CHECK(compiled.flat().rows.empty());
}

TEST_CASE("bounds that creep are given up, and the constraints stay", "[store]") {
  const std::string model = "var 0..1000000000: x; var 0..1000000000: y; constraint x < y; constraint y < x;";
  CHECK(Compiled(model).flat().rows.size() == 2);
  CHECK(domains_of("var 0..20: x; var 0..20: y; constraint x < y; constraint y < x;")[0] == "none");
}

TEST_CASE("a merged variable hands on its domain", "[store]") {
  const std::vector<std::string> domains =
      domains_of("var 1..5: a; var 3..9: b; var 0..4: c; constraint c = b; constraint a = b;");
  CHECK(domains == std::vector<std::string>(3, "3..4"));
}

TEST_CASE("a parameter waits for a bound that only a constraint gives", "[store]") {
  const std::string model = R"(
    var int: x; int: top = ub(x); var 0..top: y; var int: z; int: last = ub(z);
    constraint x in 1..4;
    constraint z in 0..top + 1;
    constraint x = top /\ y = top - 1 /\ z = last;
    output [show([x, y, z])];)";
  CHECK(solutions_of(model) == std::set<std::string>{"[4, 3, 5]"});
}

class Draw {
 public:
  explicit Draw(unsigned seed) : random_(seed) {}

  /// Each holds where `x[i]` is `3 * i` and `b[i]` is true, so no model fails at once.
  std::string constraint() {
    const int i = number(1, size), j = number(1, size), k = number(1, size), room = number(0, 4);
    switch (number(0, 11)) {
      case 0:
        return fmt::format("x[{}] <= {}", i, 3 * i + room);
      case 1:
        return fmt::format("x[{}] + x[{}] = x[{}] + {}", i, j, k, 3 * (i + j - k));
      case 2:
        return fmt::format("x[{}] * x[{}] <= {}", i, j, 9 * i * j + 10 * room);
      case 3:
        return fmt::format("max(x[{}], x[{}]) <= x[{}] + {}", i, j, k, 3 * (std::max(i, j) - k) + room);
      case 4:
        return fmt::format("abs(x[{}] - x[{}]) <= {}", i, j, 3 * std::abs(i - j) + room);
      case 5:
        return fmt::format("b[{}] -> x[{}] >= {}", i, j, 3 * j - room);
      case 6:
        return fmt::format("x[{}] >= {} -> b[{}]", i, 3 * i - 5 * room, j);
      case 7:
        return fmt::format("b[{}] <-> b[{}]", i, j);
      case 8:
        return fmt::format("x[{}] != {}", i, 3 * i + 1 + room);
      case 9:
        return fmt::format("x[{}] = x[{}] + {} \\/ x[{}] > 40", i, j, 3 * (i - j), k);
      default:
        return fmt::format("x[{}] - x[{}] <= {}", i, j, 3 * (i - j) + room);
    }
  }

  void shuffle(std::vector<std::string>& items) { std::ranges::shuffle(items, random_); }

  static constexpr int size = 12;

 private:
  int number(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1)); }

  std::mt19937 random_;
};

TEST_CASE("shuffling the constraints changes neither the domains nor the size of the flat model", "[store]") {
  const unsigned seed = GENERATE(range(0U, 30U));
  Draw draw(seed);
  std::vector<std::string> items(10 + 2 * seed);
  for (std::string& item : items) item = "constraint " + draw.constraint() + ";\n";
  const auto outcome = [&] {
    const std::string model = fmt::format("array[1..{0}] of var 0..60: x; array[1..{0}] of var bool: b;\n{1}",
                                          Draw::size, fmt::join(items, ""));
    Compiled compiled(model, {.target = std::array{"cp", "linear", "sat"}[seed % 3]});
    const flat::Model& flat = compiled.flat();
    const minizinc::Runtime& runtime = compiled.compilation().runtime();
    REQUIRE_FALSE(runtime.problem.failed);
    std::vector<std::string> facts{std::to_string(flat.variables.size()), std::to_string(flat.rows.size())};
    const Program::Lease machine = compiled.compilation().runtime().lease();
    for (const Term variable : runtime.problem.variables)
      facts.push_back(minizinc::show(runtime, flat::domain(*machine, variable)));
    return facts;
  };
  CAPTURE(seed);
  const std::vector<std::string> first = outcome();
  for (int i = 0; i < 2; ++i) {
    draw.shuffle(items);
    CHECK(outcome() == first);
  }
}

}  // namespace
}  // namespace rewrite::test
