// Batches of rays. Progress counts rays, and no result depends on the number of threads.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/scene_geometry.hpp"
#include "query/hit_table.hpp"
#include "query/ray_batch.hpp"

namespace rayfacet {

void castRays(const SceneGeometry& scene, const RayBatch& batch, const HitTable& table, JobControl& control);

// 1 for each ray that castRays would give a hit.
void findOccluded(const SceneGeometry& scene, const RayBatch& batch, std::span<uint8_t> occluded, JobControl& control);

// Every hit of every ray, held until a table of the right size can be made.
class AllHits {
 public:
  // Fills in `offsets`, which start as zeros: ray i has the slots from offsets[i] up to offsets[i + 1].
  AllHits(const SceneGeometry& scene, const RayBatch& batch, std::span<uint32_t> offsets, JobControl& control);

  void write(const HitTable& table, JobControl& control) const;

 private:
  struct Found {
    std::vector<uint32_t> rays;
    std::vector<Hit> hits;
  };

  const SceneGeometry& scene_;
  const RayBatch& batch_;
  std::span<uint32_t> offsets_;
  std::vector<Found> blocks_;
};

}  // namespace rayfacet
