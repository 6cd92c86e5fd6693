// What can be told of the curved surface that a mesh stands for.
#pragma once

#include <cstdint>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/triangle_mesh.hpp"

namespace rayfacet::transport {

// A unit normal for each corner of each face, from the faces there that bend less than `creaseAngle` away from it.
std::vector<Vec3> smoothNormals(const TriangleMesh& mesh, double creaseAngle, JobControl& control);

// About how far the curved surface strays from this face; 0 where its neighbours lie flat or meet it at a crease.
double sagOf(const TriangleMesh& mesh, uint32_t face);

}  // namespace rayfacet::transport
