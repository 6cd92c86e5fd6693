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
  const auto [x, y, r2] = random.inDisc();
  const double s = 2 * r2 - 1;
  const double numerator = s + g * ((s * s + 3) / 2 + g * (s + g * (s * s - 1) / 2));
  const double cosTheta = pick(std::abs(g) == 1, g, least(most(numerator / square(1 + g * s), -1), 1));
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

  [[nodiscard]] bool isCollimated() const { return type_ == Type::Collimated; }

  // Calls use(sample), where sample(random, axis) draws a direction. A loop in `use` is thus compiled for each type.
  template <class Use>
  auto withSampler(const Use& use) const {
    const auto aboutAxis = [&](auto aboutZ) {
      return use([=, p = parameter_](Random& random, const Vec3& axis) { return turnedTo(axis, aboutZ(random, p)); });
    };
    switch (type_) {
      case Type::Isotropic:
        return use([](Random& random, const Vec3&) { return sampleIsotropic(random); });
      case Type::Cone:
        return aboutAxis([](Random& random, double versine) { return sampleCone(random, versine); });
      case Type::Lambertian:
        return aboutAxis([](Random& random, double sine) { return sampleLambertian(random, sine); });
      case Type::Rayleigh:
        return aboutAxis([](Random& random, double) { return sampleRayleigh(random); });
      case Type::HenyeyGreenstein:
        return aboutAxis([](Random& random, double g) { return sampleHenyeyGreenstein(random, g); });
      default:
        return use([](Random&, const Vec3& axis) { return axis; });
    }
  }

  Vec3 sample(Random& random, const Vec3& axis) const {
    return withSampler([&](const auto& sample) { return sample(random, axis); });
  }

 private:
  Type type_;
  double parameter_;
};

}  // namespace rayfacet::transport
