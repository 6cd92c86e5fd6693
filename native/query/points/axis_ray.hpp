#pragma once

#include <array>
#include <cmath>
#include <cstdint>

#include "geometry/frame.hpp"
#include "geometry/triangle.hpp"
#include "query/points/wide_tree.hpp"

namespace rayfacet {

// The shortest way from a point out of a mesh's bounds. It runs along an axis, so that a box needs only comparisons.
class AxisRay {
 public:
  // Whatever lies within `tolerance` of the ray counts as met.
  AxisRay(const Vec3& point, const Bounds& bounds, const Frame& frame, double tolerance) : point_(point) {
    const Vec3 down = point - bounds.lower;
    const Vec3 up = bounds.upper - point;
    const Vec3 way = min(down, up);
    const int along = way.z < std::min(way.x, way.y) ? 2 : static_cast<int>(way.y < way.x);
    const int backward = static_cast<int>(down[along] < up[along]);
    // Swapping the other two axes on a backward ray keeps the handedness.
    const int first = (along + 1 + backward) % 3;
    axes = {first, 3 - along - first, along};
    sign = static_cast<float>(1 - 2 * backward);
    const Vec3 inFrame = frame.toFrame(point);
    origin = lanes::rounded({inFrame[axes[0]], inFrame[axes[1]], inFrame[axes[2]]});
    slack = static_cast<float>(tolerance * frame.scale);
    lower_ = {origin.x - slack, origin.y - slack, backward != 0 ? -kBeyondCube : origin.z - slack};
    upper_ = {origin.x + slack, origin.y + slack, backward != 0 ? origin.z + slack : kBeyondCube};
  }

  // Into the right-handed frame in which the ray is the positive z axis.
  [[nodiscard]] Vec3 project(const Vec3& corner) const {
    const Vec3 offset = corner - point_;
    return {offset[axes[0]], offset[axes[1]], offset[axes[2]] * sign};
  }
  [[nodiscard]] Triangle project(const Triangle& t) const { return {project(t[0]), project(t[1]), project(t[2])}; }

  // A bit for each child whose box the ray meets.
  [[nodiscard]] uint32_t meets(const WideNode& node) const {
    const auto& [x, y, z] = axes;
    uint32_t mask = 0;
#pragma GCC unroll 1
    for (int lane = 0; lane < lanes::kCount; ++lane) {
      const lanes::Float3 below = lanes::Float3{node.lower[x][lane], node.lower[y][lane], node.lower[z][lane]} - upper_;
      const lanes::Float3 above = lower_ - lanes::Float3{node.upper[x][lane], node.upper[y][lane], node.upper[z][lane]};
      const float gap = lanes::most(lanes::most(below.x, below.y, below.z), lanes::most(above.x, above.y, above.z));
      mask |= static_cast<uint32_t>(gap <= 0) << lane;
    }
    return mask;
  }

  std::array<int, 3> axes{};  // the ray runs along the last
  float sign = 1;
  lanes::Float3 origin{};  // in the mesh's Frame, in the order of `axes`
  float slack = 0;         // the tolerance, in that frame

 private:
  static constexpr float kBeyondCube = 2;

  Vec3 point_;
  lanes::Float3 lower_{}, upper_{};
};

}  // namespace rayfacet
