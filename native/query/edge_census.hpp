// How the faces of a mesh meet along their edges. Vertices are welded by position, and faces with fewer than three
// distinct corners are left out.
#pragma once

#include <cstdint>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/triangle_mesh.hpp"

namespace rayfacet {

struct EdgeUse {
  uint32_t from, to;           // welded vertices, in the direction that most of its faces run the edge
  uint32_t forward, backward;  // how many faces run it each way

  [[nodiscard]] uint32_t faces() const { return forward + backward; }
  [[nodiscard]] uint32_t excess() const { return forward - backward; }
};

// Every edge but those that one face runs each way, in ascending order of their lower vertex, then their higher.
std::vector<EdgeUse> irregularEdges(const TriangleMesh& mesh, JobControl& control);

// Faces with the corners of an earlier face, in whichever order. Ascending.
std::vector<uint32_t> duplicateFaces(const TriangleMesh& mesh, JobControl& control);

}  // namespace rayfacet
