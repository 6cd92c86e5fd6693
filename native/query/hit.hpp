#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>

#include "geometry/ray.hpp"

namespace rayfacet {

// As in lib/query/hit-type.ts.
enum class HitType : int8_t { Miss = -1, Vertex = 0, Edge = 1, Face = 2 };

struct Hit {
  double distance = std::numeric_limits<double>::infinity();
  double ngDotDir = std::numeric_limits<double>::quiet_NaN();
  double u = 0, v = 0;  // on a mesh, the weights of the face's second and third corners
  uint32_t face = 0;
  uint32_t body = 0;
  HitType type = HitType::Miss;
  // Which vertex or edge. On a mesh: a corner of the face, or the side that runs from that corner to the next.
  uint8_t feature = 0;
  int8_t crossing = 0;  // -1 entering, 1 leaving, 0 only touching

  [[nodiscard]] bool missed() const { return type == HitType::Miss; }
};

// The surface that a ray starts on, and must not hit again.
struct Start {
  enum class On : uint8_t { Nothing, Face, Vertex, Surface };

  On on = On::Nothing;
  uint32_t index = 0;               // of the face or vertex
  std::span<const uint32_t> faces;  // known to be at the start, and so not even tested
  double radius = 0;                // how far off the surface the origin may be, beyond float64 rounding
};

struct RayQuery {
  Ray ray;
  double minDistance = 0;
  double maxDistance = std::numeric_limits<double>::infinity();
  Start start;

  // Whether a meeting at `t` counts. Within rounding of the origin or the far end, `t` is moved there. `steepness` is
  // the sine of the angle between the ray and what it meets, which turns an error across it into one along the ray.
  bool admit(double& t, double steepness, double tolerance) const {
    const double slope = std::max(steepness, 0x1p-20);
    if (std::abs(t) * slope <= 2 * tolerance + start.radius) {
      if (start.on != Start::On::Nothing) return false;
      t = 0;
    }
    if (t > maxDistance && (t - maxDistance) * slope <= tolerance) t = maxDistance;
    return t >= minDistance && t <= maxDistance;
  }
};

// Cosines that differ by no more than this are a tie, which the lower face index wins.
constexpr double kCosineTie = 1e-12;

}  // namespace rayfacet
