// Crossings of boxes, spheres and cylinders. The photon knows whether it is inside, so no rounding can mislead it.
// Nothing here branches on the ray, and faces are doubles, so that it can run in lanes.
#pragma once

#include <cmath>
#include <limits>
#include <variant>

#include "geometry/analytic.hpp"
#include "geometry/shape.hpp"
#include "transport/lane_rows.hpp"
#include "transport/math.hpp"

namespace rayfacet::transport {

// Calls visit(shape) for a shape that is no mesh.
template <class Visit>
auto visitConvex(const Shape& shape, const Visit& visit) {
  if (const auto* box = std::get_if<Box>(&shape)) return visit(*box);
  if (const auto* sphere = std::get_if<Sphere>(&shape)) return visit(*sphere);
  return visit(*std::get_if<Cylinder>(&shape));
}

// The part of a ray's whole line that lies in a solid. On a miss, exit - entry is not above 0.
struct Passage {
  double entry, exit, entryFace;
};

// Between the planes at -half (`lowFace`) and +half (the next face).
inline Passage passageThroughSlab(double position, double direction, double half, double lowFace) {
  const double ahead = std::copysign(half, direction);
  const double perLength = 1 / direction;
  const double endless = pick(std::abs(position) <= half, kInfinity, -kInfinity);
  const bool isParallel = std::abs(direction) < std::numeric_limits<double>::min();
  return {pick(isParallel, -endless, (-ahead - position) * perLength),
          pick(isParallel, endless, (ahead - position) * perLength), lowFace + pick(direction < 0, 1.0, 0.0)};
}

// A tie goes to `b` if it is the more head-on.
inline Passage overlapOf(const Passage& a, const Passage& b, bool isMoreHeadOn) {
  const bool entersLater = (b.entry > a.entry) | ((b.entry == a.entry) & isMoreHeadOn);
  return {most(a.entry, b.entry), least(a.exit, b.exit), pick(entersLater, b.entryFace, a.entryFace)};
}

inline Passage passageThrough(const Box& box, const Ray& ray) {
  const auto& [o, d] = ray;
  const Vec3 cosine = abs(d);
  const Passage sides = overlapOf(passageThroughSlab(o.x, d.x, box.half.x, 0),
                                  passageThroughSlab(o.y, d.y, box.half.y, 2), cosine.y > cosine.x);
  return overlapOf(sides, passageThroughSlab(o.z, d.z, box.half.z, 4),
                   cosine.z > pick(sides.entryFace < 2, cosine.x, cosine.y));
}

// Measured from the point of closest approach, which keeps its digits from far away (Haines et al. 2019).
inline Passage passageThrough(const Sphere& sphere, const Ray& ray) {
  const double middle = -dot(ray.origin, ray.direction);
  const Vec3 closest = ray.at(middle);
  const double half = std::sqrt(most(square(sphere.radius) - dot(closest, closest), 0.0));
  return {middle - half, middle + half, 0};
}

// Through a cylinder without caps. `cosine` is that of the angle at which it meets the side.
inline Passage passageThroughTube(double radius, const Ray& ray, double& cosine) {
  const auto& [o, d] = ray;
  const double across = d.x * d.x + d.y * d.y;
  const double root = std::sqrt(most(square(radius) * across - square(o.x * d.y - o.y * d.x), 0.0));
  const double middle = -(o.x * d.x + o.y * d.y);
  const double perAcross = 1 / across;
  const double endless = pick(o.x * o.x + o.y * o.y <= square(radius), kInfinity, -kInfinity);
  const bool isParallel = across < std::numeric_limits<double>::min();
  cosine = root * (1 / radius);
  return {pick(isParallel, -endless, (middle - root) * perAcross),
          pick(isParallel, endless, (middle + root) * perAcross), Cylinder::kSide};
}

inline Passage passageThrough(const Cylinder& cylinder, const Ray& ray) {
  double sideCosine = 0;
  const Passage side = passageThroughTube(cylinder.radius, ray, sideCosine);
  return overlapOf(side, passageThroughSlab(ray.origin.z, ray.direction.z, cylinder.halfLength, Cylinder::kBottom),
                   std::abs(ray.direction.z) > sideCosine);
}

// For a ray that starts outside, or on the surface. A passage that is mostly behind it is one that it has just left.
inline bool entersAhead(const Passage& passage, double rounding) {
  return (passage.exit - passage.entry > rounding) & (passage.entry + passage.exit > 0);
}

struct Exit {
  double t, face;
};

inline Exit exitFromSlab(double position, double direction, double half, double lowFace) {
  const double t = most(half - position * std::copysign(1.0, direction), 0.0) / std::abs(direction);
  return {pick(direction == 0, kInfinity, t), lowFace + pick(direction > 0, 1.0, 0.0)};
}

// A tie goes to `a`.
inline Exit nearerOf(const Exit& a, const Exit& b) { return {least(a.t, b.t), pick(b.t < a.t, b.face, a.face)}; }

// For a ray that starts inside, or outside by no more than rounding.
inline Exit exitFrom(const Box& box, const Ray& ray) {
  const auto& [o, d] = ray;
  return nearerOf(nearerOf(exitFromSlab(o.x, d.x, box.half.x, 0), exitFromSlab(o.y, d.y, box.half.y, 2)),
                  exitFromSlab(o.z, d.z, box.half.z, 4));
}

inline Exit exitFrom(const Sphere& sphere, const Ray& ray) { return {most(passageThrough(sphere, ray).exit, 0.0), 0}; }

inline Exit exitFrom(const Cylinder& cylinder, const Ray& ray) {
  double cosine = 0;
  const double toSide = most(passageThroughTube(cylinder.radius, ray, cosine).exit, 0.0);
  return nearerOf(exitFromSlab(ray.origin.z, ray.direction.z, cylinder.halfLength, Cylinder::kBottom),
                  {toSide, Cylinder::kSide});
}

// 1 if it is the face after `lowFace`, -1 if it is that one, and otherwise 0.
inline double sideOf(double face, double lowFace) {
  return pick(face == lowFace + 1, 1.0, pick(face == lowFace, -1.0, 0.0));
}

// Outward.
inline Vec3 normalAt(const Box& /*box*/, double face, const Vec3& /*point*/) {
  return {sideOf(face, 0), sideOf(face, 2), sideOf(face, 4)};
}

inline Vec3 normalAt(const Sphere& /*sphere*/, double /*face*/, const Vec3& point) { return normalize(point); }

inline Vec3 normalAt(const Cylinder& /*cylinder*/, double face, const Vec3& point) {
  const double scale = pick(face == Cylinder::kSide, 1 / std::sqrt(point.x * point.x + point.y * point.y), 0.0);
  return {point.x * scale, point.y * scale, sideOf(face, Cylinder::kBottom)};
}

}  // namespace rayfacet::transport
