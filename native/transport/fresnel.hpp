// Reflection and refraction of unpolarised light at a smooth interface (Born and Wolf, section 1.5).
#pragma once

#include <cmath>
#include <cstdint>

#include "core/vec3.hpp"
#include "transport/math.hpp"
#include "transport/random.hpp"

namespace rayfacet::transport {

inline Vec3 pick(bool first, const Vec3& a, const Vec3& b) {
  return {pick(first, a.x, b.x), pick(first, a.y, b.y), pick(first, a.z, b.z)};
}

// Light arriving at a surface. The normal faces the light, and n1 is the index on that side.
struct Incidence {
  Vec3 direction, normal;
  double cosine;
  double n1, n2;
};

enum class Action : uint8_t { Reflect, Transmit, Absorb, Collect };

struct Departure {
  Action action;
  Vec3 direction;
};

// Snell's law: the square of n2 times the cosine of the refracted ray. Not positive beyond the critical angle.
constexpr double refractedSquare(double cosine, double n1, double n2) {
  return (n2 - n1) * (n2 + n1) + square(n1 * cosine);
}

inline Departure reflection(const Incidence& in) {
  return {Action::Reflect, in.direction + in.normal * (2 * in.cosine)};
}

// `q` is the root of refractedSquare().
inline Departure refraction(const Incidence& in, double q) {
  return {Action::Transmit, (in.direction * in.n1 + in.normal * (in.n1 * in.cosine - q)) * (1 / in.n2)};
}

// Beyond the critical angle it reflects.
inline Departure transmission(const Incidence& in) {
  if (in.n1 == in.n2) return {Action::Transmit, in.direction};
  const double q2 = refractedSquare(in.cosine, in.n1, in.n2);
  return q2 > 0 ? refraction(in, std::sqrt(q2)) : reflection(in);
}

// What a bare interface does.
struct Parting {
  bool reflects;
  bool byChance;  // both outcomes could happen
  Vec3 direction;
};

// `u` is uniform. Nothing here branches, so that it can run in lanes.
inline Parting partAt(const Incidence& in, double u) {
  const double q2 = refractedSquare(in.cosine, in.n1, in.n2);
  const double q = std::sqrt(most(q2, 0));
  // The amplitudes are (a - q) / (a + q) for s and (b - c) / (b + c) for p, here over a common denominator.
  const double a = in.n1 * in.cosine;
  const double b = square(in.n2) * in.cosine;
  const double c = in.n1 * q;
  const double twiceReflected = square((a - q) * (b + c)) + square((b - c) * (a + q));
  const bool differs = in.n1 != in.n2;
  const bool reflects = differs & ((q2 <= 0) | (u * 2 * square((a + q) * (b + c)) < twiceReflected));
  const Vec3 through = pick(differs, refraction(in, q).direction, in.direction);
  return {reflects, static_cast<bool>(differs & (q2 > 0)), pick(reflects, reflection(in).direction, through)};
}

// Draws a random number only where both outcomes can happen.
inline Departure fresnel(const Incidence& in, Random& random) {
  if (in.n1 == in.n2 || refractedSquare(in.cosine, in.n1, in.n2) <= 0) return transmission(in);
  const Parting out = partAt(in, random.uniform());
  return {out.reflects ? Action::Reflect : Action::Transmit, out.direction};
}

// Rounding or a smooth normal can leave a direction on the wrong side of the true face, or too near it to tell.
inline Vec3 keptOnSide(const Vec3& direction, const Vec3& side) {
  constexpr double kLeastCosine = 1e-12;
  const double cosine = dot(direction, side);
  return direction + side * pick(cosine >= kLeastCosine, 0.0, most(-cosine, kLeastCosine) - cosine);
}

}  // namespace rayfacet::transport
