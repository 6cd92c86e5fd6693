// Distributions of direction about an axis, for lights, phase functions and diffuse surfaces.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/vec3.hpp"
#include "transport/math.hpp"
#include "transport/random.hpp"

namespace rayfacet::transport {

inline Vec3 turnedTo(const Vec3& axis, const Vec3& aboutZ) {
  const Basis basis = basisAround(axis);
  return basis.u * aboutZ.x + basis.v * aboutZ.y + axis * aboutZ.z;
}

// Uniform in solid angle, where 1 - cos(theta) is below `versine` (for the whole sphere, Marsaglia 1972).
inline Vec3 sampleCone(Random& random, double versine) {
  const auto [x, y, r2] = random.inDisc();
  const double drop = versine * r2;
  const double scale = std::sqrt(versine * (2 - drop));
  return {x * scale, y * scale, 1 - drop};
}

inline Vec3 sampleIsotropic(Random& random) { return sampleCone(random, 2); }

// Lambert's cosine law, out to the angle with this sine.
inline Vec3 sampleLambertian(Random& random, double sine = 1) {
  const auto [x, y, r2] = random.inDisc();
  return {x * sine, y * sine, std::sqrt(1 - sine * sine * r2)};
}

// In proportion to 1 + cos^2(theta).
inline Vec3 sampleRayleigh(Random& random) {
  for (;;) {
    const Vec3 direction = sampleIsotropic(random);
    if (2 * random.uniform() < 1 + square(direction.z)) return direction;
  }
}

// Henyey and Greenstein (1941). The usual inverse is multiplied out, so that it holds as g goes to 0.
inline Vec3 sampleHenyeyGreenstein(Random& random, double g) {
  if (std::abs(g) == 1) return {0, 0, g};
  const auto [x, y, r2] = random.inDisc();
  const double s = 2 * r2 - 1;
  const double numerator = s + g * ((s * s + 3) / 2 + g * (s + g * (s * s - 1) / 2));
  const double cosTheta = std::clamp(numerator / square(1 + g * s), -1.0, 1.0);
  const double scale = std::sqrt((1 - cosTheta) * (1 + cosTheta) / r2);
  return {x * scale, y * scale, cosTheta};
}

class Spread {
 public:
  // In the order of SPREADS in lib/engine/trace/optics.ts.
  enum class Type : uint8_t { Collimated, Isotropic, Cone, Lambertian, Rayleigh, HenyeyGreenstein, Count };

  // `parameter` is the half angle of a cone or a Lambertian lobe, or g.
  Spread(Type type, double parameter) : type_(type), parameter_(parameter) {
    if (type == Type::Cone) parameter_ = std::min(2.0, 2 * square(sine(parameter / 2)));
    if (type == Type::Lambertian) parameter_ = std::min(1.0, sine(parameter));
  }

  Vec3 sample(Random& random, const Vec3& axis) const {
    if (type_ == Type::Isotropic) return sampleIsotropic(random);
    if (type_ == Type::Collimated) return axis;
    return turnedTo(axis, sampleAboutZ(random));
  }

 private:
  Vec3 sampleAboutZ(Random& random) const {
    if (type_ == Type::Cone) return sampleCone(random, parameter_);
    if (type_ == Type::Lambertian) return sampleLambertian(random, parameter_);
    if (type_ == Type::Rayleigh) return sampleRayleigh(random);
    return sampleHenyeyGreenstein(random, parameter_);
  }

  Type type_;
  double parameter_;
};

}  // namespace rayfacet::transport
