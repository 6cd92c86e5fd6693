// Total reflection in a box changes only the sign of one component of the direction, so any number of reflections can
// be taken in one step: the ray runs straight on through mirror images of the box, and is folded back at the end.
// Nothing here branches, and counts are doubles, so that it can run in lanes.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "geometry/analytic.hpp"
#include "transport/fresnel.hpp"
#include "transport/lane_rows.hpp"

namespace rayfacet::transport {

// A ray's motion between two opposite walls.
class AxisFold {
 public:
  // `trapped` says that both walls reflect it totally.
  AxisFold(double position, double direction, double half, bool trapped)
      : half_(half), sign_(std::copysign(1.0, direction)), speed_(std::abs(direction)), start_(position * sign_) {
    perWidth_ = pick(trapped, 0.5 / half, 0.0);
    toOpenWall_ = pick(trapped | (speed_ == 0), kInfinity, std::abs(half - start_) / speed_);
  }

  // To a wall that may let the ray out.
  [[nodiscard]] double toOpenWall() const { return toOpenWall_; }
  // 0 for the lower wall, 1 for the upper.
  [[nodiscard]] double wallAhead() const { return 0.5 + 0.5 * sign_; }
  [[nodiscard]] double reflectionsPerLength() const { return speed_ * perWidth_; }

  // Returns the number of reflections.
  double run(double distance, double& position, double& direction) const {
    const double unfolded = start_ + speed_ * distance;
    const double count = std::trunc(std::abs(unfolded + half_) * perWidth_);
    const double sign = sign_ * (1 - 2 * (count - 2 * std::trunc(count * 0.5)));
    position = sign * (unfolded - 2 * half_ * count);
    direction = sign * speed_;
    return count;
  }

 private:
  double half_, sign_, speed_, start_;
  double perWidth_, toOpenWall_;
};

struct Fold {
  Ray ray;
  double distance;
  double face;            // of the nearest open wall
  bool atWall, cutShort;  // why it stopped, if not for having run its distance
  Vec3 reflections;       // by axis

  [[nodiscard]] double events() const { return reflections.x + reflections.y + reflections.z; }
};

// Moves the ray by `distance`, or to a wall that may let it out, or through nearly `eventsLeft` reflections. On an axis
// that is 1 in `plainAxes`, both walls are Fresnel interfaces from the index n1 to n2.
inline Fold foldInBox(const Box& box, const Vec3& plainAxes, const Ray& ray, double n1, double n2, double distance,
                      double eventsLeft) {
  // Each axis may add a reflection to those that a fold aims for, or take one off, and its end is an event too.
  constexpr double kSpareEvents = 4;
  const double mostReflections = eventsLeft - kSpareEvents;
  const bool mayFold = mostReflections > kSpareEvents;
  const auto along = [&](double position, double direction, double half, double plain) {
    return AxisFold(position, direction, half, mayFold & (plain > 0) & (refractedSquare(direction, n1, n2) <= 0));
  };
  const AxisFold x = along(ray.origin.x, ray.direction.x, box.half.x, plainAxes.x);
  const AxisFold y = along(ray.origin.y, ray.direction.y, box.half.y, plainAxes.y);
  const AxisFold z = along(ray.origin.z, ray.direction.z, box.half.z, plainAxes.z);
  const double toWall = least(least(x.toOpenWall(), y.toOpenWall()), z.toOpenWall());
  const double rate = x.reflectionsPerLength() + y.reflectionsPerLength() + z.reflectionsPerLength();

  Fold fold{};
  fold.face = pick(x.toOpenWall() == toWall, x.wallAhead(),
                   pick(y.toOpenWall() == toWall, 2 + y.wallAhead(), 4 + z.wallAhead()));
  fold.distance = least(distance, toWall);
  fold.cutShort = mayFold & (rate * fold.distance > mostReflections);
  fold.atWall = !fold.cutShort & (toWall <= distance);
  fold.distance = pick(fold.cutShort, mostReflections / rate, fold.distance);
  auto& [p, d] = fold.ray;
  fold.reflections = {x.run(fold.distance, p.x, d.x), y.run(fold.distance, p.y, d.y), z.run(fold.distance, p.z, d.z)};
  return fold;
}

// How many of an axis's reflections are off its upper wall. They alternate, starting with the wall ahead.
inline double upperWallHits(double heading, double reflections) {
  return std::trunc((reflections + pick(heading > 0, 1.0, 0.0)) * 0.5);
}

}  // namespace rayfacet::transport
