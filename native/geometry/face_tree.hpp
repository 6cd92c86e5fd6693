#pragma once

#include "core/buffer.hpp"
#include "core/job_control.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/face_packet.hpp"

namespace rayfacet {

class TriangleMesh;

// Embree's tree over a mesh. Item i of `boxes` is packet i, and packets that are near in the list are near in space.
struct FaceTree {
  Buffer<FacePacket> packets;
  BoxTree boxes;
};

FaceTree buildFaceTree(const TriangleMesh& mesh, const JobControl& control);

}  // namespace rayfacet
