// Batches of point queries, with one slot of each output for each point. Progress counts points.
#pragma once

#include <cstdint>
#include <span>

#include "core/job_control.hpp"
#include "geometry/scene_geometry.hpp"
#include "query/hit_table.hpp"
#include "query/triples.hpp"

namespace rayfacet {

// Fills every column of the table but ngDotDir and crossing.
void closestPoints(const SceneGeometry& scene, const Triples& points, const HitTable& table, JobControl& control);

void contains(const SceneGeometry& scene, const Triples& points, std::span<uint8_t> inside, JobControl& control);

void signedDistance(const SceneGeometry& scene, const Triples& points, std::span<double> distances,
                    JobControl& control);

}  // namespace rayfacet
