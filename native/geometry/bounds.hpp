#pragma once

#include <limits>

#include "core/vec3.hpp"

namespace rayfacet {

// An axis-aligned box, empty until something is added.
struct Bounds {
  static constexpr double kFar = std::numeric_limits<double>::infinity();

  Vec3 lower{kFar, kFar, kFar};
  Vec3 upper{-kFar, -kFar, -kFar};

  void add(const Vec3& point) { add(Bounds{point, point}); }
  void add(const Bounds& other) {
    lower = min(lower, other.lower);
    upper = max(upper, other.upper);
  }

  [[nodiscard]] bool empty() const { return lower.x > upper.x; }
  [[nodiscard]] Vec3 center() const { return (lower + upper) * 0.5; }
  [[nodiscard]] Vec3 half() const { return (upper - lower) * 0.5; }
  // The size of the largest coordinate, which sets the size of rounding errors.
  [[nodiscard]] double magnitude() const { return empty() ? 0 : std::max(maxAbs(lower), maxAbs(upper)); }

  [[nodiscard]] Bounds grown(double margin) const {
    const Vec3 step{margin, margin, margin};
    return {lower - step, upper + step};
  }
};

}  // namespace rayfacet
