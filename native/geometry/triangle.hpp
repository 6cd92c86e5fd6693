// The watertight ray-triangle test of Woop, Benthin and Wald (2013), in float64. It needs -ffp-contract=off: an edge's
// function must round the same way in both faces that share the edge.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "core/vec3.hpp"
#include "geometry/ray.hpp"

namespace rayfacet {

using Triangle = std::array<Vec3, 3>;

// By winding; its length is twice the area.
inline Vec3 areaNormal(const Triangle& t) { return cross(t[1] - t[0], t[2] - t[0]); }

// The frame in which a ray is the z axis, and z is the distance along it.
struct ShearedRay {
  ShearedRay() = default;
  explicit ShearedRay(const Ray& ray) {
    const Vec3 size = abs(ray.direction);
    const int overX = static_cast<int>(size.y > size.x);
    const int overBoth = static_cast<int>(size.z > std::max(size.x, size.y));
    kz = std::max(overX, 2 * overBoth);
    // Swapping x and y on a backward axis keeps the handedness.
    const int backward = static_cast<int>(ray.direction[kz] < 0);
    kx = (kz + 1 + backward) % 3;
    ky = 3 - kz - kx;
    origin = {ray.origin[kx], ray.origin[ky], ray.origin[kz]};
    const double inverse = 1 / ray.direction[kz];
    shear = {ray.direction[kx] * inverse, ray.direction[ky] * inverse, inverse};
  }

  [[nodiscard]] Vec3 project(const Vec3& point) const {
    const double z = point[kz] - origin.z;
    return {(point[kx] - origin.x) - shear.x * z, (point[ky] - origin.y) - shear.y * z, shear.z * z};
  }
  [[nodiscard]] Triangle project(const Triangle& t) const { return {project(t[0]), project(t[1]), project(t[2])}; }

  int kx, ky, kz;
  Vec3 origin, shear;
};

// Positive where the ray passes to the left of the projected edge. Rounding can make it 0, but never flips its sign.
inline double edgeFunction(const Vec3& from, const Vec3& to) { return from.x * to.y - from.y * to.x; }

// The same, to two rounding errors of the result however much cancels (Kahan's difference of products).
inline double preciseEdgeFunction(const Vec3& from, const Vec3& to) {
  const double product = from.y * to.x;
  return std::fma(from.x, to.y, -product) + std::fma(-from.y, to.x, product);
}

// The unscaled barycentric weights of a projected triangle's corners.
inline Vec3 edgeFunctions(const Triangle& p) {
  return {edgeFunction(p[1], p[2]), edgeFunction(p[2], p[0]), edgeFunction(p[0], p[1])};
}

// How far a projected triangle reaches from the ray.
inline double reachOf(const Triangle& p) {
  const Vec3 reach = max(max(abs(p[0]), abs(p[1])), abs(p[2]));
  return std::max(reach.x, reach.y);
}

struct TriangleHit {
  double t;
  double u, v;    // weights of the second and third corners
  bool backFace;  // the ray travels with the winding's normal, as when it leaves a solid
};

// Where the ray meets a projected triangle whose `weights` have one sign and are not all 0.
inline TriangleHit interpolateHit(const Triangle& p, Vec3 weights) {
  const bool backFace = weights.x + weights.y + weights.z > 0;
  weights = abs(weights);
  const double reach = reachOf(p);
  // In a sliver, or at a grazing angle, the edge functions have lost digits to cancellation.
  if (weights.x + weights.y + weights.z < 0x1p-10 * reach * reach) {
    weights = abs({preciseEdgeFunction(p[1], p[2]), preciseEdgeFunction(p[2], p[0]), preciseEdgeFunction(p[0], p[1])});
  }
  const double inverse = 1 / (weights.x + weights.y + weights.z);
  const double u = weights.y * inverse;
  const double v = weights.z * inverse;
  return {p[0].z + u * (p[1].z - p[0].z) + v * (p[2].z - p[0].z), u, v, backFace};
}

// Over the ray's whole line, edges included: a ray through a shared edge hits at least one of its faces.
inline std::optional<TriangleHit> intersect(const ShearedRay& ray, const Triangle& triangle) {
  const Triangle projected = ray.project(triangle);
  const Vec3 weights = edgeFunctions(projected);
  const double least = std::min(std::min(weights.x, weights.y), weights.z);
  const double most = std::max(std::max(weights.x, weights.y), weights.z);
  if ((least < 0) == (most > 0)) return std::nullopt;
  return interpolateHit(projected, weights);
}

// The exact side of an edge on which the ray passes, once moved by (e, e^2) for a vanishing e so that there is no tie
// (Edelsbrunner and Muecke 1990). 0 only for an edge that projects to a point.
inline int sideOfEdge(const Vec3& from, const Vec3& to) {
  double side = edgeFunction(from, to);
  if (side == 0) side = preciseEdgeFunction(from, to);
  if (side == 0) side = from.y - to.y;
  if (side == 0) side = to.x - from.x;
  return static_cast<int>(side > 0) - static_cast<int>(side < 0);
}

// 1 where the ray's line leaves through a projected triangle, -1 where it enters, otherwise 0. A crossing at a shared
// edge or vertex is counted once, and a graze sums to 0.
inline int crossingOf(const Triangle& p) {
  const int side = sideOfEdge(p[0], p[1]);
  return side == sideOfEdge(p[1], p[2]) && side == sideOfEdge(p[2], p[0]) ? side : 0;
}

}  // namespace rayfacet
