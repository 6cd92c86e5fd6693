#include "geometry/face_packet.hpp"

#include "geometry/simd.hpp"

namespace rayfacet {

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
  return sift(packet, length).lanes;
}

}  // namespace rayfacet
