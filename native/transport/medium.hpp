#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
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

// Whether a collision falls to one component. `position` is uniform below the medium's attenuation, of which the
// component has the part from `start`. Its place within that part is uniform too, and decides the yield.
struct Trial {
  double position, start, coefficient;

  [[nodiscard]] bool isChosen() const { return position < start + coefficient; }
  [[nodiscard]] bool survives(double quantumYield) const { return position < start + coefficient * quantumYield; }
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

  // See Trial.
  [[nodiscard]] Collision collide(double wavelength, double position) const {
    Trial trial{position, 0, 0};
    for (size_t i = 0;; ++i) {
      trial.start += std::exchange(trial.coefficient, components[i].coefficient->at(wavelength));
      const double yield = components[i].quantumYield;
      if (trial.isChosen() || i + 1 == components.size()) return {i, yield == 1 || trial.survives(yield)};
    }
  }
};

// Beer and Lambert's law. It has no memory, so the flight can be drawn afresh whenever the attenuation changes.
inline double freeFlight(Random& random, double attenuation) { return random.exponential() / attenuation; }

// The shortest wavelength that a photon may be emitted at. `gain` is the most energy that it may take up, in 1/nm.
inline double emissionCut(double absorbed, double gain) { return absorbed / (1 + gain * absorbed); }

}  // namespace rayfacet::transport
