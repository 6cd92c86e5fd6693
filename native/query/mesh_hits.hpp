// Hits on one mesh, in its own frame. The mesh must have been prepared.
#pragma once

#include <vector>

#include "geometry/triangle_mesh.hpp"
#include "query/hit.hpp"

namespace rayfacet {

// Need not look beyond `reach`.
Hit firstHit(const TriangleMesh& mesh, const RayQuery& query, double tolerance, double reach);

// Unsorted: one for each face that is met inside, and one for each edge or vertex, however many faces share it.
void appendHits(const TriangleMesh& mesh, const RayQuery& query, double tolerance, std::vector<Hit>& hits);

}  // namespace rayfacet
