#pragma once

#include <optional>

#include "core/job_control.hpp"
#include "geometry/lazy.hpp"
#include "geometry/triangle_mesh.hpp"
#include "query/points/nearest.hpp"
#include "query/points/wide_tree.hpp"
#include "query/points/winding.hpp"

namespace rayfacet {

// What point queries derive from a mesh, which owns it. Safe to share between threads.
class MeshIndex {
 public:
  // Built at the first call.
  static const MeshIndex& of(const TriangleMesh& mesh, JobControl& control);

  MeshIndex(const TriangleMesh& mesh, JobControl& control);

  // As nearestOnMesh.
  [[nodiscard]] Nearest nearest(const Vec3& point, double limit, double tolerance) const;

  // Finds the holes, once. It must come before contains().
  void prepareInterior(JobControl& control) const;
  // A point within `tolerance` of a face is inside.
  [[nodiscard]] bool contains(const Vec3& point, double tolerance) const;
  // True only if contains() is the same all over this ball.
  [[nodiscard]] bool isUniform(const Vec3& center, double radius) const;

 private:
  struct Interior {
    bool byParity = false;           // there is no hole, but some faces are wound the wrong way
    std::optional<Winding> winding;  // where there are holes
  };

  const TriangleMesh* mesh_;
  WideTree tree_;
  Lazy<Interior> interior_;
};

}  // namespace rayfacet
