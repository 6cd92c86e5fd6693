#pragma once

#include "geometry/triangle_mesh.hpp"
#include "query/points/axis_ray.hpp"
#include "query/points/wide_tree.hpp"

namespace rayfacet {

struct Crossings {
  int net = 0;             // faces left through, less faces entered through
  bool onSurface = false;  // the ray starts within the tolerance of a face, and `net` means nothing
};

// Exact, with ties at edges and vertices broken as by sideOfEdge. The items of `tree` are the mesh's packets.
Crossings countCrossings(const TriangleMesh& mesh, const WideTree& tree, const AxisRay& ray, double tolerance) noexcept;

}  // namespace rayfacet
