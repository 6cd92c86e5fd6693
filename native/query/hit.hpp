#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <tuple>

#include "geometry/ray.hpp"

namespace rayfacet {

// As in lib/query/hit-type.ts.
enum class HitType : int8_t { Miss = -1, Vertex = 0, Edge = 1, Face = 2 };

struct Hit {
  double distance = std::numeric_limits<double>::infinity();
  double ngDotDir = std::numeric_limits<double>::quiet_NaN();
  double slack = 0;     // how far rounding may have carried the distance
  double u = 0, v = 0;  // on a mesh, the weights of the face's second and third corners
  uint32_t face = 0;
  uint32_t body = 0;
  HitType type = HitType::Miss;
  // Which vertex or edge. On a mesh: a corner of the face, or the side that runs from that corner to the next.
  uint8_t feature = 0;
  int8_t crossing = 0;  // -1 entering, 1 leaving, 0 only touching

  [[nodiscard]] bool missed() const { return type == HitType::Miss; }
};

// Turns an error across a ray into one along it. `steepness` is the sine of the angle between the ray and what it
// meets.
inline double slackAlong(double tolerance, double steepness) { return tolerance / std::max(steepness, 0x1p-20); }

inline bool coincide(const Hit& a, const Hit& b) { return std::abs(a.distance - b.distance) <= a.slack + b.slack; }

constexpr uint32_t kNoBody = std::numeric_limits<uint32_t>::max();

// The surface that a ray starts on, and must not hit again.
struct Start {
  enum class On : uint8_t { Nothing, Face, Vertex, Surface };

  On on = On::Nothing;
  uint32_t index = 0;               // of the face or vertex
  uint32_t body = kNoBody;          // whose that is; on other bodies, only what lies at the origin is passed over
  std::span<const uint32_t> faces;  // known to be at the start, and so not even tested
  double radius = 0;                // how far off the surface the origin may be, beyond float64 rounding
};

struct RayQuery {
  Ray ray;
  double minDistance = 0;
  double maxDistance = std::numeric_limits<double>::infinity();
  Start start;
  bool anyHit = false;     // any hit will do for the first
  int8_t favoredSide = 0;  // among coincident hits, one whose ngDotDir has this sign comes first

  // Whether a hit counts. Within rounding of the origin or the far end, it is moved there.
  bool admit(Hit& hit, double tolerance) const {
    double& t = hit.distance;
    if (std::abs(t) * tolerance <= (2 * tolerance + start.radius) * hit.slack) {
      if (start.on != Start::On::Nothing) return false;
      t = 0;
    }
    if (t > maxDistance && t - maxDistance <= hit.slack) t = maxDistance;
    return t >= minDistance && t <= maxDistance;
  }

  [[nodiscard]] bool winsTie(const Hit& a, const Hit& b) const {
    const auto rank = [&](const Hit& hit) { return std::tuple(hit.ngDotDir * favoredSide <= 0, hit.body, hit.face); };
    return rank(a) < rank(b);
  }

  // `b` may be a miss.
  [[nodiscard]] bool precedes(const Hit& a, const Hit& b) const {
    return coincide(a, b) ? winsTie(a, b) : a.distance < b.distance;
  }

  // Nearest first. Coincident hits are given one distance.
  void sort(std::span<Hit> hits) const;
};

// Of two faces at one edge or vertex, whether `a` is the one to report: the most head-on that agrees with the direction
// of crossing, and the lowest index on a tie.
inline bool representsBetter(const Hit& a, const Hit& b, int crossing) {
  constexpr double kCosineTie = 1e-12;
  const auto merit = [&](const Hit& hit) { return crossing == 0 ? std::abs(hit.ngDotDir) : hit.ngDotDir * crossing; };
  return std::abs(merit(a) - merit(b)) <= kCosineTie ? a.face < b.face : merit(a) > merit(b);
}

}  // namespace rayfacet
