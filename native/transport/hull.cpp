#include "transport/hull.hpp"

#include <cmath>

namespace rayfacet::transport {

std::vector<Side> hullOf(const TriangleMesh& mesh, const Surface& surface, double rounding, const JobControl& control) {
  // Past this many planes, the tree is as quick.
  constexpr size_t kMostSides = 64;
  constexpr size_t kFewestSides = 4;
  constexpr uint32_t kFacesPerCheck = 4096;
  if (surface.creaseAngle > 0) return {};

  std::vector<Side> hull;
  for (uint32_t face = 0; face < mesh.faceCount(); ++face) {
    if (face % kFacesPerCheck == 0) control.throwIfAborted();
    const Triangle corners = mesh.triangle(face);
    const Vec3 across = areaNormal(corners) * (surface.insideOut ? -1 : 1);
    if (across == Vec3{}) continue;
    const auto holdsFace = [&](const Side& side) {
      return dot(side.normal, across) > 0 && std::all_of(corners.begin(), corners.end(), [&](const Vec3& corner) {
               return std::abs(dot(side.normal, corner) - side.offset) <= rounding;
             });
    };
    const auto side = std::find_if(hull.rbegin(), hull.rend(), holdsFace);
    if (side == hull.rend()) {
      if (hull.size() == kMostSides) return {};
      const Vec3 normal = across / length(across);
      hull.push_back({normal, dot(normal, corners[0]), face});
    } else if (!surface.faceClass.empty() && surface.faceClass[side->face] != surface.faceClass[face]) {
      return {};
    }
  }
  for (const Side& side : hull) {
    control.throwIfAborted();
    for (uint32_t vertex = 0; vertex < mesh.vertexCount(); ++vertex) {
      if (dot(side.normal, mesh.vertex(vertex)) - side.offset > rounding) return {};
    }
  }
  return hull.size() < kFewestSides ? std::vector<Side>{} : hull;
}

}  // namespace rayfacet::transport
