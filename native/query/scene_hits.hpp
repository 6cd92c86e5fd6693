// Hits on the bodies of a prepared scene. Rays are in the world's frame.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "geometry/scene_geometry.hpp"
#include "query/hit.hpp"

namespace rayfacet {

constexpr uint32_t kNoBody = std::numeric_limits<uint32_t>::max();

struct SceneQuery : RayQuery {
  // Whose face or vertex `start` names. On other bodies, only what lies at the origin is passed over.
  uint32_t startBody = kNoBody;
};

class SceneHits {
 public:
  explicit SceneHits(const SceneGeometry& scene);

  [[nodiscard]] Hit first(const SceneQuery& query) const;
  // Appends every hit, nearest first.
  void all(const SceneQuery& query, std::vector<Hit>& hits) const;

 private:
  const SceneGeometry& scene_;
  const TriangleMesh* loneMesh_ = nullptr;  // where the scene is one mesh that has not been moved
};

}  // namespace rayfacet
