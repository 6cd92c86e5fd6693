#include "query/diameter/cone.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "query/mesh_hits.hpp"

namespace rayfacet {
namespace {

// Any basis must jump somewhere. This one does so far from the axes and planes that real normals favour, so that
// rounding, or a reversed winding, does not turn the spiral.
Basis steadyBasis(const Vec3& axis) {
  constexpr Vec3 kOblique{0.3141, 0.5927, 0.7417};
  const Vec3 across = cross(axis, kOblique);
  if (dot(across, across) < 1e-6) return basisAround(axis);
  const Vec3 u = normalize(across);
  return {u, cross(axis, u)};
}

// Reorders the values.
double medianOf(std::span<double> values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return values.size() % 2 == 1 ? *middle : (*std::max_element(values.begin(), middle) + *middle) / 2;
}

}  // namespace

Cone::Cone(DiameterMethod method, uint32_t rays, double opening) : method(method) {
  const double goldenAngle = std::numbers::pi * (3 - std::sqrt(5.0));
  const double half = opening / 2;
  for (uint32_t i = 0; i < rays; ++i) {
    const double polar = method == DiameterMethod::Cgal
                             ? std::atan(std::tan(half) * i / rays)
                             : 2 * std::asin(std::sin(half / 2) * std::sqrt((i + 0.5) / rays));  // even in solid angle
    const double azimuth = i * goldenAngle;
    directions.push_back({std::sin(polar) * std::cos(azimuth), std::sin(polar) * std::sin(azimuth), std::cos(polar)});
  }
}

Diameter ConeCaster::measure(const Vec3& origin, const Vec3& axis, const Start& start) {
  const auto [u, v] = steadyBasis(axis);
  const double tolerance = roundingTolerance(maxAbs(origin) + mesh_.magnitude());
  RayQuery query{.ray = {origin, axis}, .start = start, .favoredSide = outward_};
  lengths_.clear();
  weights_.clear();
  for (const Vec3& local : cone_.directions) {
    control_.throwIfAborted();  // one dense cone can take a tenth of a second
    query.ray.direction = u * local.x + v * local.y + axis * local.z;
    const Hit hit = firstHit(mesh_, query, tolerance, query.maxDistance);
    const double leaving = hit.ngDotDir * outward_;
    if (!(leaving > 0)) continue;
    lengths_.push_back(hit.distance);
    weights_.push_back(cone_.method == DiameterMethod::Cgal ? 1 : leaving);
  }
  if (lengths_.empty()) return {};
  return {robustMean(), static_cast<uint32_t>(lengths_.size())};
}

double ConeCaster::robustMean() {
  // 1.4826 median absolute deviations make one standard deviation of a normal distribution.
  const double deviationsKept = cone_.method == DiameterMethod::Cgal ? 1.5 : 3 * 1.4826;
  scratch_ = lengths_;
  const double median = medianOf(scratch_);
  for (double& length : scratch_) length = std::abs(length - median);
  const double bound = deviationsKept * medianOf(scratch_);
  double sum = 0;
  double totalWeight = 0;
  for (size_t i = 0; i < lengths_.size(); ++i) {
    const double weight = std::abs(lengths_[i] - median) <= bound ? weights_[i] : 0;
    sum += weight * lengths_[i];
    totalWeight += weight;
  }
  return sum / totalWeight;
}

}  // namespace rayfacet
