#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "core/vec3.hpp"
#include "geometry/bounds.hpp"
#include "geometry/ray.hpp"

namespace rayfacet {

// A rigid motion from a body's own frame to the world's.
struct Transform {
  static constexpr size_t kValues = 12;

  std::array<Vec3, 3> rows{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  Vec3 translation;

  // Nine values of the rotation, row by row, then three of the translation.
  static Transform fromValues(std::span<const double> v) {
    return {{{{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, {v[6], v[7], v[8]}}}, {v[9], v[10], v[11]}};
  }

  bool operator==(const Transform&) const = default;
  [[nodiscard]] bool isIdentity() const { return *this == Transform{}; }

  [[nodiscard]] Vec3 toWorldVector(const Vec3& v) const { return {dot(rows[0], v), dot(rows[1], v), dot(rows[2], v)}; }
  [[nodiscard]] Vec3 toWorldPoint(const Vec3& p) const { return toWorldVector(p) + translation; }
  [[nodiscard]] Vec3 toLocalVector(const Vec3& v) const { return rows[0] * v.x + rows[1] * v.y + rows[2] * v.z; }
  [[nodiscard]] Vec3 toLocalPoint(const Vec3& p) const { return toLocalVector(p - translation); }
  [[nodiscard]] Ray toLocalRay(const Ray& ray) const {
    return {toLocalPoint(ray.origin), toLocalVector(ray.direction)};
  }

  // Holds the moved box, rounding included.
  [[nodiscard]] Bounds toWorldBounds(const Bounds& local) const {
    const Vec3 center = toWorldPoint(local.center());
    const Vec3 half = local.half();
    const Vec3 reach{dot(abs(rows[0]), half), dot(abs(rows[1]), half), dot(abs(rows[2]), half)};
    return Bounds{center - reach, center + reach}.grown(4 * roundingTolerance(local.magnitude() + maxAbs(translation)));
  }
};

}  // namespace rayfacet
