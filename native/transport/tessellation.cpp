#include "transport/tessellation.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "transport/math.hpp"

namespace rayfacet::transport {
namespace {

// Max's weights (1999), which are exact for vertices on a sphere.
Vec3 weightedNormal(const Triangle& corners, const Vec3& at) {
  const auto corner = static_cast<size_t>(std::find(corners.begin(), corners.end(), at) - corners.begin());
  const Vec3 a = corners[(corner + 1) % 3] - at;
  const Vec3 b = corners[(corner + 2) % 3] - at;
  return cross(a, b) / dot(a, a) / dot(b, b);
}

}  // namespace

std::vector<Vec3> smoothNormals(const TriangleMesh& mesh, double creaseAngle, JobControl& control) {
  const Topology& topology = mesh.topology(control);
  const double leastCosine = cosine(creaseAngle);
  std::vector<Vec3> normals(size_t{3} * mesh.faceCount());
  const auto smooth = [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      const auto face = static_cast<uint32_t>(i / 3);
      const uint32_t vertex = mesh.face(face)[i % 3];
      const Vec3 own = normalize(areaNormal(mesh.triangle(face)));
      Vec3 sum;
      for (const uint32_t neighbour : topology.facesAround(vertex)) {
        const Triangle corners = mesh.triangle(neighbour);
        if (dot(normalize(areaNormal(corners)), own) >= leastCosine) {
          sum = sum + weightedNormal(corners, mesh.vertex(vertex));
        }
      }
      normals[i] = length(sum) > 0 ? normalize(sum) : own;
    }
  };
  parallelFor(control, normals.size(), 256, smooth, Progress::Silent);
  return normals;
}

// An arc that turns through a small angle rises width * angle / 8 above its chord.
double sagOf(const TriangleMesh& mesh, uint32_t face) {
  constexpr double kCreaseCosine = 0.7;  // just past 45 degrees, the bend of an octagon
  constexpr size_t kMostNeighbours = 32;
  const Triangle corners = mesh.triangle(face);
  const Vec3 own = normalize(areaNormal(corners));
  double sag = 0;
  for (const uint32_t vertex : mesh.face(face)) {
    const auto around = mesh.topology().facesAround(vertex);
    for (const uint32_t neighbour : around.first(std::min(around.size(), kMostNeighbours))) {
      const Vec3 other = normalize(areaNormal(mesh.triangle(neighbour)));
      if (!(dot(other, own) > kCreaseCosine)) continue;
      const auto [low, high] = std::minmax({dot(corners[0], other - own), dot(corners[1], other - own),  //
                                            dot(corners[2], other - own)});
      sag = std::max(sag, (high - low) / 8);
    }
  }
  return sag;
}

}  // namespace rayfacet::transport
