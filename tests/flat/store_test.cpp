// The parts of the store, on terms built by hand.
#include <catch2/catch.hpp>
#include <map>
#include <set>

#include "flat/domains.hpp"
#include "flat/model.hpp"
#include "flat/row_bounds.hpp"
#include "flat/use_index.hpp"
#include "minizinc/primitives/graph.hpp"

namespace rewrite::test {
namespace {

using flat::Origins;

struct Bare {
  Bare() { problem.origins.resize(3); }

  Term variable(flat::Sort sort, std::int64_t high) {
    const Symbol head = theory.variable[static_cast<size_t>(sort)]->symbol;
    return problem.variables.emplace_back(machine->numbered(
        head, static_cast<std::uint32_t>(problem.variables.size()), std::array{Term::small_range(0, high)}));
  }
  Term differ(Term a, Term b) { return machine->intern(differs.symbol, {a, b}); }
  void state(std::initializer_list<Term> facts) {
    machine->facts = facts;
    problem.absorb(*machine);
  }

  flat::Theory theory;
  Operator& differs = theory.declare_sorted("differs", flat::Sort::boolean);
  flat::Problem& problem = theory.problem;
  Program::Lease machine = theory.lease();
  Term x = variable(flat::Sort::integer, 5);
  Term y = variable(flat::Sort::integer, 7);
  Term z = variable(flat::Sort::integer, 9);
};

TEST_CASE_METHOD(Bare, "the store splits conjunctions and holds each constraint once", "[store]") {
  const Term both = machine->intern(theory.conjunction->symbol, {differ(x, y), differ(y, z)});
  state({Term::integer(1), both, Term::integer(2), differ(x, y), differ(x, z)});
  REQUIRE(problem.roots.size() == 3);
  CHECK(problem.roots[0].origin == 1);
  CHECK(problem.roots[2].origin == 2);
  CHECK_FALSE(problem.is_root(both));
  problem.remove(0);
  problem.compact();
  CHECK_FALSE(problem.is_root(differ(x, y)));
  CHECK(problem.roots[0].term == differ(y, z));
}

TEST_CASE_METHOD(Bare, "notes nest, and a repeated constraint keeps those of each use", "[store]") {
  const auto opening = [&](Term name, const char* loops) {
    return Origins::opening(*machine, name, machine->text(loops), Term::absent());
  };
  state({Term::integer(1), differ(x, z), Term::integer(2), opening(machine->text("apart"), "i = 1"),
         opening(Term::absent(), "j = 2"), differ(x, y), differ(x, z), Origins::closing(), Origins::closing(),
         differ(y, z)});
  REQUIRE(problem.roots.size() == 3);
  CHECK(problem.notes[problem.roots[1].origin].name == "apart");
  CHECK(problem.notes[problem.roots[1].origin].loop_values == "i = 1, j = 2");
  CHECK(problem.roots[2].origin == 2);
  CHECK(problem.notes[problem.roots[0].origin].name == "apart");
  CHECK(problem.notes[problem.roots[0].origin].parts ==
        std::vector<std::uint32_t>{1, problem.roots[1].origin});
}

TEST_CASE_METHOD(Bare, "the index leads from a variable to the constraints that mention it", "[store]") {
  const auto places_above = [&](Term term) {
    std::set<size_t> places;
    const flat::UseIndex& uses = problem.uses();
    uses.climb({term}, [&](Term above) {
      if (problem.is_root(above)) places.insert(uses.place_of(above));
      return true;
    });
    return places;
  };
  state({differ(x, y), differ(machine->list(std::array{y, z}), z)});
  CHECK_FALSE(problem.has_uses());
  CHECK(places_above(x) == std::set<size_t>{0});
  CHECK(places_above(y) == std::set<size_t>{0, 1});
  problem.remove(0);
  problem.compact();
  state({differ(z, x)});
  CHECK(places_above(y) == std::set<size_t>{0});
  CHECK(places_above(x) == std::set<size_t>{1});
}

TEST_CASE_METHOD(Bare, "the flat model names what its constraints reach, and merges what `same` joins",
                 "[flat]") {
  flat::accept(theory, differs, {{flat::Use::mixed, flat::Use::mixed}});
  flat::accept(theory, *theory.same, {{flat::Use::mixed, flat::Use::mixed}});
  const Term unused = variable(flat::Sort::integer, 3);
  state({differ(z, x), machine->intern(theory.same->symbol, {y, z})});
  const flat::Emission emission =
      flat::emit_problem(*machine, problem, [](Term, bool) { return Error({}, "no"); });
  flat::Model model;
  flat::name_terms(*machine, problem, emission, model);
  REQUIRE(model.rows.size() == 1);
  REQUIRE(model.variables.size() == 2);
  CHECK(model.resolve(z).variable == model.resolve(y).variable);
  CHECK(model.variables[model.resolve(z).variable].domain == Term::small_range(0, 7));
  CHECK_FALSE(model.has(unused));
}

TEST_CASE("a row caps each summand by the least values of the others", "[store]") {
  using Part = std::pair<flat::Integer, flat::Interval<flat::Integer>>;
  const auto caps = [](std::vector<Part> parts, flat::Integer limit) {
    std::map<size_t, flat::Integer> rooms;
    flat::for_each_cap<flat::Integer>(
        parts.size(), __int128_t{limit}, [&](size_t i) { return parts[i]; },
        [&](size_t i, flat::Integer, __int128_t room) { rooms[i] = static_cast<flat::Integer>(room); });
    return rooms;
  };
  using Rooms = std::map<size_t, flat::Integer>;
  CHECK(caps({{2, {1, 9}}, {3, {2, 3}}}, 12) == Rooms{{0, 6}});
  CHECK(caps({{1, {0, 9}}, {-1, {0, flat::infinity}}}, -3) == Rooms{{1, -3}});
  CHECK(caps({{1, {-flat::infinity, 9}}, {-1, {0, flat::infinity}}}, 0).empty());
}

TEST_CASE("cliques hold every edge and nothing but edges, and components part the vertices", "[graphs]") {
  const std::uint32_t size = GENERATE(5, 40, 200);
  const std::uint64_t percent = GENERATE(1, 30, 95);
  std::vector<minizinc::Edge> edges;
  std::set<std::pair<std::uint32_t, std::uint32_t>> wanted;
  for (std::uint32_t a = 0; a < size; ++a) {
    for (std::uint32_t b = 0; b < a; ++b) {
      if (mix_hash(a, b * 977) % 100 >= percent) continue;
      edges.push_back({a, b});
      wanted.emplace(b, a);
    }
  }
  std::set<std::pair<std::uint32_t, std::uint32_t>> covered;
  for (const std::vector<std::uint32_t>& clique : minizinc::covering_cliques(size, edges)) {
    for (size_t i = 0; i < clique.size(); ++i) {
      for (size_t j = 0; j < i; ++j) covered.emplace(clique[j], clique[i]);
    }
  }
  CHECK((covered == wanted));
  using Groups = minizinc::VertexGroups;
  const std::vector<minizinc::Edge> few{{3, 1}, {0, 4}, {1, 5}, {5, 3}, {2, 2}};
  CHECK(minizinc::connected_components(6, few) == Groups{{0, 4}, {1, 3, 5}, {2}});
  CHECK(minizinc::covering_cliques(6, few) == Groups{{2, 2}, {0, 4}, {1, 3, 5}});
}

}  // namespace
}  // namespace rewrite::test
