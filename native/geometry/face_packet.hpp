// Neighbouring faces, rounded to float32 in a mesh's Frame and laid out for SIMD. They are the items of its tree.
#pragma once

#include <array>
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
  PacketSieve(const FrameRay& clipped, const ShearedRay& sheared, std::span<const uint32_t> skipped)
      : axes_{sheared.kx, sheared.ky, sheared.kz},
        origin_{static_cast<float>(clipped.ray.origin[sheared.kx]), static_cast<float>(clipped.ray.origin[sheared.ky]),
                static_cast<float>(clipped.ray.origin[sheared.kz])},
        shearX_(static_cast<float>(sheared.shear.x)),
        shearY_(static_cast<float>(sheared.shear.y)),
        advance_(static_cast<float>(clipped.ray.direction[sheared.kz])),
        margin_(static_cast<float>(kProjectionError + 2 * clipped.tolerance)),
        skipped_(skipped) {}

  // A bit for each lane whose face the ray may meet within `length`.
  [[nodiscard]] uint32_t pass(const FacePacket& packet, float length) const;

 private:
  // A projected coordinate gathers 9.5 errors: 2.5 in each of two differences, and 4.5 in the shear.
  static constexpr double kProjectionError = 12 * kFloatError;

  std::array<int, 3> axes_;
  std::array<float, 3> origin_;
  float shearX_, shearY_, advance_, margin_;
  std::span<const uint32_t> skipped_;
};

}  // namespace rayfacet
