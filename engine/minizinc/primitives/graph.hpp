#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace rewrite::minizinc {

/// Vertices are numbered from 0.
struct Edge {
  std::uint32_t from;
  std::uint32_t to;
};

using VertexGroups = std::vector<std::vector<std::uint32_t>>;

/// Maximal cliques, chosen greedily, that between them hold every edge. A loop is a clique of its vertex
/// twice.
VertexGroups covering_cliques(std::uint32_t vertices, std::span<const Edge> edges);

/// The connected components, each in order, in the order of their first vertices.
VertexGroups connected_components(std::uint32_t vertices, std::span<const Edge> edges);

/// By edge: whether its ends have a neighbour in common.
std::vector<bool> edges_in_triangles(std::uint32_t vertices, std::span<const Edge> edges);

}  // namespace rewrite::minizinc
