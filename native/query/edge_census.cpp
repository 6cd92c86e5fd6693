#include "query/edge_census.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "query/collect.hpp"

namespace rayfacet {
namespace {

// Calls visit(face, next, previous) with the other two welded corners of each proper face at a vertex. Only the lowest
// of the vertices at one position has faces.
template <class Visit>
void forEachWedge(const TriangleMesh& mesh, const Topology& topology, uint32_t vertex, const Visit& visit) {
  if (topology.welded(vertex) != vertex) return;
  for (const uint32_t face : topology.facesAround(vertex)) {
    const Face& corners = mesh.face(face);
    const uint32_t a = topology.welded(corners[0]);
    const uint32_t b = topology.welded(corners[1]);
    const uint32_t c = topology.welded(corners[2]);
    if (a == b || b == c || c == a) continue;
    visit(face, a == vertex ? b : (b == vertex ? c : a), a == vertex ? c : (b == vertex ? a : b));
  }
}

// Each of `sides` is twice the far vertex, plus 1 if the face runs towards `vertex`.
void tallySides(uint32_t vertex, std::vector<uint64_t>& sides, std::vector<EdgeUse>& found) {
  std::sort(sides.begin(), sides.end());
  for (size_t i = 0; i < sides.size();) {
    const auto other = static_cast<uint32_t>(sides[i] / 2);
    std::array<uint32_t, 2> runs{};
    for (; i < sides.size() && sides[i] / 2 == other; ++i) ++runs[sides[i] % 2];
    const auto [away, towards] = runs;
    if (away == 1 && towards == 1) continue;
    found.push_back(away >= towards ? EdgeUse{vertex, other, away, towards} : EdgeUse{other, vertex, towards, away});
  }
}

}  // namespace

std::vector<EdgeUse> irregularEdges(const TriangleMesh& mesh, JobControl& control) {
  const Topology& topology = mesh.topology(control);
  return collect<EdgeUse>(control, mesh.vertexCount(), [&](size_t begin, size_t end, std::vector<EdgeUse>& found) {
    std::vector<uint64_t> sides;
    for (auto vertex = static_cast<uint32_t>(begin); vertex < end; ++vertex) {
      sides.clear();
      forEachWedge(mesh, topology, vertex, [&](uint32_t /*face*/, uint64_t next, uint64_t previous) {
        if (next > vertex) sides.push_back(2 * next);
        if (previous > vertex) sides.push_back(2 * previous + 1);
      });
      tallySides(vertex, sides, found);
    }
  });
}

std::vector<uint32_t> duplicateFaces(const TriangleMesh& mesh, JobControl& control) {
  const Topology& topology = mesh.topology(control);
  auto faces = collect<uint32_t>(control, mesh.vertexCount(), [&](size_t begin, size_t end, auto& found) {
    std::vector<std::pair<uint64_t, uint32_t>> keyed;
    for (auto vertex = static_cast<uint32_t>(begin); vertex < end; ++vertex) {
      keyed.clear();
      forEachWedge(mesh, topology, vertex, [&](uint32_t face, uint64_t next, uint64_t previous) {
        const auto [low, high] = std::minmax(next, previous);
        if (low > vertex) keyed.emplace_back(low << 32U | high, face);
      });
      std::sort(keyed.begin(), keyed.end());
      for (size_t i = 1; i < keyed.size(); ++i) {
        if (keyed[i].first == keyed[i - 1].first) found.push_back(keyed[i].second);
      }
    }
  });
  std::sort(faces.begin(), faces.end());
  return faces;
}

}  // namespace rayfacet
