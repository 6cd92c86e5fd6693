#pragma once

#include "geometry/triangle_mesh.hpp"
#include "query/points/nearest.hpp"
#include "query/points/wide_tree.hpp"

namespace rayfacet {

// The closest point of a mesh, whose packets are the items of `tree`. Of faces that are equally close to within
// rounding, the lowest index wins. Beyond `limit` the result may be a miss. A point within `tolerance` of a vertex or
// an edge is on it.
Nearest nearestOnMesh(const TriangleMesh& mesh, const WideTree& tree, const Vec3& point, double limit,
                      double tolerance);

}  // namespace rayfacet
