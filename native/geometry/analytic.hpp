// Boxes, spheres and cylinders, centred on their own origin.
#pragma once

#include <cmath>
#include <limits>

#include "core/vec3.hpp"
#include "geometry/bounds.hpp"
#include "geometry/ray.hpp"

namespace rayfacet {

// Face 2 * axis is on the negative side and 2 * axis + 1 on the positive: left, right, near, far, bottom, top.
struct Box {
  static constexpr int kFaces = 6;
  Vec3 half;
};

struct Sphere {
  static constexpr int kFaces = 1;
  double radius;
};

struct Cylinder {
  static constexpr int kFaces = 3;
  static constexpr int kSide = 0, kBottom = 1, kTop = 2;
  double radius, halfLength;
};

// The part of a ray's whole line that lies in a closed solid. On a miss, entry > exit.
struct Chord {
  double entry, exit;
  int entryFace, exitFace;

  [[nodiscard]] bool missed() const { return !(entry <= exit); }
};

namespace detail {

constexpr double kEndless = std::numeric_limits<double>::infinity();
constexpr Chord kMiss{kEndless, -kEndless, 0, 0};
constexpr Chord kWholeLine{-kEndless, kEndless, 0, 0};

// Between the planes at -half (face `lowFace`) and +half (the next face).
inline Chord slabChord(double origin, double direction, double half, int lowFace) {
  if (direction == 0) return std::abs(origin) <= half ? kWholeLine : kMiss;
  const double ahead = std::copysign(half, direction);
  const int backwards = direction < 0 ? 1 : 0;
  return {(-ahead - origin) / direction, (ahead - origin) / direction, lowFace + backwards, lowFace + 1 - backwards};
}

// Cuts `chord` down to `other`, whose faces win a tie if they are more head-on than those that it has.
inline void narrow(Chord& chord, const Chord& other, bool winsEntryTie, bool winsExitTie) {
  if (other.entry > chord.entry || (other.entry == chord.entry && winsEntryTie)) {
    chord.entry = other.entry;
    chord.entryFace = other.entryFace;
  }
  if (other.exit < chord.exit || (other.exit == chord.exit && winsExitTie)) {
    chord.exit = other.exit;
    chord.exitFace = other.exitFace;
  }
}

}  // namespace detail

inline Chord chord(const Box& box, const Ray& ray) {
  const Vec3 cosine = abs(ray.direction);
  Chord result = detail::slabChord(ray.origin.x, ray.direction.x, box.half.x, 0);
  const bool yOverX = cosine.y > cosine.x;
  detail::narrow(result, detail::slabChord(ray.origin.y, ray.direction.y, box.half.y, 2), yOverX, yOverX);
  detail::narrow(result, detail::slabChord(ray.origin.z, ray.direction.z, box.half.z, 4),
                 cosine.z > (result.entryFace < 2 ? cosine.x : cosine.y),
                 cosine.z > (result.exitFace < 2 ? cosine.x : cosine.y));
  return result;
}

// Measured from the point of closest approach, which keeps its digits from far away (Haines et al. 2019).
inline Chord chord(const Sphere& sphere, const Ray& ray) {
  const double middle = -dot(ray.origin, ray.direction);
  const Vec3 closest = ray.at(middle);
  const double halfSquared = sphere.radius * sphere.radius - dot(closest, closest);
  if (!(halfSquared >= 0)) return detail::kMiss;
  const double half = std::sqrt(halfSquared);
  return {middle - half, middle + half, 0, 0};
}

inline Chord chord(const Cylinder& cylinder, const Ray& ray) {
  const Vec3& o = ray.origin;
  const Vec3& d = ray.direction;
  const double radiusSquared = cylinder.radius * cylinder.radius;
  const double across = d.x * d.x + d.y * d.y;
  Chord result = detail::kWholeLine;
  double sideCosine = 0;
  if (across < std::numeric_limits<double>::min()) {
    if (o.x * o.x + o.y * o.y > radiusSquared) return detail::kMiss;
  } else {
    const double moment = o.x * d.y - o.y * d.x;
    const double discriminant = radiusSquared * across - moment * moment;
    if (!(discriminant >= 0)) return detail::kMiss;
    const double root = std::sqrt(discriminant);
    const double middle = -(o.x * d.x + o.y * d.y);
    result = {(middle - root) / across, (middle + root) / across, Cylinder::kSide, Cylinder::kSide};
    sideCosine = root / cylinder.radius;
  }
  const bool capOverSide = std::abs(d.z) > sideCosine;
  detail::narrow(result, detail::slabChord(o.z, d.z, cylinder.halfLength, Cylinder::kBottom), capOverSide, capOverSide);
  return result;
}

inline Vec3 outwardNormal(const Box& /*box*/, int face, const Vec3& /*point*/) {
  const double sign = face % 2 == 0 ? -1 : 1;
  const int axis = face / 2;
  return {axis == 0 ? sign : 0, axis == 1 ? sign : 0, axis == 2 ? sign : 0};
}

inline Vec3 outwardNormal(const Sphere& /*sphere*/, int /*face*/, const Vec3& point) { return normalize(point); }

inline Vec3 outwardNormal(const Cylinder& /*cylinder*/, int face, const Vec3& point) {
  if (face == Cylinder::kSide) return normalize({point.x, point.y, 0});
  return {0, 0, face == Cylinder::kTop ? 1.0 : -1.0};
}

inline Bounds bounds(const Box& box) { return {-box.half, box.half}; }
inline Bounds bounds(const Sphere& sphere) { return bounds(Box{{sphere.radius, sphere.radius, sphere.radius}}); }
inline Bounds bounds(const Cylinder& cylinder) {
  return bounds(Box{{cylinder.radius, cylinder.radius, cylinder.halfLength}});
}

}  // namespace rayfacet
