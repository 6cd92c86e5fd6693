// Finds the faces that may be the first hits of a few rays, wholly in float32. The float64 tests can then follow in a
// loop of their own, whose cache misses overlap, while Embree can take rays sixteen at a time.
#pragma once

#include <embree4/rtcore.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geometry/triangle_mesh.hpp"

namespace rayfacet {

class RayBundle {
 public:
  static constexpr size_t kCapacity = 64;

  struct Candidate {
    uint32_t ray, face;
  };

  // The mesh must have been prepared.
  void reset(const TriangleMesh& mesh);
  // Rays are numbered as they are added.
  void add(const Ray& ray, std::span<const uint32_t> skipped, double tMin, double tMax);

  std::span<const Candidate> findCandidates();

  // The search for a ray ends a little beyond where it seems to hit. Its candidates hold every face within rounding of
  // it up to here, which is infinity if the search was not cut short.
  [[nodiscard]] double searchedTo(size_t ray) const { return rays_[ray].searchedTo; }
  [[nodiscard]] const ShearedRay& sheared(size_t ray) const { return rays_[ray].sheared; }
  [[nodiscard]] double tolerance(size_t ray) const { return rays_[ray].tolerance; }

 private:
  static constexpr size_t kWidth = 16;

  struct Entry {
    PacketSieve sieve;
    ShearedRay sheared;
    double tolerance, start, searchedTo;
    float length;  // before the search; negative for a ray that is not searched for
  };

  struct Passed {
    uint32_t packet;
    uint16_t ray, lanes;
  };

  struct Walk;
  void traverse();
  void traverseTogether(size_t first, RTCIntersectArguments& arguments);

  const TriangleMesh* mesh_ = nullptr;
  size_t count_ = 0;
  int singlyLeft_ = 0;  // bundles whose rays Embree is still to take one at a time
  std::vector<Entry> rays_;
  std::vector<RTCRayHit> singles_;
  std::vector<Passed> passed_;
  size_t passedCount_ = 0;
  std::vector<Candidate> candidates_;
};

}  // namespace rayfacet
