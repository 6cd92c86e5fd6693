#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/triangle_mesh.hpp"
#include "query/edge_census.hpp"

namespace rayfacet {

// Triangles that span the holes of a mesh, wound so that with its own faces every edge is run as often one way as the
// other. `edges` are the mesh's irregular ones.
std::vector<Face> capHoles(std::span<const EdgeUse> edges, const JobControl& control);

}  // namespace rayfacet
