#include "geometry/triangle_mesh.hpp"

#include <cmath>
#include <string>

#include "core/error.hpp"

namespace rayfacet {
namespace {

// Normals are normalised through the fourth power of lengths, which must stay within float64.
constexpr double kLargestCoordinate = 1e60;
constexpr double kSmallestSize = 1e-60;

}  // namespace

TriangleMesh::TriangleMesh(std::span<const double> coordinates, std::span<const uint32_t> corners) {
  vertices_.reserve(coordinates.size() / 3);
  for (size_t i = 0; i + 2 < coordinates.size(); i += 3) {
    const Vec3 point{coordinates[i], coordinates[i + 1], coordinates[i + 2]};
    if (!(std::abs(point.x) + std::abs(point.y) + std::abs(point.z) <= kLargestCoordinate)) {
      throw Error("INVALID_MESH", "Vertex " + std::to_string(i / 3) + " is not finite, or lies beyond 1e60");
    }
    vertices_.push_back(point);
  }
  faces_.reserve(corners.size() / 3);
  Bounds box;
  for (size_t i = 0; i + 2 < corners.size(); i += 3) {
    const Face face{corners[i], corners[i + 1], corners[i + 2]};
    for (const uint32_t corner : face) {
      if (corner >= vertices_.size()) {
        throw Error("INVALID_MESH", "Face " + std::to_string(i / 3) + " names vertex " + std::to_string(corner) +
                                        ", but the mesh has " + std::to_string(vertices_.size()));
      }
      box.add(vertices_[corner]);
    }
    faces_.push_back(face);
  }
  const double size = maxAbs(box.half());
  if (size > 0 && size < kSmallestSize) throw Error("INVALID_MESH", "The mesh is less than 1e-60 across");
  bounds_ = box;
  magnitude_ = box.magnitude();
}

size_t TriangleMesh::byteSize() const {
  constexpr size_t kTreeBytesPerFace = 64;
  return vertices_.size() * sizeof(Vec3) + faces_.size() * (sizeof(Face) + kTreeBytesPerFace);
}

void TriangleMesh::prepare(const JobControl& control) const {
  tree_.get(control, [&] { return buildFaceTree(*this, control); });
}

double TriangleMesh::signedVolume(const JobControl& control) const {
  return signedVolume_.get(control, [&] {
    const Vec3 center = bounds_.center();
    double sum = 0;
    for (uint32_t f = 0; f < faceCount(); ++f) {
      const Triangle corners = triangle(f);
      sum += dot(corners[0] - center, areaNormal(corners));
    }
    return sum / 6;
  });
}

}  // namespace rayfacet
