#include "query/points/crossings.hpp"

#include <bit>
#include <cmath>

#include "geometry/simd.hpp"
#include "query/points/triangle_distance.hpp"

namespace rayfacet {
namespace {

using lanes::least;
using lanes::most;

// A bit for each lane.
struct Verdicts {
  uint32_t leaving, entering, unsure;
};

// Settles in float32 each face for which moving every coordinate by the margin would change nothing.
inline Verdicts judge(const FacePacket& packet, const AxisRay& ray) {
  const auto& xs = packet.coordinates[ray.axes[0]];
  const auto& ys = packet.coordinates[ray.axes[1]];
  const auto& zs = packet.coordinates[ray.axes[2]];
  const float margin = static_cast<float>(4 * kFloatError) + ray.slack;
  uint32_t bits = 0;
  for (int lane = 0; lane < lanes::kCount; ++lane) {
    const float ax = xs[0][lane] - ray.origin.x;
    const float bx = xs[1][lane] - ray.origin.x;
    const float cx = xs[2][lane] - ray.origin.x;
    const float ay = ys[0][lane] - ray.origin.y;
    const float by = ys[1][lane] - ray.origin.y;
    const float cy = ys[2][lane] - ray.origin.y;
    const float az = (zs[0][lane] - ray.origin.z) * ray.sign;
    const float bz = (zs[1][lane] - ray.origin.z) * ray.sign;
    const float cz = (zs[2][lane] - ray.origin.z) * ray.sign;
    const float u = bx * cy - by * cx;
    const float v = cx * ay - cy * ax;
    const float w = ax * by - ay * bx;
    const float reach =
        most(most(std::abs(ax), std::abs(bx), std::abs(cx)), most(std::abs(ay), std::abs(by), std::abs(cy)));
    // Each of an edge function's four factors may be out by the margin; the rest is for its own rounding.
    const float bound = 6 * margin * (reach + margin);
    // The depth of the crossing, times the sum of the weights.
    const float depth = std::abs(u) * az + std::abs(v) * bz + std::abs(w) * cz;
    const float depthBound =
        bound * (std::abs(az) + std::abs(bz) + std::abs(cz) + 3 * margin) + 3 * margin * std::abs(u + v + w);

    const auto real = static_cast<uint32_t>(packet.faces[lane] != kNoFace);
    const auto beside = static_cast<uint32_t>(least(most(u, v, w), -least(u, v, w)) > bound);
    const auto allBehind = static_cast<uint32_t>(most(az, bz, cz) < -margin);
    const auto leaving = static_cast<uint32_t>(least(u, v, w) > bound);
    const auto entering = static_cast<uint32_t>(most(u, v, w) < -bound);
    const auto ahead = static_cast<uint32_t>(depth > depthBound) & real;
    const auto through = (leaving | entering) & static_cast<uint32_t>(std::abs(depth) > depthBound);
    const uint32_t unsure = ((beside | allBehind | through) ^ 1U) & real;
    bits |= ((leaving & ahead) | (entering & ahead) << 8U | unsure << 16U) << lane;
  }
  return {bits & 0xFFU, bits >> 8U & 0xFFU, bits >> 16U};
}

// For a triangle in the ray's frame.
Crossings crossExactly(const Triangle& t, double tolerance) {
  if (maxAbs(clampToBox({}, t)) <= tolerance && length(closestOnTriangle(t)) <= tolerance) return {0, true};
  const int crossing = crossingOf(t);
  if (crossing == 0) return {};
  const Vec3 weights =
      abs({preciseEdgeFunction(t[1], t[2]), preciseEdgeFunction(t[2], t[0]), preciseEdgeFunction(t[0], t[1])});
  return {dot(weights, {t[0].z, t[1].z, t[2].z}) > 0 ? crossing : 0, false};
}

}  // namespace

RAYFACET_SIMD_CLONES Crossings countCrossings(const TriangleMesh& mesh, const WideTree& tree, const AxisRay& ray,
                                              double tolerance) noexcept {
  const WideNode* nodes = tree.nodes().data();
  const FacePacket* packets = mesh.tree().packets.data();
  std::array<uint32_t, WideTree::kStackSize> stack;
  stack[0] = 0;
  int net = 0;
  for (int size = 1; size > 0;) {
    const uint32_t child = stack[--size];
    if (child < WideNode::kItem) {
      const WideNode& node = nodes[child];
      for (uint32_t met = ray.meets(node); met != 0; met &= met - 1)
        stack[size++] = node.children[std::countr_zero(met)];
      continue;
    }
    const FacePacket& packet = packets[child - WideNode::kItem];
    const Verdicts verdicts = judge(packet, ray);
    net += std::popcount(verdicts.leaving) - std::popcount(verdicts.entering);
    for (uint32_t unsure = verdicts.unsure; unsure != 0; unsure &= unsure - 1) {
      const Crossings exact =
          crossExactly(ray.project(mesh.triangle(packet.faces[std::countr_zero(unsure)])), tolerance);
      if (exact.onSurface) return exact;
      net += exact.net;
    }
  }
  return {net, false};
}

}  // namespace rayfacet
