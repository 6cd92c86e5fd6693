// Crossings of boxes, spheres and cylinders. The photon knows whether it is inside, so no rounding can mislead it.
#pragma once

#include <algorithm>
#include <cmath>

#include "geometry/analytic.hpp"
#include "transport/math.hpp"

namespace rayfacet::transport {

struct Exit {
  double t;
  int face;
};

// The distance to the wall ahead along one axis of a box.
inline double distanceToWall(double position, double direction, double half) {
  const double t = std::max(0.0, half - position * std::copysign(1.0, direction)) / std::abs(direction);
  return direction == 0 ? kInfinity : t;
}

inline Exit nearestWall(const Vec3& distances, const Vec3& direction) {
  const double t = std::min(std::min(distances.x, distances.y), distances.z);
  const int axis = static_cast<int>(distances.x != t) * (1 + static_cast<int>(distances.y != t));
  return {t, 2 * axis + static_cast<int>(direction[axis] > 0)};
}

// For a ray that starts inside, or outside by no more than rounding.
inline Exit exitFrom(const Box& box, const Ray& ray) {
  const auto& [o, d] = ray;
  return nearestWall({distanceToWall(o.x, d.x, box.half.x), distanceToWall(o.y, d.y, box.half.y),
                      distanceToWall(o.z, d.z, box.half.z)},
                     d);
}

inline Exit exitFrom(const Sphere& sphere, const Ray& ray) { return {std::max(0.0, chord(sphere, ray).exit), 0}; }

inline Exit exitFrom(const Cylinder& cylinder, const Ray& ray) {
  const double toSide = std::max(0.0, chord(Cylinder{cylinder.radius, kInfinity}, ray).exit);
  const double toCap = distanceToWall(ray.origin.z, ray.direction.z, cylinder.halfLength);
  if (toSide < toCap) return {toSide, Cylinder::kSide};
  return {toCap, ray.direction.z > 0 ? Cylinder::kTop : Cylinder::kBottom};
}

// For a ray that starts outside, or on the surface. A chord that is mostly behind it is one that it has just left.
inline bool entersAhead(const Chord& chord, double rounding) {
  return chord.exit - chord.entry > rounding && chord.entry + chord.exit > 0;
}

}  // namespace rayfacet::transport
