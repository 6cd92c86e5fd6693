#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "transport/spectrum.hpp"
#include "transport/spread.hpp"

namespace rayfacet::transport {

struct Component {
  const Curve* coefficient;
  double quantumYield;  // 0 for an absorber or a reactor
  bool reacts;
  Spread phase;
  const Distribution* emission;  // null unless it is a luminophore
  double lifetime, nonradiativeLifetime;
  uint32_t name;
};

struct Collision {
  size_t component;
  bool survives;
};

struct Medium {
  const Curve* refractiveIndex;
  std::vector<Component> components;

  [[nodiscard]] double attenuation(double wavelength) const {
    double sum = 0;
    for (const Component& component : components) sum += component.coefficient->at(wavelength);
    return sum;
  }

  // `position` is uniform below attenuation(wavelength), which must be above 0. Its place within the component's
  // share is uniform too, and decides the yield.
  [[nodiscard]] Collision collide(double wavelength, double position) const {
    double start = 0;
    size_t i = 0;
    for (;; ++i) {
      const double share = components[i].coefficient->at(wavelength);
      const double yield = components[i].quantumYield;
      if (position < start + share * yield) return {i, true};
      start += share;
      if (position < start || i + 1 == components.size()) return {i, yield == 1};
    }
  }
};

// The shortest wavelength that a photon may be emitted at. `gain` is the most energy that it may take up, in 1/nm.
inline double emissionCut(double absorbed, double gain) { return absorbed / (1 + gain * absorbed); }

}  // namespace rayfacet::transport
