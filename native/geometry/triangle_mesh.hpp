#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "core/buffer.hpp"
#include "core/job_control.hpp"
#include "geometry/bounds.hpp"
#include "geometry/face_tree.hpp"
#include "geometry/lazy.hpp"
#include "geometry/ray.hpp"
#include "geometry/topology.hpp"
#include "geometry/triangle.hpp"

namespace rayfacet {

class MeshIndex;

using Face = std::array<uint32_t, 3>;

// Immutable, and safe to share between threads.
class TriangleMesh {
 public:
  // Copies flat xyz coordinates and corner indices, and refuses bad ones.
  TriangleMesh(std::span<const double> coordinates, std::span<const uint32_t> corners);

  [[nodiscard]] uint32_t vertexCount() const { return static_cast<uint32_t>(vertices_.size()); }
  [[nodiscard]] uint32_t faceCount() const { return static_cast<uint32_t>(faces_.size()); }
  [[nodiscard]] const Vec3& vertex(uint32_t index) const { return vertices_[index]; }
  [[nodiscard]] const Face& face(uint32_t index) const { return faces_[index]; }
  [[nodiscard]] Triangle triangle(uint32_t index) const {
    const Face& corners = faces_[index];
    return {vertices_[corners[0]], vertices_[corners[1]], vertices_[corners[2]]};
  }

  // Of the faces: a vertex that none uses is left out.
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  [[nodiscard]] double magnitude() const { return magnitude_; }
  // About what the mesh holds once its tree is built.
  [[nodiscard]] size_t byteSize() const;

  // Builds the tree, once. It must come before tree() and forEachCandidate().
  void prepare(const JobControl& control) const;
  [[nodiscard]] const FaceTree& tree() const { return tree_.built(); }

  // Built at the first call.
  [[nodiscard]] const Topology& topology(const JobControl& control = {}) const {
    return topology_.get(control, [&] { return Topology(*this, control); });
  }

  // Where point queries keep what they derive from this mesh.
  [[nodiscard]] const auto& pointIndex() const { return pointIndex_; }

  // Negative for a mesh that is inside out. Taken about the centre of the bounds, so that holes matter little.
  [[nodiscard]] double signedVolume(const JobControl& control) const;

  // Calls visit(face), in any order and once each, for every face that comes within rounding of the ray between tMin
  // and tMax, and for a few others. The visitor may shrink tMax.
  template <class Visit>
  void forEachCandidate(const Ray& ray, double tMin, double& tMax, Visit&& visit) const {
    forEachCandidate(ray, ShearedRay(ray), tMin, tMax, visit);
  }

  // For a caller that has sheared the ray already.
  template <class Visit>
  void forEachCandidate(const Ray& ray, const ShearedRay& sheared, double tMin, double& tMax, Visit&& visit) const {
    forEachCandidate(ray, sheared, roundingTolerance(maxAbs(ray.origin) + magnitude_), {}, tMin, tMax, visit);
  }

  // For a caller with a tolerance of its own, and faces that it does not want.
  template <class Visit>
  void forEachCandidate(const Ray& ray, const ShearedRay& sheared, double tolerance, std::span<const uint32_t> skipped,
                        double tMin, double& tMax, Visit&& visit) const {
    const FaceTree& faces = tree();
    const auto clipped = faces.boxes.frame().clip(ray, tMin, tMax, tolerance);
    if (!clipped) return;
    const PacketSieve sieve(*clipped, sheared, skipped);
    faces.boxes.forEachAlong(*clipped, tMax, [&](uint32_t item, float length) {
      const FacePacket& packet = faces.packets[item];
      for (uint32_t lanes = sieve.pass(packet, length); lanes != 0; lanes &= lanes - 1) {
        visit(packet.faces[std::countr_zero(lanes)]);
      }
    });
  }

 private:
  Buffer<Vec3> vertices_;
  Buffer<Face> faces_;
  Bounds bounds_;
  double magnitude_ = 0;
  Lazy<FaceTree> tree_;
  Lazy<Topology> topology_;
  Lazy<double> signedVolume_;
  Lazy<std::shared_ptr<const MeshIndex>> pointIndex_;
};

}  // namespace rayfacet
