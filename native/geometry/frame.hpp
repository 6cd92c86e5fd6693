// The frame in which Embree works, where the geometry fills the cube [-1, 1]^3 and float32 errors have a known size.
#pragma once

#include <algorithm>
#include <optional>

#include "core/vec3.hpp"
#include "geometry/analytic.hpp"
#include "geometry/bounds.hpp"
#include "geometry/ray.hpp"

namespace rayfacet {

// The float32 rounding error of a number near 1.
constexpr double kFloatError = 0x1p-24;

// The share of every float32 margin that is set aside for float64 tolerances.
constexpr double kToleranceAllowance = 4 * kFloatError;

// The part of a ray that lies in the cube.
struct FrameRay {
  Ray ray;           // starts where that part does
  double start;      // the original ray's t there
  double length;     // in the frame's units, as is the tolerance
  double tolerance;  // above kToleranceAllowance only for a ray or a mesh some 1e8 sizes away from the origin
};

struct Frame {
  Frame() = default;
  explicit Frame(const Bounds& bounds) {
    if (bounds.empty()) return;
    center = bounds.center();
    const double reach = std::max(maxAbs(bounds.upper - center), maxAbs(bounds.lower - center));
    if (reach > 0) scale = 1 / reach;
  }

  [[nodiscard]] Vec3 toFrame(const Vec3& point) const { return (point - center) * scale; }

  // Clipping in float64 comes first, so that a far origin is never rounded to float32.
  [[nodiscard]] std::optional<FrameRay> clip(const Ray& ray, double tMin, double tMax, double tolerance) const {
    constexpr double kLongerThanDiagonal = 4;
    const double slack = 2 * tolerance * scale;
    const double half = 1 + 0x1p-10 + slack;
    Vec3 first = toFrame(ray.at(tMin));
    double start = tMin;
    if (!(maxAbs(first) <= half)) {
      const Ray moved{toFrame(ray.origin), ray.direction};
      const Chord inside = chord(Box{{half, half, half}}, moved);
      const double entry = std::max(inside.entry, tMin * scale);
      if (!(entry <= inside.exit)) return std::nullopt;
      first = moved.at(entry);
      start = entry / scale;
    }
    const double length = std::min((tMax - start) * scale, kLongerThanDiagonal * half);
    if (!(length >= 0)) return std::nullopt;
    return FrameRay{{first, ray.direction}, start, length, slack};
  }

  Vec3 center;
  double scale = 1;  // frame units per unit of length
};

}  // namespace rayfacet
