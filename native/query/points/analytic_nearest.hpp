// Closest points of boxes, spheres and cylinders. What is within `tolerance` of an edge or a corner is on it, and of
// faces that are as close to within that, the lowest index wins. Features are numbered as in query/analytic_hits.hpp.
#pragma once

#include <algorithm>
#include <cmath>

#include "geometry/analytic.hpp"
#include "query/points/nearest.hpp"

namespace rayfacet {

// How far a point is beyond the face that it is farthest beyond: negative inside.
inline double protrusion(const Box& box, const Vec3& point) {
  const Vec3 beyond = abs(point) - box.half;
  return std::max({beyond.x, beyond.y, beyond.z});
}

inline double protrusion(const Sphere& sphere, const Vec3& point) { return length(point) - sphere.radius; }

inline double protrusion(const Cylinder& cylinder, const Vec3& point) {
  return std::max(length({point.x, point.y, 0}) - cylinder.radius, std::abs(point.z) - cylinder.halfLength);
}

inline Nearest nearestOn(const Box& box, const Vec3& point, double tolerance) {
  const auto planeOf = [&](int face) { return face % 2 == 0 ? -box.half[face / 2] : box.half[face / 2]; };
  Nearest nearest{.point = min(max(point, -box.half), box.half)};
  const auto depthUnder = [&](int face) { return std::abs(nearest.point[face / 2] - planeOf(face)); };
  const double depth = std::max(0.0, -protrusion(box, point));
  int face = 0;
  while (face + 1 < Box::kFaces && depthUnder(face) > depth + tolerance) ++face;
  nearest.point[face / 2] = planeOf(face);
  nearest.face = face;
  nearest.distance = length(nearest.point - point);
  int planes = 0;
  int sides = 0;
  int freeAxis = 0;
  for (int axis = 0; axis < 3; ++axis) {
    if (box.half[axis] - std::abs(nearest.point[axis]) > tolerance) {
      freeAxis = axis;
    } else {
      sides |= static_cast<int>(nearest.point[axis] > 0) << planes++;
    }
  }
  nearest.type = planes == 3 ? HitType::Vertex : (planes == 2 ? HitType::Edge : HitType::Face);
  nearest.feature = static_cast<uint8_t>(4 * freeAxis + sides);
  return nearest;
}

// From the centre, where every direction ties, it is +x.
inline Vec3 directionOf(const Vec3& offset) {
  const double size = maxAbs(offset);
  return size > 0 ? normalize(offset / size) : Vec3{1, 0, 0};
}

inline Nearest nearestOn(const Sphere& sphere, const Vec3& point, double /*tolerance*/) {
  return {.point = directionOf(point) * sphere.radius,
          .distance = std::abs(protrusion(sphere, point)),
          .type = HitType::Face};
}

inline Nearest nearestOn(const Cylinder& cylinder, const Vec3& point, double tolerance) {
  const Vec3 across{point.x, point.y, 0};
  const double beyondSide = length(across) - cylinder.radius;
  const double beyondCap = std::abs(point.z) - cylinder.halfLength;
  if (beyondSide < std::min(beyondCap, 0.0) - tolerance) {
    const bool top = 2 * point.z > tolerance;
    return {.point = {point.x, point.y, top ? cylinder.halfLength : -cylinder.halfLength},
            .distance = std::abs(beyondCap),
            .face = static_cast<uint32_t>(top ? Cylinder::kTop : Cylinder::kBottom),
            .type = HitType::Face};
  }
  const double z = std::clamp(point.z, -cylinder.halfLength, cylinder.halfLength);
  return {.point = directionOf(across) * cylinder.radius + Vec3{0, 0, z},
          .distance = length({beyondSide, point.z - z, 0}),
          .face = Cylinder::kSide,
          .type = beyondCap >= -tolerance ? HitType::Edge : HitType::Face,
          .feature = static_cast<uint8_t>(point.z > 0)};
}

}  // namespace rayfacet
