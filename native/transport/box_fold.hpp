// Total reflection in a box changes only the sign of one component of the direction, so any number of reflections can
// be taken in one step: the ray runs straight on through mirror images of the box, and is folded back at the end.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "geometry/analytic.hpp"
#include "transport/convex.hpp"
#include "transport/fresnel.hpp"

namespace rayfacet::transport {

struct Fold {
  Ray end;
  double distance;
  int face;                             // the wall that it stopped at, or -1
  std::array<uint32_t, 3> reflections;  // by axis
};

// Runs for `distance`, or to a wall that may let the ray out, or for nearly `mostReflections`. `plainAxes` are those
// with Fresnel interfaces, from the index n1 to n2.
inline Fold foldInBox(const Box& box, const Ray& ray, const std::array<bool, 3>& plainAxes, double n1, double n2,
                      double distance, uint32_t mostReflections) {
  Vec3 toOpenWall;
  Vec3 rates;  // of reflection, per length
  for (int axis = 0; axis < 3; ++axis) {
    const double cosine = std::abs(ray.direction[axis]);
    const auto trapped = static_cast<double>(plainAxes[axis] & (refractedSquare(cosine, n1, n2) <= 0));
    rates[axis] = trapped * cosine / (2 * box.half[axis]);
    toOpenWall[axis] = distanceToWall(ray.origin[axis], ray.direction[axis] * (1 - trapped), box.half[axis]);
  }
  const Exit wall = nearestWall(toOpenWall, ray.direction);
  Fold fold{ray, std::min(distance, wall.t), wall.t <= distance ? wall.face : -1, {}};
  const double rate = rates.x + rates.y + rates.z;
  if (!(rate * fold.distance <= mostReflections)) [[unlikely]] {
    fold.distance = mostReflections / rate;
    fold.face = -1;
    if (!(fold.distance < kInfinity)) return {ray, 0, -1, {}};
  }

  for (int axis = 0; axis < 3; ++axis) {
    const double half = box.half[axis];
    const double sign = std::copysign(1.0, ray.direction[axis]);
    const double unfolded = ray.origin[axis] + ray.direction[axis] * fold.distance;
    const double widths = rates[axis] > 0 ? (unfolded * sign + half) / (2 * half) : 0;
    const auto count = static_cast<uint32_t>(std::min(0x1p31, std::max(0.0, widths)));
    const double parity = 1 - 2.0 * (count & 1U);
    fold.end.origin[axis] = std::clamp(parity * (unfolded - sign * 2 * half * count), -half, half);
    fold.end.direction[axis] *= parity;
    fold.reflections[axis] = count;
  }
  return fold;
}

}  // namespace rayfacet::transport
