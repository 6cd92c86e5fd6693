// Batches of point queries, with one slot of each output for each point. Progress counts points.
#pragma once

#include <cstdint>
#include <span>

#include "core/job_control.hpp"
#include "geometry/scene_geometry.hpp"
#include "query/triples.hpp"

namespace rayfacet {

// ClosestPoints in lib/engine/points.ts says what these mean.
struct ClosestPointArrays {
  std::span<double> point, distance;
  std::span<int32_t> primId, nodeId;
  std::span<int8_t> hitType;
};

// `nodeOfBody` turns a body's index into the nodeId to report.
void closestPoints(const SceneGeometry& scene, std::span<const int32_t> nodeOfBody, const Triples& points,
                   const ClosestPointArrays& found, JobControl& control);

// `inside` starts as zeros.
void contains(const SceneGeometry& scene, const Triples& points, std::span<uint8_t> inside, JobControl& control);

void signedDistance(const SceneGeometry& scene, const Triples& points, std::span<double> distances,
                    JobControl& control);

}  // namespace rayfacet
