// Hits on the bodies of a prepared scene. Rays are in the world's frame.
#pragma once

#include <span>
#include <vector>

#include "geometry/scene_geometry.hpp"
#include "query/hit.hpp"
#include "query/mesh_hits.hpp"

namespace rayfacet {

// Holds scratch space, so each thread needs its own. It looks for an abort at each ray, since one ray through a pile of
// faces can take milliseconds.
class SceneHits {
 public:
  SceneHits(const SceneGeometry& scene, const JobControl& control) : scene_(scene), control_(control) {}

  // The first hit of each query.
  void first(std::span<const RayQuery> queries, std::span<Hit> hits);
  // Appends every hit, nearest first.
  void all(const RayQuery& query, std::vector<Hit>& hits) const;

 private:
  [[nodiscard]] Hit first(const RayQuery& query) const;

  const SceneGeometry& scene_;
  const JobControl& control_;
  RayBundle bundle_;
};

}  // namespace rayfacet
