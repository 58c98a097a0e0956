// Groups the terms that a collecting rule has found in pairs.
#include "minizinc/primitives/graph.hpp"
#include "minizinc/primitives/primitives.hpp"

namespace rewrite::minizinc {
namespace {

struct Graph {
  std::vector<Term> vertices;
  std::vector<Edge> edges;
};

/// The graph with an edge from each element of one array to the same element of the other.
Graph graph_of(Machine& machine, Terms from, Terms to) {
  Graph graph;
  std::vector<Term>& vertices = graph.vertices;
  TermTable<std::uint32_t> of_nodes;
  std::unordered_map<Term, std::uint32_t, TermHash> of_values;
  const auto number_of = [&](Term given) {
    const Term term = machine.share(given);
    std::uint32_t& number = term.is_node() ? of_nodes[term] : of_values[term];
    if (number == 0) {
      vertices.push_back(term);
      number = static_cast<std::uint32_t>(vertices.size());
    }
    return number - 1;
  };
  graph.edges.reserve(from.size());
  for (size_t i = 0; i < from.size(); ++i) graph.edges.push_back({number_of(from[i]), number_of(to[i])});
  return graph;
}

Term uneven_ends(Machine& machine) { return machine.undefined("the two ends of the edges differ in number"); }

template <VertexGroups (*group)(std::uint32_t, std::span<const Edge>)>
Term groups_of(Machine& machine, Terms operands) {
  if (operands[0].size() != operands[1].size()) return uneven_ends(machine);
  const auto [vertices, edges] = graph_of(machine, operands[0].elements(), operands[1].elements());
  std::vector<Term> lists;
  std::vector<Term> members;
  for (const std::vector<std::uint32_t>& numbers :
       group(static_cast<std::uint32_t>(vertices.size()), edges)) {
    members.clear();
    for (const std::uint32_t number : numbers) members.push_back(vertices[number]);
    lists.push_back(machine.list(members));
  }
  return machine.list(lists);
}

Term lone_edges(Machine& machine, Terms operands) {
  if (operands[0].size() != operands[1].size()) return uneven_ends(machine);
  const auto [vertices, edges] = graph_of(machine, operands[0].elements(), operands[1].elements());
  const std::vector<bool> marks = edges_in_triangles(static_cast<std::uint32_t>(vertices.size()), edges);
  flat::Intervals<flat::Integer> places;
  for (flat::Integer place = 1; place <= std::ssize(marks); ++place) {
    if (!marks[static_cast<size_t>(place - 1)]) places.push_back({place, place});
  }
  return flat::make_set(machine, std::move(places));
}

constexpr NamedPrimitive groups_table[] = {
    {"lone_edges", lone_edges},
    {"cliques", groups_of<covering_cliques>},
    {"components", groups_of<connected_components>},
};

}  // namespace

PrimitiveTable group_primitives() { return groups_table; }

}  // namespace rewrite::minizinc
