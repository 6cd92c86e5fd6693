// Neighbouring faces, rounded to float32 in a mesh's Frame and laid out for SIMD. They are the items of its tree.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>

#include "geometry/bounds.hpp"
#include "geometry/frame.hpp"
#include "geometry/triangle.hpp"

namespace rayfacet {

constexpr uint32_t kNoFace = std::numeric_limits<uint32_t>::max();

struct alignas(64) FacePacket {
  static constexpr int kLanes = 8;
  using Lanes = std::array<float, kLanes>;

  // [axis][corner][lane]. A spare lane repeats the corners of lane 0, and its face is kNoFace.
  std::array<std::array<Lanes, 3>, 3> coordinates;
  std::array<uint32_t, kLanes> faces;

  [[nodiscard]] Bounds bounds() const;
};

// Woop's test in float32, widened by its error bound so that it rules out only faces that the ray surely misses.
class PacketSieve {
 public:
  struct Sifted {
    uint32_t lanes;  // a bit for each whose face the ray may meet
    float guess;     // a length within which it very likely does meet one, or infinity
  };

  PacketSieve() = default;
  PacketSieve(const FrameRay& clipped, const ShearedRay& sheared, std::span<const uint32_t> skipped)
      : axes_{sheared.kx, sheared.ky, sheared.kz},
        origin_{static_cast<float>(clipped.ray.origin[sheared.kx]), static_cast<float>(clipped.ray.origin[sheared.ky]),
                static_cast<float>(clipped.ray.origin[sheared.kz])},
        shear_{static_cast<float>(sheared.shear.x), static_cast<float>(sheared.shear.y),
               static_cast<float>(sheared.shear.z)},
        margin_(static_cast<float>(kProjectionError + 2 * clipped.tolerance)),
        skipped_(skipped) {}

  // A bit for each lane whose face the ray may meet within `length`.
  [[nodiscard]] uint32_t pass(const FacePacket& packet, float length) const;

  // The same, for a caller that is compiled for each instruction set itself.
  [[nodiscard]] Sifted sift(const FacePacket& packet, float length) const;

 private:
  // A projected coordinate gathers 9.5 errors: 2.5 in each of two differences, and 4.5 in the shear.
  static constexpr double kProjectionError = 12 * kFloatError;

  // By value, unlike std::min and std::max, so that loops over lanes vectorise.
  static float lesser(float a, float b) { return a < b ? a : b; }
  static float greater(float a, float b) { return a > b ? a : b; }

  std::array<int, 3> axes_;
  std::array<float, 3> origin_, shear_;
  float margin_;
  std::span<const uint32_t> skipped_;
};

// The loops are kept whole, since it is as loops that compilers vectorise them.
[[gnu::always_inline]] inline PacketSieve::Sifted PacketSieve::sift(const FacePacket& packet, float length) const {
  constexpr int kLanes = FacePacket::kLanes;
  constexpr std::array<uint32_t, kLanes> kBits{1, 2, 4, 8, 16, 32, 64, 128};
  constexpr uint32_t kNever = std::bit_cast<uint32_t>(std::numeric_limits<float>::infinity());
  std::array<uint32_t, kLanes> wanted;
#pragma GCC unroll 1
  for (int lane = 0; lane < kLanes; ++lane) wanted[lane] = packet.faces[lane] == kNoFace ? 0 : kBits[lane];
  for (const uint32_t face : skipped_) {
#pragma GCC unroll 1
    for (int lane = 0; lane < kLanes; ++lane) wanted[lane] &= -static_cast<uint32_t>(packet.faces[lane] != face);
  }

  const auto& xs = packet.coordinates[axes_[0]];
  const auto& ys = packet.coordinates[axes_[1]];
  const auto& zs = packet.coordinates[axes_[2]];
  // Scaling z to a distance stretches its error by at most the square root of 3.
  const float depthMargin = 2 * margin_;
  uint32_t passed = 0;
  uint32_t nearest = kNever;  // positive floats are in the order of their bits
#pragma GCC unroll 1
  for (int lane = 0; lane < kLanes; ++lane) {
    const float az = zs[0][lane] - origin_[2];
    const float bz = zs[1][lane] - origin_[2];
    const float cz = zs[2][lane] - origin_[2];
    const float ax = (xs[0][lane] - origin_[0]) - shear_[0] * az;
    const float bx = (xs[1][lane] - origin_[0]) - shear_[0] * bz;
    const float cx = (xs[2][lane] - origin_[0]) - shear_[0] * cz;
    const float ay = (ys[0][lane] - origin_[1]) - shear_[1] * az;
    const float by = (ys[1][lane] - origin_[1]) - shear_[1] * bz;
    const float cy = (ys[2][lane] - origin_[1]) - shear_[1] * cz;
    const float at = az * shear_[2];
    const float bt = bz * shear_[2];
    const float ct = cz * shear_[2];
    const float u = bx * cy - by * cx;
    const float v = cx * ay - cy * ax;
    const float w = ax * by - ay * bx;
    const float reach = greater(greater(greater(std::abs(ax), std::abs(ay)), greater(std::abs(bx), std::abs(by))),
                                greater(std::abs(cx), std::abs(cy)));
    // Each of an edge function's four factors may be out by the margin; the fifth share is for its own rounding.
    const float bound = 5 * margin_ * (reach + margin_);
    const float outside = lesser(greater(greater(u, v), w), -lesser(lesser(u, v), w));
    const float astray = greater(-greater(greater(at, bt), ct), lesser(lesser(at, bt), ct) - length);
    const uint32_t bit =
        wanted[lane] & (static_cast<uint32_t>(outside > bound) - 1) & (static_cast<uint32_t>(astray > depthMargin) - 1);
    passed |= bit;

    const float t = (u * at + v * bt + w * ct) / (u + v + w);
    const uint32_t likely = static_cast<uint32_t>(wanted[lane] != 0) & static_cast<uint32_t>(outside <= 0) &
                            static_cast<uint32_t>(t > depthMargin);
    nearest = std::min(nearest, std::bit_cast<uint32_t>(t) | (likely - 1));
  }
  constexpr float kAllowance = 1 + 0x1p-8F;
  return {passed, std::bit_cast<float>(nearest) * kAllowance + depthMargin};
}

}  // namespace rayfacet
