#pragma once

#include <limits>

#include "core/vec3.hpp"

namespace rayfacet {

struct Ray {
  Vec3 origin;
  Vec3 direction;  // of unit length

  [[nodiscard]] Vec3 at(double t) const { return origin + direction * t; }
};

// How far rounding can carry a hit, among coordinates whose sizes add up to `magnitude`. Aiming a ray, normalising it
// and shearing a vertex into its frame cost 3 epsilons between them; the rest is for transforms.
constexpr double roundingTolerance(double magnitude) { return 8 * std::numeric_limits<double>::epsilon() * magnitude; }

}  // namespace rayfacet
