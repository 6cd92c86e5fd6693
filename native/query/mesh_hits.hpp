// Hits on one mesh, in its own frame. The mesh must have been prepared.
#pragma once

#include <span>
#include <vector>

#include "geometry/ray_bundle.hpp"
#include "geometry/triangle_mesh.hpp"
#include "query/hit.hpp"

namespace rayfacet {

// Need not look beyond `reach`.
Hit firstHit(const TriangleMesh& mesh, const RayQuery& query, double tolerance, double reach);

// What firstHit gives for each query, but faster, most of all where successive rays run side by side. `bundle` is
// scratch space.
void firstHits(const TriangleMesh& mesh, std::span<const RayQuery> queries, std::span<Hit> hits, RayBundle& bundle,
               const JobControl& control);

// Unsorted: one for each face that is met inside, and one for each edge or vertex, however many faces share it.
void appendHits(const TriangleMesh& mesh, const RayQuery& query, double tolerance, std::vector<Hit>& hits);

}  // namespace rayfacet
