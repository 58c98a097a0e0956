#include "workbench/conflict/deletion.hpp"

#include <catch2/catch.hpp>
#include <numeric>
#include <random>

namespace rewrite::conflict {
namespace {

constexpr size_t any_run = ~size_t{0};

Subset first(std::uint32_t count) {
  Subset indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

/// A set conflicts if it includes one of `conflicts`.
struct Planted {
  Answer operator()(const Subset& subset) {
    ++questions;
    indices_seen += subset.size();
    for (const Subset& conflict : conflicts) {
      if (std::ranges::includes(subset, conflict))
        return {Verdict::conflicting, gives_cores ? conflict : subset};
    }
    return {Verdict::satisfiable};
  }

  std::vector<Subset> conflicts;
  bool gives_cores = false;
  size_t questions = 0;
  size_t indices_seen = 0;
};

TEST_CASE("deletion leaves a set that conflicts, and does not without any one unit", "[conflict]") {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    const Subset all = first(1 + random() % 40);
    Planted judge{{}, round % 2 == 0};
    for (size_t count = 1 + random() % 4; count > 0; --count)
      std::ranges::sample(all, std::back_inserter(judge.conflicts.emplace_back()), 1 + random() % 6, random);
    const std::vector<Unit> kept = shrink(units_of(all), {}, judge, round % 3 == 0 ? 1 : any_run);
    const Subset found = indices_of(kept);
    CHECK(judge(found).verdict == Verdict::conflicting);
    CHECK(std::ranges::all_of(kept, &Unit::is_needed));
    for (const std::uint32_t index : found) {
      Subset others = found;
      std::erase(others, index);
      CHECK(judge(others).verdict == Verdict::satisfiable);
    }
  }
}

TEST_CASE("three among many take few questions, on sets that soon are small", "[conflict]") {
  Planted judge{{{3000, 11000, 19999}}};
  CHECK(indices_of(shrink(units_of(first(20000)), {}, std::ref(judge), any_run)) == judge.conflicts[0]);
  CHECK(judge.questions <= 2 * 3 * 15);
  CHECK(judge.indices_seen <= 11 * 20000);
}

TEST_CASE("a unit stays or goes whole, and what is fixed is always there", "[conflict]") {
  const std::vector<Unit> kept = shrink({{{1, 4}}, {{2, 3}}, {{5}}}, {0}, Planted{{{0, 3}}}, any_run);
  CHECK(indices_of(kept) == Subset{2, 3});
}

TEST_CASE("a unit that the judge cannot decide is kept, and not called needed", "[conflict]") {
  Planted planted{{{1, 3}}};
  const auto judge = [&](const Subset& subset) {
    return std::ranges::count(subset, 2) == 0 ? Answer() : planted(subset);
  };
  const std::vector<Unit> kept = shrink(units_of(first(5)), {}, judge, any_run);
  REQUIRE(indices_of(kept) == Subset{1, 2, 3});
  CHECK((kept[0].is_needed && !kept[1].is_needed && kept[2].is_needed));
}

TEST_CASE("a question that was too hard is asked again once the set is smaller", "[conflict]") {
  Planted planted{{{0, 1}}};
  const auto judge = [&](const Subset& subset) {
    const Answer answer = planted(subset);
    return answer.verdict == Verdict::satisfiable && subset.size() > 1 ? Answer() : answer;
  };
  const std::vector<Unit> kept = shrink(units_of(first(5)), {}, judge, 1);
  CHECK(kept.size() == 2);
  CHECK(std::ranges::all_of(kept, &Unit::is_needed));
}

TEST_CASE("nothing is asked after a stop, and what is left still conflicts", "[conflict]") {
  Planted planted{{{60, 70}}};
  size_t stops = 0;
  const auto judge = [&](const Subset& subset) {
    stops += planted.questions == 2 ? 1 : 0;
    return stops > 0 ? Answer{Verdict::stopped} : planted(subset);
  };
  const std::vector<Unit> kept = shrink(units_of(first(100)), {}, judge, any_run);
  CHECK(stops == 1);
  CHECK(kept.size() == 50);
  CHECK(planted(indices_of(kept)).verdict == Verdict::conflicting);
  CHECK(std::ranges::none_of(kept, &Unit::is_needed));
}

}  // namespace
}  // namespace rewrite::conflict
