#pragma once

#include <cstdint>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/lazy.hpp"
#include "geometry/scene_geometry.hpp"
#include "query/points/cell_grid.hpp"
#include "query/points/mesh_index.hpp"
#include "query/points/nearest.hpp"
#include "query/points/wide_tree.hpp"

namespace rayfacet {

// What point queries derive from a scene, which owns it. Safe to share between threads.
class SceneIndex {
 public:
  // Built at the first call.
  static const SceneIndex& of(const SceneGeometry& scene, JobControl& control);

  SceneIndex(const SceneGeometry& scene, JobControl& control);

  // The closest point of any body's surface; of bodies that tie to within rounding, the first. `bound` is a distance
  // within which some surface is known to lie, and changes only the speed.
  [[nodiscard]] Nearest nearest(const Vec3& point, double bound) const;

  // It must come before contains().
  void prepareInteriors(JobControl& control) const;
  // Whether the point is in any body, or on its surface to within rounding.
  [[nodiscard]] bool contains(const Vec3& point) const;
  // A short cut to contains(), built at the first call. It too must come after prepareInteriors().
  [[nodiscard]] const CellGrid& cells(JobControl& control) const;

 private:
  struct Part {
    const MeshIndex* mesh;  // null for an analytic shape
    double magnitude;       // of the coordinates, in the body's frame and the world's
    bool moved;
  };

  [[nodiscard]] Nearest nearestOnBody(uint32_t index, const Vec3& point, double limit) const;
  [[nodiscard]] bool bodyContains(uint32_t index, const Vec3& point) const;
  [[nodiscard]] Region classify(const Vec3& center, double radius) const;

  const SceneGeometry* scene_;
  WideTree tree_;
  std::vector<Part> parts_;
  double magnitude_ = 0;
  Lazy<bool> interiorsReady_;
  Lazy<CellGrid> cells_;
};

}  // namespace rayfacet
