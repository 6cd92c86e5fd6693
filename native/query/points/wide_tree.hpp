// A tree of boxes with eight children to a node, shaped by Embree's builder. Point queries walk it themselves, since
// Embree's own walks can neither carry sums for a subtree nor leave out the work that an axis-aligned ray does not
// need.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <utility>

#include "core/buffer.hpp"
#include "core/job_control.hpp"
#include "geometry/bounds.hpp"
#include "geometry/frame.hpp"
#include "query/points/lanes.hpp"

namespace rayfacet {

struct alignas(32) WideNode {
  // A child is the index of a node, or that of an item with this bit set.
  static constexpr uint32_t kItem = 1U << 31U;
  // A vacant lane has the root as its child, and a box that is inside out and this far away.
  static constexpr float kVacantCorner = 1e12F;

  std::array<lanes::Floats, 3> lower, upper;
  std::array<uint32_t, lanes::kCount> children;

  [[nodiscard]] bool vacant(int lane) const { return children[lane] == 0; }

  [[nodiscard]] float squaredGap(int lane, lanes::Float3 point) const {
    const lanes::Float3 below = lanes::at(lower, lane) - point;
    const lanes::Float3 above = point - lanes::at(upper, lane);
    const auto gap = [](float a, float b) {
      const float signedGap = lanes::most(a, b);
      return signedGap + std::abs(signedGap);
    };
    const lanes::Float3 doubled{gap(below.x, above.x), gap(below.y, above.y), gap(below.z, above.z)};
    return 0.25F * dot(doubled, doubled);
  }
};

class WideTree {
 public:
  static constexpr int kMaxDepth = 48;
  static constexpr int kStackSize = kMaxDepth * lanes::kCount;
  // Boxes are grown by this, in the frame's units: enough for the rounding of an item, its box and a point in the cube.
  static constexpr double kMargin = 4 * kFloatError;

  // `boundsOf` gives an item's box in the frame. It is called from several threads.
  WideTree(const Frame& frame, uint32_t items, const std::function<Bounds(uint32_t)>& boundsOf, JobControl& control);

  [[nodiscard]] const Frame& frame() const { return frame_; }
  // Node 0 is the root, and a node comes before its children.
  [[nodiscard]] const Buffer<WideNode>& nodes() const { return nodes_; }

  // Calls visit(item), near ones first, for every item whose box is within `radius` of the point. The visitor may
  // shrink the radius; a negative one ends the walk. This walk is in float64, so the point may be anywhere.
  template <class Visit>
  void forEachNear(const Vec3& point, const double& radius, const Visit& visit) const {
    walkNear(nodes_[0], frame_.toFrame(point), radius, visit);
  }

  [[nodiscard]] bool anyNear(const Vec3& point, double radius) const {
    forEachNear(point, radius, [&](uint32_t /*item*/) { radius = -1; });
    return radius < 0;
  }

 private:
  template <class Visit>
  void walkNear(const WideNode& node, const Vec3& point, const double& radius, const Visit& visit) const {
    constexpr double kRounding = 1 + roundingTolerance(1);
    std::array<std::pair<double, uint32_t>, lanes::kCount> near;
    int count = 0;
    for (int lane = 0; lane < lanes::kCount && !node.vacant(lane); ++lane) {
      const Vec3 lower{node.lower[0][lane], node.lower[1][lane], node.lower[2][lane]};
      const Vec3 upper{node.upper[0][lane], node.upper[1][lane], node.upper[2][lane]};
      const double gap = length(max(max(lower - point, point - upper), {}));
      if (gap > radius * frame_.scale * kRounding) continue;
      int slot = count++;
      for (; slot > 0 && near[slot - 1].first > gap; --slot) near[slot] = near[slot - 1];
      near[slot] = {gap, node.children[lane]};
    }
    for (int i = 0; i < count && near[i].first <= radius * frame_.scale * kRounding; ++i) {
      const uint32_t child = near[i].second;
      if (child >= WideNode::kItem) {
        visit(child - WideNode::kItem);
      } else {
        walkNear(nodes_[child], point, radius, visit);
      }
    }
  }

  Frame frame_;
  Buffer<WideNode> nodes_;
};

}  // namespace rayfacet
