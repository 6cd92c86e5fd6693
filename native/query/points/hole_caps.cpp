#include "query/points/hole_caps.hpp"

#include <algorithm>
#include <limits>

namespace rayfacet {
namespace {

// Halving keeps most triangles small and near the rim, where a fan would make them all long.
void spanChain(std::span<const uint32_t> chain, std::vector<Face>& caps) {
  if (chain.size() < 3) return;
  const size_t middle = chain.size() / 2;
  caps.push_back({chain.back(), chain[middle], chain.front()});
  spanChain(chain.first(middle + 1), caps);
  spanChain(chain.subspan(middle), caps);
}

}  // namespace

std::vector<Face> capHoles(std::span<const EdgeUse> edges, const JobControl& control) {
  constexpr uint32_t kNone = std::numeric_limits<uint32_t>::max();
  struct Exit {
    uint32_t to, next;
  };
  uint32_t vertexCount = 0;
  for (const EdgeUse& edge : edges) vertexCount = std::max({vertexCount, edge.from + 1, edge.to + 1});
  // Each vertex heads a linked list of the unmatched edges that leave it. As many arrive as leave.
  std::vector<uint32_t> firstExit(vertexCount, kNone);
  std::vector<Exit> exits;
  for (const EdgeUse& edge : edges) {
    for (uint32_t copy = 0; copy < edge.excess(); ++copy) {
      exits.push_back({edge.to, firstExit[edge.from]});
      firstExit[edge.from] = static_cast<uint32_t>(exits.size() - 1);
    }
  }

  // Follows edges, and cuts off a loop whenever the path meets itself.
  std::vector<Face> caps;
  std::vector<uint32_t> path;
  std::vector<uint32_t> placeInPath(vertexCount, kNone);
  for (uint32_t start = 0; start < vertexCount; ++start) {
    control.throwIfAborted();
    for (uint32_t vertex = start; firstExit[vertex] != kNone;) {
      placeInPath[vertex] = static_cast<uint32_t>(path.size());
      path.push_back(vertex);
      const Exit exit = exits[firstExit[vertex]];
      firstExit[vertex] = exit.next;
      vertex = exit.to;
      const uint32_t place = placeInPath[vertex];
      if (place == kNone) continue;
      const auto loop = std::span(path).subspan(place);
      spanChain(loop, caps);
      for (const uint32_t member : loop) placeInPath[member] = kNone;
      path.resize(place);
    }
  }
  return caps;
}

}  // namespace rayfacet
