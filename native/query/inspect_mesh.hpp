#pragma once

#include <cstdint>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/triangle_mesh.hpp"

namespace rayfacet {

// MeshInspection in lib/query/points/inspect-mesh.ts says what these mean. An edge is two entries of its list.
struct MeshInspection {
  std::vector<uint32_t> openEdges, nonManifoldEdges, inconsistentEdges, unbalancedEdges;
  std::vector<uint32_t> duplicateFaces, degenerateFaces;
  uint32_t componentCount = 0;
  double area = 0;
  double signedVolume = 0;
  Bounds bounds;
};

// Progress counts up to the number of faces.
MeshInspection inspectMesh(const TriangleMesh& mesh, JobControl& control);

}  // namespace rayfacet
