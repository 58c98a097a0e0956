// Each method of optimising on sat, by itself, against the optimum that enumeration finds.
#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <random>

#include "../minizinc/fixture.hpp"
#include "targets/sat/cores.hpp"
#include "targets/sat/loading.hpp"
#include "targets/sat/neighbourhoods.hpp"

namespace rewrite::test {
namespace {

using namespace targets::sat;
using flat::Integer;

/// Six variables in `0..3`, three rows, and a cost with weights of either sign.
struct Packing {
  static constexpr int count = 6;

  explicit Packing(unsigned seed) {
    std::mt19937 random(seed);
    const int largest = seed % 2 == 0 ? 9 : 3000;
    const auto draw = [&](int low) {
      std::vector<int> row(count);
      for (int& weight : row)
        weight = low + static_cast<int>(random() % static_cast<unsigned>(largest - low));
      return row;
    };
    for (int i = 0; i < 3; ++i) rows.push_back(draw(1));
    costs = draw(-largest / 3);
    demand = 3 * largest;
  }

  std::string model() const {
    const auto sum = [](const std::vector<int>& row) {
      return fmt::format("sum(i in 1..6)([{}][i] * x[i])", fmt::join(row, ","));
    };
    std::string text = "array[1..6] of var 0..3: x;\n";
    for (const std::vector<int>& row : rows) text += fmt::format("constraint {} >= {};\n", sum(row), demand);
    return text + fmt::format("solve minimize {};", sum(costs));
  }

  std::optional<Integer> optimum() const {
    std::optional<Integer> best;
    for (int choice = 0; choice < 1 << 2 * count; ++choice) {
      const auto total = [&](const std::vector<int>& row) {
        Integer sum = 0;
        for (size_t i = 0; i < row.size(); ++i) sum += Integer{row[i]} * (choice >> 2 * i & 3);
        return sum;
      };
      if (std::ranges::all_of(rows, [&](const std::vector<int>& row) { return total(row) >= demand; }))
        best = std::min(best.value_or(total(costs)), total(costs));
    }
    return best;
  }

  std::vector<std::vector<int>> rows;
  std::vector<int> costs;
  int demand = 0;
};

/// A model's clauses in CaDiCaL, with its first solution.
struct Loaded {
  Loaded(const std::string& model, const std::string& linear)
      : compiled(model, {.target = "sat", .settings = {{"purpose", "solve"}, {"linear_encoding", linear}}}) {
    load(formula, *solver);
    load_without_meter(formula, *core_solver);
    descent.ask({}, {});
  }

  Compiled compiled;
  Formula formula{compiled.flat()};
  std::unique_ptr<Solver> solver = make_cadical({formula.variable_count()});
  Cost cost{formula};
  std::unique_ptr<Solver> core_solver = make_cadical({formula.variable_count()});
  Incumbent incumbent{cost, formula.variable_count(), [](const Assignment&) { return true; }};
  Descent descent{*solver, incumbent};
};

TEST_CASE("descending, cores and neighbourhoods each reach the optimum", "[sat]") {
  const unsigned seed = GENERATE(range(0U, 8U));
  const std::string method = GENERATE("descend", "cores", "neighbourhoods");
  const Packing packing(seed);
  CAPTURE(packing.model(), method);
  Loaded loaded(packing.model(), std::array{"auto", "watchdog", "adder"}[seed % 3]);
  Incumbent& incumbent = loaded.incumbent;
  REQUIRE(incumbent.improvements() == 1);
  constexpr Count enough = 10'000'000;
  if (method == "descend") loaded.descent.descend({}, enough);
  if (method == "cores") CoreSearch(*loaded.core_solver, incumbent).run(enough);
  if (method == "neighbourhoods")
    NeighbourhoodSearch(loaded.descent, declared_decisions(loaded.formula), seed).run(enough);
  CHECK(incumbent.is_proved());
  CHECK(incumbent.best() == packing.optimum());
}

TEST_CASE("cores add up the bounds of separate parts", "[sat]") {
  // Each of 30 separate triangles needs two of its corners.
  Loaded loaded(
      "array[1..30, 0..2] of var bool: b; constraint forall(t in 1..30, i in 0..2)(b[t, i] \\/ b[t, (i + 1) "
      "mod 3]);"
      "solve minimize count(b);",
      "adder");
  CoreSearch(*loaded.core_solver, loaded.incumbent).run(200'000);
  CHECK(loaded.incumbent.least() == 60);
}

TEST_CASE("a counter's output follows from enough inputs, and from no fewer", "[sat]") {
  const std::unique_ptr<Solver> solver = make_cadical({5});
  Counter counter(targets::sat::Literals{1, 2, 3, 4, 5});
  for (size_t count = 1; count <= 5; ++count) {
    for (unsigned inputs = 0; inputs < 32; ++inputs) {
      targets::sat::Literals assumed{-counter.at_least(*solver, count)};
      for (Literal input = 1; input <= 5; ++input)
        assumed.push_back((inputs >> (input - 1) & 1) != 0 ? input : -input);
      CHECK((solver->solve(assumed, {}) == Answer::unsatisfiable) ==
            (static_cast<size_t>(std::popcount(inputs)) >= count));
    }
  }
}

TEST_CASE("a spelling gives the literals of a value, and of a multiple", "[sat]") {
  const Spelling order{Spelling::Kind::order, 2, {{5, 1}, {6, 3}, {7, 1}}};
  targets::sat::Literals literals;
  order.spell(6, literals);
  CHECK(literals == targets::sat::Literals{6, -7});
  const Spelling negated = order.times(-2);
  CHECK(negated.value([](Literal literal) { return literal == 5 || literal == 6 || literal == -7; }) == -12);
  CHECK(negated.digits[0].literal == -7);
}

}  // namespace
}  // namespace rewrite::test
