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

  double sampleWavelength(Random& random) const { return spectrum == nullptr ? wavelength : spectrum->sample(random); }

  Ray sampleRay(Random& random) const {
    Vec3 point;
    Vec3 axis = transform.toWorldVector({0, 0, 1});
    if (extent == Extent::Box) {
      for (int i = 0; i < 3; ++i) {
        if (half[i] > 0) point[i] = half[i] * (2 * random.uniform() - 1);
      }
    } else if (extent == Extent::Disc) {
      const DiscPoint disc = random.inDisc();
      point = {disc.x * half.x, disc.y * half.x, 0};
    } else {
      const Vec3 outward = sampleIsotropic(random);
      point = outward * half.x;
      axis = -transform.toWorldVector(outward);
    }
    return {transform.toWorldPoint(point), spread.sample(random, axis)};
  }
};

}  // namespace rayfacet::transport
