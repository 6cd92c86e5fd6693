// A convex mesh with few flat sides, such as a finely tessellated plate or prism, is left through the nearest of its
// planes. From inside, that needs no tree.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/triangle_mesh.hpp"
#include "transport/math.hpp"
#include "transport/surface.hpp"

namespace rayfacet::transport {

struct Side {
  Vec3 normal;  // outward
  double offset;
  uint32_t face;  // stands for all in the plane, which have the same facets
};

// Empty unless the closed mesh is such a one, to within `rounding`.
std::vector<Side> hullOf(const TriangleMesh& mesh, const Surface& surface, double rounding, const JobControl& control);

struct HullExit {
  double t;
  const Side* side;
};

inline HullExit exitFrom(const std::vector<Side>& hull, const Ray& ray) {
  // The side that is approached at the highest rate for its distance, found without a branch or a division by 0.
  constexpr double kTiny = 1e-200;
  double highest = 0;
  size_t nearest = 0;
  for (size_t i = 0; i < hull.size(); ++i) {
    const double height = std::abs(hull[i].offset - dot(hull[i].normal, ray.origin)) + kTiny;
    const double rate = dot(hull[i].normal, ray.direction) / height;
    nearest += (i - nearest) * static_cast<size_t>(rate > highest);
    highest = std::max(highest, rate);
  }
  return {1 / highest, &hull[nearest]};
}

}  // namespace rayfacet::transport
