// The shape diameter function (Shapira, Shamir and Cohen-Or 2008) at one point: a cone of rays, and the robust mean of
// their lengths.
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/triangle_mesh.hpp"
#include "query/hit.hpp"

namespace rayfacet {

enum class DiameterMethod : uint8_t { Weighted, Cgal };

// Rays on a golden-angle spiral about +z.
struct Cone {
  // `opening` is the full angle, in radians.
  Cone(DiameterMethod method, uint32_t rays, double opening);

  DiameterMethod method;
  std::vector<Vec3> directions;
};

struct Diameter {
  double value = std::numeric_limits<double>::quiet_NaN();
  uint32_t validRays = 0;
};

// Holds scratch space, so each thread needs its own.
class ConeCaster {
 public:
  // `outward` is 1, or -1 for a mesh that is inside out.
  ConeCaster(const TriangleMesh& mesh, const Cone& cone, int8_t outward, const JobControl& control)
      : mesh_(mesh), cone_(cone), outward_(outward), control_(control) {}

  // `axis` is a unit vector into the solid.
  Diameter measure(const Vec3& origin, const Vec3& axis, const Start& start);

 private:
  double robustMean();

  const TriangleMesh& mesh_;
  const Cone& cone_;
  int8_t outward_;
  const JobControl& control_;
  std::vector<double> lengths_, weights_, scratch_;
};

}  // namespace rayfacet
