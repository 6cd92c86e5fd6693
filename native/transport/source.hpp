#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/vec3.hpp"
#include "geometry/bounds.hpp"
#include "geometry/ray.hpp"
#include "geometry/transform.hpp"
#include "transport/random.hpp"
#include "transport/spectrum.hpp"
#include "transport/spread.hpp"

namespace rayfacet::transport {

// A light. A point and a rectangle are boxes with sides of 0.
struct Source {
  // In the order of EXTENTS in lib/engine/trace/optics.ts.
  enum class Extent : uint8_t { Box, Disc, Sphere, Count };

  std::string label;  // its node's name, for errors
  Transform transform;
  Extent extent;
  Vec3 half;  // of the box that holds it
  Spread spread;
  double wavelength;  // where there is no spectrum
  const Distribution* spectrum;
  uint32_t name;
  double shareUpToHere;  // of all photons, this light's included

  // Where it is known, the elements that hold the whole light, which touches no surface.
  bool isEnclosed = false;
  std::vector<uint32_t> enclosures{};

  [[nodiscard]] Bounds bounds() const { return {-half, half}; }

  // Calls use(sample), where sample(random) draws a point, and gives the light's axis there. See Spread::withSampler().
  template <class Use>
  auto withSampler(const Use& use) const {
    const Vec3 axis = transform.toWorldVector({0, 0, 1});
    // By components, since GCC cannot copy a whole struct in lanes.
    const auto from = [axis](const Vec3& point) { return Ray{{point.x, point.y, point.z}, {axis.x, axis.y, axis.z}}; };
    if (half == Vec3{}) return use([from, point = transform.translation](Random&) { return from(point); });
    if (extent == Extent::Box) {
      return use([from, frame = transform, half = half](Random& random) {
        const double x = half.x * (2 * random.uniform() - 1);
        const double y = half.y * (2 * random.uniform() - 1);
        const double z = half.z * (2 * random.uniform() - 1);
        return from(frame.toWorldPoint({x, y, z}));
      });
    }
    if (extent == Extent::Disc) {
      return use([from, frame = transform, radius = half.x](Random& random) {
        const DiscPoint disc = random.inDisc();
        return from(frame.toWorldPoint({disc.x * radius, disc.y * radius, 0}));
      });
    }
    return use([frame = transform, radius = half.x](Random& random) {
      const Vec3 outward = sampleIsotropic(random);
      return Ray{frame.toWorldPoint(outward * radius), -frame.toWorldVector(outward)};
    });
  }

  Ray sampleRay(Random& random) const {
    const auto [point, axis] = withSampler([&](const auto& sample) { return sample(random); });
    return {point, spread.sample(random, axis)};
  }
};

}  // namespace rayfacet::transport
