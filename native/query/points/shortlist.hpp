#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "geometry/face_packet.hpp"
#include "query/points/wide_tree.hpp"

namespace rayfacet {

// The faces that may be the closest to a point, going by float32 bounds on their distances.
class Shortlist {
 public:
  static constexpr uint32_t kCapacity = 256;

  // Leaves out faces beyond `limit`. False if the point is too far away for float32, or too many faces tie.
  [[nodiscard]] bool draw(const WideTree& tree, const FacePacket* packets, const Vec3& point, double limit) noexcept;

  [[nodiscard]] std::span<const uint32_t> faces() const { return std::span(faces_).first(count_); }

 private:
  void dropBeyond(float radius);

  std::array<uint32_t, kCapacity> faces_;
  std::array<float, kCapacity> atLeast_;
  uint32_t count_ = 0;
};

}  // namespace rayfacet
