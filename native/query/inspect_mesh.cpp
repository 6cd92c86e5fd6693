#include "query/inspect_mesh.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "query/collect.hpp"
#include "query/edge_census.hpp"

namespace rayfacet {
namespace {

void listEdges(const TriangleMesh& mesh, JobControl& control, MeshInspection& inspection) {
  for (const EdgeUse& edge : irregularEdges(mesh, control)) {
    const auto addTo = [&](std::vector<uint32_t>& list) { list.insert(list.end(), {edge.from, edge.to}); };
    if (edge.faces() == 1) addTo(inspection.openEdges);
    if (edge.faces() > 2) addTo(inspection.nonManifoldEdges);
    if (edge.excess() > 1) addTo(inspection.inconsistentEdges);
    if (edge.excess() > 0) addTo(inspection.unbalancedEdges);
  }
}

// Its corners lie on one line, to within the rounding of their coordinates.
bool isDegenerate(const Triangle& t) {
  const double longest = std::max({maxAbs(t[1] - t[0]), maxAbs(t[2] - t[1]), maxAbs(t[0] - t[2])});
  const double magnitude = std::max({maxAbs(t[0]), maxAbs(t[1]), maxAbs(t[2])});
  return maxAbs(areaNormal(t)) <= roundingTolerance(magnitude) * longest;
}

std::vector<uint32_t> degenerateFaces(const TriangleMesh& mesh, JobControl& control) {
  return collect<uint32_t>(control, mesh.faceCount(), [&](size_t begin, size_t end, auto& found) {
    for (auto face = static_cast<uint32_t>(begin); face < end; ++face) {
      if (isDegenerate(mesh.triangle(face))) found.push_back(face);
    }
    control.addProgress(end - begin);
  });
}

// Integrals over faces, with positions taken from a point near them so that distance costs no digits.
struct Moments {
  double area = 0;
  double flux = 0;  // of the position through the surface: three times the volume
  Vec3 vectorArea, areaMoment;

  Moments operator+(const Moments& other) const {
    return {area + other.area, flux + other.flux, vectorArea + other.vectorArea, areaMoment + other.areaMoment};
  }
};

void measure(const TriangleMesh& mesh, JobControl& control, MeshInspection& inspection) {
  const Vec3 center = mesh.bounds().center();
  const auto sums = collect<Moments>(control, mesh.faceCount(), [&](size_t begin, size_t end, auto& found) {
    Moments sum;
    for (auto face = static_cast<uint32_t>(begin); face < end; ++face) {
      const Triangle t = mesh.triangle(face);
      const Vec3 normal = areaNormal(t) * 0.5;
      const Vec3 centroid = ((t[0] - center) + (t[1] - center) + (t[2] - center)) / 3;
      const double area = length(normal);
      sum = sum + Moments{area, dot(t[0] - center, normal), normal, centroid * area};
    }
    found.push_back(sum);
  });
  const Moments total = std::accumulate(sums.begin(), sums.end(), Moments{});
  inspection.area = total.area;
  if (total.area == 0) return;
  // With holes the volume depends on the point that it is taken about. About the centroid, a flat sheet has none.
  const bool balanced = inspection.unbalancedEdges.empty();
  inspection.signedVolume = (total.flux - (balanced ? 0 : dot(total.areaMoment / total.area, total.vectorArea))) / 3;
}

// Union-find over the welded vertices, with path halving.
uint32_t countComponents(const TriangleMesh& mesh, const JobControl& control) {
  constexpr uint32_t kAbortInterval = 1U << 16U;
  const Topology& topology = mesh.topology(control);
  std::vector<uint32_t> parent(mesh.vertexCount());
  for (uint32_t vertex = 0; vertex < mesh.vertexCount(); ++vertex) parent[vertex] = topology.welded(vertex);
  const auto rootOf = [&](uint32_t vertex) {
    while (parent[vertex] != vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  };
  for (uint32_t face = 0; face < mesh.faceCount(); ++face) {
    if (face % kAbortInterval == 0) control.throwIfAborted();
    const Face& corners = mesh.face(face);
    const Face roots{rootOf(corners[0]), rootOf(corners[1]), rootOf(corners[2])};
    const uint32_t lowest = std::min({roots[0], roots[1], roots[2]});
    for (const uint32_t root : roots) parent[root] = lowest;
  }
  uint32_t count = 0;
  for (uint32_t vertex = 0; vertex < mesh.vertexCount(); ++vertex) {
    if (parent[vertex] == vertex && !topology.facesAround(vertex).empty()) ++count;
  }
  return count;
}

}  // namespace

MeshInspection inspectMesh(const TriangleMesh& mesh, JobControl& control) {
  MeshInspection inspection;
  listEdges(mesh, control, inspection);
  inspection.duplicateFaces = duplicateFaces(mesh, control);
  inspection.componentCount = countComponents(mesh, control);
  measure(mesh, control, inspection);
  inspection.bounds = mesh.bounds();
  inspection.degenerateFaces = degenerateFaces(mesh, control);
  return inspection;
}

}  // namespace rayfacet
