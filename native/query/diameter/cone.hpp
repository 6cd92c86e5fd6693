// The shape diameter function (Shapira, Shamir and Cohen-Or 2008) at one point: a cone of rays, and the robust mean of
// their lengths.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/ray_bundle.hpp"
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

// Where a cone stands.
struct Apex {
  Vec3 origin;
  Vec3 axis;  // a unit vector into the solid
  Start start;
};

// Holds scratch space, so each thread needs its own.
class ConeCaster {
 public:
  // Like rays of this many neighbouring cones run side by side, and so share their way through the tree.
  static constexpr size_t kTogether = 64;

  // `outward` is 1, or -1 for a mesh that is inside out.
  ConeCaster(const TriangleMesh& mesh, const Cone& cone, int8_t outward, const JobControl& control)
      : mesh_(mesh), cone_(cone), outward_(outward), control_(control) {}

  // A diameter for each apex, valid until the next call.
  std::span<const Diameter> measure(std::span<const Apex> apexes);

 private:
  double robustMean(std::span<const double> lengths, std::span<const double> weights);

  const TriangleMesh& mesh_;
  const Cone& cone_;
  int8_t outward_;
  const JobControl& control_;
  RayBundle bundle_;
  std::vector<Basis> bases_;
  std::vector<RayQuery> queries_;
  std::vector<Hit> hits_;
  std::vector<Diameter> diameters_;
  std::vector<double> lengths_, weights_, scratch_;
};

}  // namespace rayfacet
