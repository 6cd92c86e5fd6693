#include "query/diameter/cone.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "geometry/simd.hpp"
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

// Counting ranks has no branches to mispredict, which for a cone of the usual size beats selection.
RAYFACET_SIMD_CLONES double medianByRank(std::span<const double> values) {
  const size_t count = values.size();
  double lower = 0;
  double upper = 0;
  for (const double value : values) {
    size_t below = 0;
    for (const double other : values) below += static_cast<size_t>(other < value);
    lower = std::max(lower, value * static_cast<double>(below <= (count - 1) / 2));
    upper = std::max(upper, value * static_cast<double>(below <= count / 2));
  }
  return (lower + upper) / 2;
}

// Of values that are not negative. It may reorder them.
double medianOf(std::span<double> values) {
  constexpr size_t kMostRanked = 64;
  if (values.size() <= kMostRanked) return medianByRank(values);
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

std::span<const Diameter> ConeCaster::measure(std::span<const Apex> apexes) {
  const size_t rays = cone_.directions.size();
  bases_.clear();
  queries_.clear();
  for (const auto& [origin, axis, start] : apexes) {
    bases_.push_back(steadyBasis(axis));
    queries_.push_back({.ray = {origin, axis}, .start = start, .favoredSide = outward_});
  }
  hits_.resize(apexes.size());
  diameters_.assign(apexes.size(), {});
  lengths_.resize(apexes.size() * rays);
  weights_.resize(lengths_.size());

  for (const auto& [x, y, z] : cone_.directions) {
    for (size_t i = 0; i < apexes.size(); ++i) {
      queries_[i].ray.direction = bases_[i].u * x + bases_[i].v * y + apexes[i].axis * z;
    }
    firstHits(mesh_, queries_, hits_, bundle_, control_);
    for (size_t i = 0; i < apexes.size(); ++i) {
      const double leaving = hits_[i].ngDotDir * outward_;
      const size_t slot = i * rays + diameters_[i].validRays;
      lengths_[slot] = hits_[i].distance;
      weights_[slot] = cone_.method == DiameterMethod::Cgal ? 1 : leaving;
      diameters_[i].validRays += static_cast<uint32_t>(leaving > 0);
    }
  }

  for (size_t i = 0; i < apexes.size(); ++i) {
    auto& [value, valid] = diameters_[i];
    if (valid > 0) value = robustMean({&lengths_[i * rays], valid}, {&weights_[i * rays], valid});
  }
  return diameters_;
}

double ConeCaster::robustMean(std::span<const double> lengths, std::span<const double> weights) {
  // 1.4826 median absolute deviations make one standard deviation of a normal distribution.
  const double deviationsKept = cone_.method == DiameterMethod::Cgal ? 1.5 : 3 * 1.4826;
  scratch_.assign(lengths.begin(), lengths.end());
  const double median = medianOf(scratch_);
  for (double& length : scratch_) length = std::abs(length - median);
  const double bound = deviationsKept * medianOf(scratch_);
  double sum = 0;
  double totalWeight = 0;
  for (size_t i = 0; i < lengths.size(); ++i) {
    const double weight = std::abs(lengths[i] - median) <= bound ? weights[i] : 0;
    sum += weight * lengths[i];
    totalWeight += weight;
  }
  return sum / totalWeight;
}

}  // namespace rayfacet
