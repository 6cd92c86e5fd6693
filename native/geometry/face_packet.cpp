#include "geometry/face_packet.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/simd.hpp"

namespace rayfacet {
namespace {

// By value, unlike std::min and std::max, so that loops over lanes vectorise.
inline float lesser(float a, float b) { return a < b ? a : b; }
inline float greater(float a, float b) { return a > b ? a : b; }

}  // namespace

Bounds FacePacket::bounds() const {
  Bounds result;
  for (int corner = 0; corner < 3; ++corner) {
    for (int lane = 0; lane < kLanes; ++lane) {
      result.add(Vec3{coordinates[0][corner][lane], coordinates[1][corner][lane], coordinates[2][corner][lane]});
    }
  }
  return result;
}

RAYFACET_SIMD_CLONES uint32_t PacketSieve::pass(const FacePacket& packet, float length) const {
  const auto& xs = packet.coordinates[axes_[0]];
  const auto& ys = packet.coordinates[axes_[1]];
  const auto& zs = packet.coordinates[axes_[2]];
  const float end = advance_ * length;
  const float zLow = lesser(end, 0) - margin_;
  const float zHigh = greater(end, 0) + margin_;
  uint32_t passed = 0;
  for (int lane = 0; lane < FacePacket::kLanes; ++lane) {
    const float az = zs[0][lane] - origin_[2];
    const float bz = zs[1][lane] - origin_[2];
    const float cz = zs[2][lane] - origin_[2];
    const float ax = (xs[0][lane] - origin_[0]) - shearX_ * az;
    const float bx = (xs[1][lane] - origin_[0]) - shearX_ * bz;
    const float cx = (xs[2][lane] - origin_[0]) - shearX_ * cz;
    const float ay = (ys[0][lane] - origin_[1]) - shearY_ * az;
    const float by = (ys[1][lane] - origin_[1]) - shearY_ * bz;
    const float cy = (ys[2][lane] - origin_[1]) - shearY_ * cz;
    const float u = bx * cy - by * cx;
    const float v = cx * ay - cy * ax;
    const float w = ax * by - ay * bx;
    const float reach = greater(greater(greater(std::abs(ax), std::abs(ay)), greater(std::abs(bx), std::abs(by))),
                                greater(std::abs(cx), std::abs(cy)));
    // Each of an edge function's four factors may be out by the margin; the fifth share is for its own rounding.
    const float bound = 5 * margin_ * (reach + margin_);
    const auto beside = static_cast<uint32_t>(lesser(greater(greater(u, v), w), -lesser(lesser(u, v), w)) > bound);
    const auto before = static_cast<uint32_t>(greater(greater(az, bz), cz) < zLow);
    const auto beyond = static_cast<uint32_t>(lesser(lesser(az, bz), cz) > zHigh);
    const auto spare = static_cast<uint32_t>(packet.faces[lane] == kNoFace);
    passed |= ((beside | before | beyond | spare) ^ 1U) << lane;
  }
  for (const uint32_t face : skipped_) {
    for (int lane = 0; lane < FacePacket::kLanes; ++lane) {
      passed &= ~(static_cast<uint32_t>(packet.faces[lane] == face) << lane);
    }
  }
  return passed;
}

}  // namespace rayfacet
