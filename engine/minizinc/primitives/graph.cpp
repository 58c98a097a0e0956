#include "minizinc/primitives/graph.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "flat/union_find.hpp"

namespace rewrite::minizinc {
namespace {

/// The members of a set among 64 vertices in a row. A sorted list of these is as small as a list of vertices
/// where the graph is sparse, and as quick as a bit set where it is dense.
struct Block {
  std::uint32_t number;
  std::uint64_t members;
  /// In a list of neighbours: those whose edge is in no clique yet.
  std::uint64_t uncovered;
};

using Blocks = std::span<Block>;

std::uint64_t bit_of(std::uint32_t vertex) { return std::uint64_t{1} << (vertex % 64); }

std::uint32_t first_in(std::uint32_t block, std::uint64_t bits) {
  return 64 * block + static_cast<std::uint32_t>(std::countr_zero(bits));
}

/// Calls `visit` on each pair of blocks with one number, in order. It searches, since `many` may be a hub's.
template <typename Visit>
void for_each_common(Blocks few, Blocks many, Visit visit) {
  auto other = many.begin();
  for (Block& block : few) {
    if (many.size() > 8 * few.size())
      other = std::ranges::lower_bound(other, many.end(), block.number, {}, &Block::number);
    while (other != many.end() && other->number < block.number) ++other;
    if (other == many.end()) return;
    if (other->number == block.number) visit(block, *other);
  }
}

class CliqueCover {
 public:
  CliqueCover(std::uint32_t vertices, std::span<const Edge> edges) : starts_(vertices + 1) {
    std::vector<size_t> ends(vertices + 1);
    for (const auto [from, to] : edges) ++ends[from + 1], ++ends[to + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<std::uint32_t> neighbours(2 * edges.size());
    for (const auto [from, to] : edges) neighbours[ends[from]++] = to, neighbours[ends[to]++] = from;
    for (std::uint32_t vertex = 0; vertex < vertices; ++vertex) {
      const size_t first = vertex == 0 ? 0 : ends[vertex - 1];
      add_neighbours(vertex, std::span(neighbours).subspan(first, ends[vertex] - first));
      starts_[vertex + 1] = blocks_.size();
    }
  }

  VertexGroups run() {
    for (std::uint32_t vertex = 0; vertex + 1 < starts_.size(); ++vertex) {
      for (const Block& block : neighbours_of(vertex)) {
        if (block.uncovered != 0)
          __builtin_prefetch(blocks_.data() + starts_[first_in(block.number, block.uncovered)]);
      }
      for (const Block& block : neighbours_of(vertex)) {
        while (block.uncovered != 0) cover(grow(vertex, first_in(block.number, block.uncovered)));
      }
    }
    return std::move(cliques_);
  }

  bool is_in_triangle(Edge edge) {
    if (edge.from == edge.to) return false;
    narrow(neighbours_of(edge.from), neighbours_of(edge.to));
    return !candidates_.empty();
  }

 private:
  void add_neighbours(std::uint32_t vertex, std::span<std::uint32_t> neighbours) {
    if (!std::ranges::is_sorted(neighbours)) std::ranges::sort(neighbours);
    if (std::ranges::binary_search(neighbours, vertex)) cliques_.push_back({vertex, vertex});
    for (const std::uint32_t other : neighbours) {
      if (other == vertex) continue;
      if (blocks_.size() == starts_[vertex] || blocks_.back().number != other / 64)
        blocks_.push_back({other / 64, 0, 0});
      blocks_.back().uncovered = blocks_.back().members |= bit_of(other);
    }
  }

  Blocks neighbours_of(std::uint32_t vertex) {
    return Blocks(blocks_).subspan(starts_[vertex], starts_[vertex + 1] - starts_[vertex]);
  }

  /// Keeps the candidates that are in `others` too. One is `uncovered` while all its edges to the clique are.
  void narrow(Blocks candidates, Blocks others) {
    if (others.size() < candidates.size()) std::swap(candidates, others);
    narrowed_.clear();
    for_each_common(candidates, others, [&](const Block& a, const Block& b) {
      if ((a.members & b.members) != 0)
        narrowed_.push_back({a.number, a.members & b.members, a.uncovered & b.uncovered});
    });
    candidates_.swap(narrowed_);
  }

  std::vector<std::uint32_t> grow(std::uint32_t first, std::uint32_t second) {
    std::vector<std::uint32_t> clique{first, second};
    for (narrow(neighbours_of(first), neighbours_of(second)); !candidates_.empty();) {
      const auto fresh =
          std::ranges::find_if(candidates_, [](const Block& block) { return block.uncovered != 0; });
      clique.push_back(fresh != candidates_.end() ? first_in(fresh->number, fresh->uncovered)
                                                  : first_in(candidates_[0].number, candidates_[0].members));
      narrow(candidates_, neighbours_of(clique.back()));
    }
    std::ranges::sort(clique);
    return clique;
  }

  void cover(std::vector<std::uint32_t> clique) {
    for (const std::uint32_t vertex : clique) {
      if (candidates_.empty() || candidates_.back().number != vertex / 64)
        candidates_.push_back({vertex / 64, 0, 0});
      candidates_.back().members |= bit_of(vertex);
    }
    for (const std::uint32_t vertex : clique) {
      for_each_common(candidates_, neighbours_of(vertex),
                      [](const Block& own, Block& edges) { edges.uncovered &= ~own.members; });
    }
    cliques_.push_back(std::move(clique));
  }

  /// By vertex: where its neighbours start in `blocks_`.
  std::vector<size_t> starts_;
  std::vector<Block> blocks_;
  std::vector<Block> candidates_;
  std::vector<Block> narrowed_;
  VertexGroups cliques_;
};

}  // namespace

VertexGroups covering_cliques(std::uint32_t vertices, std::span<const Edge> edges) {
  return CliqueCover(vertices, edges).run();
}

std::vector<bool> edges_in_triangles(std::uint32_t vertices, std::span<const Edge> edges) {
  CliqueCover graph(vertices, edges);
  std::vector<bool> marks;
  for (const Edge edge : edges) marks.push_back(graph.is_in_triangle(edge));
  return marks;
}

VertexGroups connected_components(std::uint32_t vertices, std::span<const Edge> edges) {
  flat::UnionFind groups;
  for (const auto [from, to] : edges) {
    const std::uint32_t a = groups.find(from);
    const std::uint32_t b = groups.find(to);
    if (a != b) groups.attach(std::max(a, b), std::min(a, b));
  }
  VertexGroups components;
  std::vector<size_t> numbers(vertices);
  for (std::uint32_t vertex = 0; vertex < vertices; ++vertex) {
    const std::uint32_t first = groups.find(vertex);
    if (first == vertex) {
      numbers[vertex] = components.size();
      components.emplace_back();
    }
    components[numbers[first]].push_back(vertex);
  }
  return components;
}

}  // namespace rewrite::minizinc
