// From a point to a triangle in float64. Corners are taken relative to the point, so errors are a few roundings of
// their distances from it, for slivers and degenerate triangles too.
#pragma once

#include <algorithm>
#include <cmath>

#include "geometry/triangle.hpp"

namespace rayfacet {

inline Triangle relativeTo(const Triangle& t, const Vec3& point) { return {t[0] - point, t[1] - point, t[2] - point}; }

inline double largestCoordinate(const Triangle& t) { return maxAbs(max(max(abs(t[0]), abs(t[1])), abs(t[2]))); }

inline Vec3 clampToBox(const Vec3& point, const Triangle& t) {
  return min(max(point, min(min(t[0], t[1]), t[2])), max(max(t[0], t[1]), t[2]));
}

// The point of a segment that is closest to the origin.
inline Vec3 closestOnSegment(const Vec3& from, const Vec3& to) {
  const Vec3 along = to - from;
  const double ahead = -dot(from, along);
  const double squaredLength = dot(along, along);
  if (ahead <= 0) return from;
  if (ahead >= squaredLength) return to;
  return from + along * (ahead / squaredLength);
}

// An area normal that keeps its direction however thin the triangle is.
inline Vec3 preciseAreaNormal(const Triangle& t) {
  const Vec3 u = t[1] - t[0];
  const Vec3 v = t[2] - t[0];
  const Vec3 normal = cross(u, v);
  if (16 * dot(normal, normal) > dot(u, u) * dot(v, v)) return normal;
  return {preciseEdgeFunction({u.y, u.z}, {v.y, v.z}), preciseEdgeFunction({u.z, u.x}, {v.z, v.x}),
          preciseEdgeFunction(u, v)};
}

// The point of a triangle that is closest to the origin.
inline Vec3 closestOnTriangle(const Triangle& t) {
  const Vec3 normal = preciseAreaNormal(t);
  const auto inward = [&](const Vec3& from, const Vec3& to) { return dot(cross(from, to - from), normal); };
  if (std::min({inward(t[0], t[1]), inward(t[1], t[2]), inward(t[2], t[0])}) > 0) {
    const Vec3 direction = normal / maxAbs(normal);
    const Vec3 foot = direction * (dot(t[0], direction) / dot(direction, direction));
    // Rounding lets those tests pass beyond the tip of a needle, where the box stops the foot.
    return clampToBox(foot, t);
  }
  Vec3 closest = closestOnSegment(t[0], t[1]);
  for (const Vec3& other : {closestOnSegment(t[1], t[2]), closestOnSegment(t[2], t[0])}) {
    if (dot(other, other) < dot(closest, closest)) closest = other;
  }
  return closest;
}

}  // namespace rayfacet
