// The generalised winding number (Jacobson, Kavan and Sorkine-Hornung 2013) of a mesh with holes. Once the holes are
// capped, it is the net number of faces and caps that a ray crosses, less the caps' solid angle over 4 pi. Distant caps
// are summed as dipoles (Barill et al. 2018), here with a bound on the error, so that no answer rests on an estimate.
#pragma once

#include <array>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/triangle_mesh.hpp"
#include "query/points/axis_ray.hpp"
#include "query/points/wide_tree.hpp"

namespace rayfacet {

class Winding {
 public:
  Winding(const TriangleMesh& mesh, const Frame& frame, std::vector<Face> caps, JobControl& control);

  // Whether the number is 1/2 or more in size at the start of a ray, given its net crossings of the mesh's own faces.
  [[nodiscard]] bool reachesHalf(const AxisRay& ray, int crossings) const;

  // True only if the caps miss this ball and their solid angle is too small to change any answer in it.
  [[nodiscard]] bool isCalm(const Vec3& center, double radius) const { return !tree_.anyNear(center, radius + reach_); }

 private:
  // Of the caps under each child of a node, in the frame.
  struct alignas(32) Dipoles {
    std::array<lanes::Floats, 3> center;
    std::array<lanes::Floats, 3> moment;  // the vector area over 4 pi
    lanes::Floats spread;                 // over the cube of a point's distance from the box, this bounds the error
  };
  struct Patch;
  struct Estimate {
    double value, error;
  };

  [[nodiscard]] Triangle cap(uint32_t index) const;
  Patch sumUp(uint32_t child);
  // What the caps add to the crossings. No dipole is used whose error may exceed `allowance`.
  [[nodiscard]] Estimate correction(const AxisRay& ray, float allowance) const noexcept;

  const TriangleMesh* mesh_;
  std::vector<Face> caps_;
  WideTree tree_;
  std::vector<Dipoles> dipoles_;
  double reach_;  // from this far away, all the caps together fill under half of the sphere
};

}  // namespace rayfacet
