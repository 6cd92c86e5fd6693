// The facets of one geometry, and the point that their selectors see.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "geometry/shape.hpp"
#include "transport/convex.hpp"
#include "transport/kinds.hpp"
#include "transport/questions.hpp"
#include "transport/selector.hpp"

namespace rayfacet::transport {

struct Facet {
  Kind kind;
  Selector selector;
  uint32_t where;  // a function, or kNoFunction
  bool seesInside, seesOutside;

  [[nodiscard]] bool isCounter() const { return kind.type == Kind::Type::Counter; }
  [[nodiscard]] bool coversWholeFaces() const { return selector.alwaysHolds() && where == kNoFunction; }

  // Whether its selectors hold at the SurfacePoint that at() gives. None if its function must be asked first.
  template <class At>
  std::optional<bool> covers(const At& at, Dialogue& dialogue) const {
    if (!selector.alwaysHolds() && !selector.holdsAt(at())) return false;
    if (where == kNoFunction) return true;
    if (const Triple* answer = dialogue.nextAnswer()) return (*answer)[0] != 0;
    const Vec3 point = at().point;
    dialogue.ask(where, {point.x, point.y, point.z});
    return std::nullopt;
  }
};

// What the instances of a geometry share. See FacetLayout in lib/facets/layout.ts.
struct Surface {
  std::vector<Facet> facets;
  std::vector<uint32_t> faceClass;  // empty while all faces are in class 0
  std::vector<std::vector<uint32_t>> classes;

  // The rest is for meshes.
  bool insideOut = false;
  double absolutePrecision = 0, relativePrecision = 0;
  double creaseAngle = 0;           // 0 for flat shading
  std::vector<Vec3> cornerNormals;  // three for each face, by winding, under smooth shading

  [[nodiscard]] std::span<const uint32_t> candidates(uint32_t face) const {
    return classes[faceClass.empty() ? 0 : faceClass[face]];
  }
};

inline SurfacePoint snapOnto(const Box& box, uint32_t face, const Vec3& near) {
  const Vec3 normal = normalAt(box, face, near);
  const auto snap = [](double value, double half, double side) {
    return pick(side == 0, least(most(value, -half), half), side * half);
  };
  const Vec3 point{snap(near.x, box.half.x, normal.x), snap(near.y, box.half.y, normal.y),
                   snap(near.z, box.half.z, normal.z)};
  return {point, normal, 0};
}

inline SurfacePoint snapOnto(const Sphere& sphere, uint32_t /*face*/, const Vec3& near) {
  const Vec3 normal = normalize(near);
  return {normal * sphere.radius, normal, sphere.radius};
}

inline SurfacePoint snapOnto(const Cylinder& cylinder, uint32_t face, const Vec3& near) {
  const auto [radius, half] = cylinder;
  const Vec3 normal = outwardNormal(cylinder, static_cast<int>(face), near);
  if (face == Cylinder::kSide) {
    return {{normal.x * radius, normal.y * radius, std::clamp(near.z, -half, half)}, normal, radius};
  }
  return {{near.x, near.y, normal.z * half}, normal, std::min(std::sqrt(near.x * near.x + near.y * near.y), radius)};
}

// The normal follows the winding.
inline SurfacePoint snapOnto(const MeshPointer& mesh, uint32_t face, const Vec3& near) {
  const Triangle corners = mesh->triangle(face);
  const Vec3 across = areaNormal(corners);
  const Vec3 normal = across / length(across);
  Vec3 point = near;
  for (int axis = 0; axis < 3; ++axis) {
    const double level = corners[0][axis];
    if (corners[1][axis] == level && corners[2][axis] == level) point[axis] = level;
  }
  return {point, normal, 0};
}

}  // namespace rayfacet::transport
