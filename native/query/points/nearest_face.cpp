#include "query/points/nearest_face.hpp"

#include <span>
#include <vector>

#include "query/points/shortlist.hpp"
#include "query/points/triangle_distance.hpp"

namespace rayfacet {
namespace {

// Without initialisers, so that an array of them costs nothing.
struct Measured {
  double x, y, z;  // from the point to the face
  double distance, error;
  uint32_t face;
};

Measured measure(const TriangleMesh& mesh, uint32_t face, const Vec3& point) {
  const Triangle corners = relativeTo(mesh.triangle(face), point);
  const Vec3 offset = closestOnTriangle(corners);
  return {offset.x, offset.y, offset.z, length(offset), roundingTolerance(largestCoordinate(corners)), face};
}

// Depends only on the faces that tie for closest, not on their order or on what else was measured.
const Measured& winnerOf(std::span<const Measured> faces) {
  const Measured* winner = faces.data();
  for (const Measured& face : faces) winner = face.distance < winner->distance ? &face : winner;
  const double least = winner->distance;
  for (const Measured& face : faces) {
    if (face.distance - face.error <= least && face.face < winner->face) winner = &face;
  }
  return *winner;
}

// Where the origin is on a triangle.
struct Feature {
  HitType type;
  uint8_t index;
  Vec3 weights;
};

Feature featureAtOrigin(const Triangle& t, double tolerance) {
  const auto touches = [&](const Vec3& gap) { return dot(gap, gap) <= tolerance * tolerance; };
  Vec3 weights;
  for (uint8_t corner = 0; corner < 3; ++corner) {
    if (!touches(t[corner])) continue;
    weights[corner] = 1;
    return {HitType::Vertex, corner, weights};
  }
  for (uint8_t side = 0; side < 3; ++side) {
    const int next = (side + 1) % 3;
    if (!touches(closestOnSegment(t[side], t[next]))) continue;
    weights[side] = length(t[next]);
    weights[next] = length(t[side]);
    return {HitType::Edge, side, weights / (weights[side] + weights[next])};
  }
  // The areas of the three parts are in proportion to any measure of their normals.
  const auto areaOf = [](const Vec3& from, const Vec3& to) { return maxAbs(cross(from, to - from)); };
  weights = {areaOf(t[1], t[2]), areaOf(t[2], t[0]), areaOf(t[0], t[1])};
  return {HitType::Face, 0, weights / (weights.x + weights.y + weights.z)};
}

Nearest describe(const TriangleMesh& mesh, std::span<const Measured> faces, const Vec3& point, double tolerance) {
  if (faces.empty()) return {};
  const Measured& winner = winnerOf(faces);
  const Vec3 offset{winner.x, winner.y, winner.z};
  const Triangle corners = mesh.triangle(winner.face);
  const Feature feature = featureAtOrigin(relativeTo(relativeTo(corners, point), offset), tolerance);
  // Clamping makes the point exact across a face that is square to an axis.
  return {.point = feature.type == HitType::Vertex ? corners[feature.index] : clampToBox(point + offset, corners),
          .distance = winner.distance,
          .u = feature.weights.y,
          .v = feature.weights.z,
          .face = winner.face,
          .type = feature.type,
          .feature = feature.index};
}

// For where float32 cannot tell the faces apart.
std::vector<Measured> measureAllNear(const TriangleMesh& mesh, const WideTree& tree, const Vec3& point, double limit) {
  const double slack = 2 * roundingTolerance(maxAbs(point) + mesh.magnitude());
  double radius = limit + slack;
  std::vector<Measured> faces;
  tree.forEachNear(point, radius, [&](uint32_t packet) {
    for (const uint32_t face : mesh.tree().packets[packet].faces) {
      if (face == kNoFace) continue;
      const Measured measured = measure(mesh, face, point);
      if (measured.distance > radius) continue;
      faces.push_back(measured);
      radius = std::min(radius, measured.distance + slack);
    }
  });
  return faces;
}

}  // namespace

Nearest nearestOnMesh(const TriangleMesh& mesh, const WideTree& tree, const Vec3& point, double limit,
                      double tolerance) {
  Shortlist shortlist;
  if (!shortlist.draw(tree, mesh.tree().packets.data(), point, limit)) {
    return describe(mesh, measureAllNear(mesh, tree, point, limit), point, tolerance);
  }
  std::array<Measured, Shortlist::kCapacity> faces;
  size_t count = 0;
  for (const uint32_t face : shortlist.faces()) faces[count++] = measure(mesh, face, point);
  return describe(mesh, std::span(faces).first(count), point, tolerance);
}

}  // namespace rayfacet
