#include "query/points/shortlist.hpp"

#include <bit>
#include <cmath>

#include "geometry/simd.hpp"

namespace rayfacet {
namespace {

using lanes::Float3;
using lanes::least;
using lanes::most;

// In the frame's units. From farther away, float32's error in a distance is as large as a small face.
constexpr double kFarthest = 1024;
// Keeps a quotient finite. Lengths whose square is as small are far below the margin.
constexpr float kTiny = 1e-36F;

// Its result lies in [0, 1] even where the quotient means nothing.
inline float share(float part, float whole) { return least(most(part, 0), whole) / (whole + kTiny); }

inline Float3 nearer(Float3 a, Float3 b) {
  const bool first = dot(a, a) < dot(b, b);
  return {first ? a.x : b.x, first ? a.y : b.y, first ? a.z : b.z};
}

inline Float3 cross(Float3 a, Float3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

struct DistanceBounds {
  lanes::Floats atLeast, atMost;
};

// Any point of a triangle gives an upper bound, and its corners' least extent along any direction a lower one. So the
// bounds hold however badly a sliver spoils the estimate of the closest point, and they meet where that is good.
[[gnu::always_inline]] inline DistanceBounds boundDistances(const FacePacket& packet, Float3 point) {
  const auto& [xs, ys, zs] = packet.coordinates;
  DistanceBounds bounds;
  for (int lane = 0; lane < lanes::kCount; ++lane) {
    const Float3 a = Float3{xs[0][lane], ys[0][lane], zs[0][lane]} - point;
    const Float3 b = Float3{xs[1][lane], ys[1][lane], zs[1][lane]} - point;
    const Float3 c = Float3{xs[2][lane], ys[2][lane], zs[2][lane]} - point;
    const Float3 ab = b - a;
    const Float3 ac = c - a;
    const Float3 bc = c - b;
    const Float3 normal = cross(ab, ac);
    const Float3 turned = cross(normal, a);
    const float whole = dot(normal, normal);
    const float u = share(-dot(turned, ac), whole);
    const float v = least(share(dot(turned, ab), whole), 1 - u);
    const Float3 onEdge =
        nearer(nearer(a + ab * share(-dot(a, ab), dot(ab, ab)), a + ac * share(-dot(a, ac), dot(ac, ac))),
               b + bc * share(-dot(b, bc), dot(bc, bc)));
    const Float3 closest = nearer(a + ab * u + ac * v, onEdge);
    const float distance = std::sqrt(dot(closest, closest) + kTiny);
    bounds.atMost[lane] = distance;
    bounds.atLeast[lane] = least(dot(closest, a), dot(closest, b), dot(closest, c)) / distance;
  }
  return bounds;
}

}  // namespace

inline void Shortlist::dropBeyond(float radius) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < count_; ++i) {
    faces_[kept] = faces_[i];
    atLeast_[kept] = atLeast_[i];
    kept += static_cast<uint32_t>(atLeast_[i] <= radius);
  }
  count_ = kept;
}

RAYFACET_SIMD_CLONES bool Shortlist::draw(const WideTree& tree, const FacePacket* packets, const Vec3& point,
                                          double limit) noexcept {
  const Vec3 inFrame = tree.frame().toFrame(point);
  if (!(maxAbs(inFrame) <= kFarthest)) return false;
  const Float3 from = lanes::rounded(inFrame);
  // No corner is farther than `reach`. Each bound gathers under 10 roundings of that size, and two are compared.
  const double reach = length(inFrame) + 2;
  const auto margin = static_cast<float>(20 * kFloatError * reach);
  float radius = static_cast<float>(std::min(limit * tree.frame().scale, reach)) + margin;

  struct Pending {
    float squaredGap;
    uint32_t child;
  };
  std::array<Pending, WideTree::kStackSize> stack;
  stack[0] = {0, 0};
  const WideNode* nodes = tree.nodes().data();
  for (int size = 1; size > 0;) {
    const Pending next = stack[--size];
    if (next.squaredGap > radius * radius) continue;
    if (next.child < WideNode::kItem) {
      const WideNode& node = nodes[next.child];
      lanes::Floats gaps;
#pragma GCC unroll 1
      for (int lane = 0; lane < lanes::kCount; ++lane) gaps[lane] = node.squaredGap(lane, from);
      const int base = size;
      for (uint32_t near = lanes::upTo(gaps, radius * radius); near != 0; near &= near - 1) {
        const int lane = std::countr_zero(near);
        int slot = size++;
        for (; slot > base && stack[slot - 1].squaredGap < gaps[lane]; --slot) stack[slot] = stack[slot - 1];
        stack[slot] = {gaps[lane], node.children[lane]};
      }
      continue;
    }
    const FacePacket& packet = packets[next.child - WideNode::kItem];
    const DistanceBounds bounds = boundDistances(packet, from);
    radius = least(radius, least(bounds.atMost) + margin);
    if (count_ + lanes::kCount > kCapacity) dropBeyond(radius);
    if (count_ + lanes::kCount > kCapacity) return false;
    for (uint32_t near = lanes::upTo(bounds.atLeast, radius); near != 0; near &= near - 1) {
      const int lane = std::countr_zero(near);
      faces_[count_] = packet.faces[lane];
      atLeast_[count_] = bounds.atLeast[lane];
      count_ += static_cast<uint32_t>(packet.faces[lane] != kNoFace);
    }
  }
  dropBeyond(radius);
  return true;
}

}  // namespace rayfacet
