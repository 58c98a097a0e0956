// Groups the terms that a collecting rule has found in pairs.
#include "minizinc/primitives/graph.hpp"
#include "minizinc/primitives/primitives.hpp"

namespace rewrite::minizinc {
namespace {

/// The graph with an edge from each element of one array to the same element of the other.
template <VertexGroups (*group)(std::uint32_t, std::span<const Edge>)>
Term groups_of(Machine& machine, Terms operands) {
  const Terms from = operands[0].elements();
  const Terms to = operands[1].elements();
  if (from.size() != to.size()) return machine.undefined("the two ends of the edges differ in number");
  std::vector<Term> vertices;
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
  std::vector<Edge> edges;
  edges.reserve(from.size());
  for (size_t i = 0; i < from.size(); ++i) edges.push_back({number_of(from[i]), number_of(to[i])});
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

constexpr NamedPrimitive groups_table[] = {
    {"cliques", groups_of<covering_cliques>},
    {"components", groups_of<connected_components>},
};

}  // namespace

PrimitiveTable group_primitives() { return groups_table; }

}  // namespace rewrite::minizinc
