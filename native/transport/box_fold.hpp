// Total reflection in a box changes only the sign of one component of the direction, so any number of reflections can
// be taken in one step: the ray runs straight on through mirror images of the box, and is folded back at the end.
// Which wall comes next is a coin toss to the CPU, so nothing here branches on it.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "geometry/analytic.hpp"
#include "transport/fresnel.hpp"

namespace rayfacet::transport {

// A ray's motion between two opposite walls.
class AxisFold {
 public:
  // `plain` says that both walls are Fresnel interfaces, from the index n1 to n2.
  AxisFold(double position, double direction, double half, bool plain, double n1, double n2)
      : half_(half), sign_(std::copysign(1.0, direction)), speed_(std::abs(direction)), start_(position * sign_) {
    constexpr double kNever = 1e300;
    const bool trapped = plain & (refractedSquare(speed_, n1, n2) <= 0);
    perWidth_ = static_cast<double>(trapped) * (0.5 / half);
    toOpenWall_ = (std::abs(half - start_) + static_cast<double>(trapped | (speed_ == 0)) * kNever) / speed_;
  }

  // To a wall that may let the ray out.
  [[nodiscard]] double toOpenWall() const { return toOpenWall_; }
  [[nodiscard]] double reflectionsPerLength() const { return speed_ * perWidth_; }

  // Returns the number of reflections, which must fit.
  uint32_t run(double distance, double& position, double& direction) const {
    const double unfolded = start_ + speed_ * distance;
    const auto count = static_cast<int32_t>(std::min(0x1p30, std::abs(unfolded + half_) * perWidth_));
    const double sign = sign_ * (1 - 2 * (count & 1));
    position = sign * (unfolded - 2 * half_ * count);
    direction = sign * speed_;
    return count;
  }

 private:
  double half_, sign_, speed_, start_;
  double perWidth_, toOpenWall_;
};

struct Fold {
  double distance;
  int wallAxis;                         // of the nearest open wall
  bool atWall, cutShort;                // why it stopped, if not for having run its distance
  std::array<uint32_t, 3> reflections;  // by axis
};

// Moves the ray by `distance`, or to a wall that may let it out, or through about `mostReflections`.
inline Fold foldInBox(const Box& box, Ray& ray, const std::array<bool, 3>& plainAxes, double n1, double n2,
                      double distance, uint32_t mostReflections) {
  auto& [p, d] = ray;
  const AxisFold x(p.x, d.x, box.half.x, plainAxes[0], n1, n2);
  const AxisFold y(p.y, d.y, box.half.y, plainAxes[1], n1, n2);
  const AxisFold z(p.z, d.z, box.half.z, plainAxes[2], n1, n2);
  const double toWall = std::min(std::min(x.toOpenWall(), y.toOpenWall()), z.toOpenWall());
  const int axis = static_cast<int>(x.toOpenWall() > toWall) << static_cast<int>(y.toOpenWall() > toWall);
  Fold fold{std::min(distance, toWall), axis, toWall <= distance, false, {}};
  const double rate = x.reflectionsPerLength() + y.reflectionsPerLength() + z.reflectionsPerLength();
  if (!(rate * fold.distance <= mostReflections)) [[unlikely]] {
    fold = {mostReflections / rate, axis, false, true, {}};
  }
  fold.reflections = {x.run(fold.distance, p.x, d.x), y.run(fold.distance, p.y, d.y), z.run(fold.distance, p.z, d.z)};
  return fold;
}

}  // namespace rayfacet::transport
