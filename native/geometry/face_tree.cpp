#include "geometry/face_tree.hpp"

#include <embree4/rtcore.h>
#include <tbb/parallel_for.h>

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "geometry/device.hpp"
#include "geometry/triangle_mesh.hpp"

namespace rayfacet {
namespace {

constexpr uint32_t kGrain = 4096;

template <class Body>
void forEachIndex(size_t count, const JobControl& control, const Body& body) {
  tbb::parallel_for(size_t{0}, count, size_t{kGrain}, [&](size_t first) {
    control.throwIfAborted();
    for (size_t i = first; i < std::min(first + kGrain, count); ++i) body(static_cast<uint32_t>(i));
  });
}

// Every face once, in runs that each fit a packet.
struct FaceRuns {
  std::vector<uint32_t> faces;
  std::vector<uint32_t> starts;  // of each run, then the end of the last
};

struct LeafMarks {
  const RTCBuildPrimitive* primitives;
  std::vector<uint8_t> startsLeaf;
  const JobControl* control;
};

// Embree's builder sorts the primitives in place. Only its leaves are wanted, so every node is the same dummy.
void markLeaves(std::span<RTCBuildPrimitive> primitives, LeafMarks& marks) {
  const std::unique_ptr<RTCBVHTy, decltype(&rtcReleaseBVH)> bvh(rtcNewBVH(embreeDevice()), &rtcReleaseBVH);
  RTCBuildArguments arguments = rtcDefaultBuildArguments();
  arguments.bvh = bvh.get();
  arguments.maxDepth = 256;
  arguments.sahBlockSize = arguments.minLeafSize = arguments.maxLeafSize = FacePacket::kLanes;
  arguments.primitives = primitives.data();
  arguments.primitiveCount = arguments.primitiveArrayCapacity = primitives.size();
  arguments.userPtr = &marks;
  arguments.createNode = [](RTCThreadLocalAllocator, unsigned, void* user) { return user; };
  arguments.setNodeChildren = [](void*, void**, unsigned, void*) {};
  arguments.setNodeBounds = [](void*, const RTCBounds**, unsigned, void*) {};
  arguments.createLeaf = [](RTCThreadLocalAllocator, const RTCBuildPrimitive* first, size_t, void* user) {
    auto& found = *static_cast<LeafMarks*>(user);
    found.control->throwIfAborted();  // Embree catches this and gives up
    found.startsLeaf[first - found.primitives] = 1;
    return user;
  };
  rtcBuildBVH(&arguments);
  throwIfBuildFailed(*marks.control);
}

FaceRuns groupFaces(const TriangleMesh& mesh, const Frame& frame, const JobControl& control) {
  const uint32_t count = mesh.faceCount();
  if (count == 0) return {{}, {0}};
  Buffer<RTCBuildPrimitive> primitives(count);
  forEachIndex(count, control, [&](uint32_t face) {
    Bounds box;
    for (const Vec3& corner : mesh.triangle(face)) box.add(frame.toFrame(corner));
    const auto [lower, upper] = box.grown(BoxTree::kBoxMargin);
    primitives[face] = {static_cast<float>(lower.x), static_cast<float>(lower.y), static_cast<float>(lower.z), 0,
                        static_cast<float>(upper.x), static_cast<float>(upper.y), static_cast<float>(upper.z), face};
  });
  LeafMarks marks{primitives.data(), std::vector<uint8_t>(count), &control};
  markLeaves(primitives, marks);

  FaceRuns runs{std::vector<uint32_t>(count), {}};
  for (uint32_t i = 0; i < count; ++i) {
    runs.faces[i] = primitives[i].primID;
    if (marks.startsLeaf[i] != 0) runs.starts.push_back(i);
  }
  runs.starts.push_back(count);
  return runs;
}

void fillPacket(FacePacket& packet, const TriangleMesh& mesh, const Frame& frame, std::span<const uint32_t> faces) {
  for (size_t lane = 0; lane < FacePacket::kLanes; ++lane) {
    const bool spare = lane >= faces.size();
    packet.faces[lane] = spare ? kNoFace : faces[lane];
    const Triangle triangle = mesh.triangle(faces[spare ? 0 : lane]);
    for (int corner = 0; corner < 3; ++corner) {
      const Vec3 point = frame.toFrame(triangle[corner]);
      for (int axis = 0; axis < 3; ++axis) packet.coordinates[axis][corner][lane] = static_cast<float>(point[axis]);
    }
  }
}

Buffer<FacePacket> packFaces(const TriangleMesh& mesh, const Frame& frame, const JobControl& control) {
  const FaceRuns runs = groupFaces(mesh, frame, control);
  Buffer<FacePacket> packets(runs.starts.size() - 1);
  forEachIndex(packets.size(), control, [&](uint32_t i) {
    fillPacket(packets[i], mesh, frame,
               std::span(runs.faces).subspan(runs.starts[i], runs.starts[i + 1] - runs.starts[i]));
  });
  return packets;
}

}  // namespace

FaceTree buildFaceTree(const TriangleMesh& mesh, const JobControl& control) {
  const Frame frame(mesh.bounds());
  auto packets = packFaces(mesh, frame, control);
  BoxTree boxes(
      frame, static_cast<uint32_t>(packets.size()), [&](uint32_t i) { return packets[i].bounds(); }, control);
  return {std::move(packets), std::move(boxes)};
}

}  // namespace rayfacet
