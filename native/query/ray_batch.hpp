#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>

#include "query/scene_hits.hpp"
#include "query/triples.hpp"

namespace rayfacet {

// Squares of lengths must stay within float64.
inline bool isUsablePoint(const Vec3& p) { return std::abs(p.x) + std::abs(p.y) + std::abs(p.z) <= 1e100; }

// Nothing for a vector that is zero or not finite.
inline std::optional<Vec3> unitVector(const Vec3& vector) {
  const double squared = dot(vector, vector);
  if (squared > 1e-200 && squared < 1e200) [[likely]]
    return vector * (1 / std::sqrt(squared));
  const Vec3 scaled = vector / maxAbs(vector);
  return isUsablePoint(scaled) ? std::optional(normalize(scaled)) : std::nullopt;
}

// How far rounding to float32 may have moved a point off the surface that it was on.
inline double singlePrecisionRadius(const Vec3& point) { return 2 * kFloatError * maxAbs(point); }

// One number for all rays, or one each.
struct PerRay {
  double shared = 0;
  std::span<const double> each;

  [[nodiscard]] double operator[](size_t ray) const { return each.empty() ? shared : each[ray]; }
};

// Rays as they were given, not yet checked.
struct RayBatch {
  Triples origins;
  Triples directions;  // of segments, their ends
  bool segments = false;
  PerRay minDistance;
  PerRay maxDistance{std::numeric_limits<double>::infinity(), {}};
  // Empty, or one for each ray, where -1 means none.
  std::span<const int32_t> fromFaces, fromVertices, fromBodies;

  [[nodiscard]] size_t size() const { return origins.size(); }

  void prefetch(size_t ray) const {
    origins.prefetch(ray);
    directions.prefetch(ray);
    if (!fromFaces.empty()) rayfacet::prefetch(&fromFaces[ray]);
  }

  // Throws unless every array has an entry for each ray.
  void checkLengths() const;

  // Fills in the queries for these rays, which point into this batch. If any is bad, the error names the first bad ray
  // of the whole batch.
  void read(const SceneGeometry& scene, std::span<const uint32_t> rays, std::span<RayQuery> queries) const;
};

}  // namespace rayfacet
