#pragma once

#include <memory>
#include <variant>

#include "geometry/analytic.hpp"
#include "geometry/bounds.hpp"
#include "geometry/transform.hpp"
#include "geometry/triangle_mesh.hpp"

namespace rayfacet {

using MeshPointer = std::shared_ptr<const TriangleMesh>;
using Shape = std::variant<Box, Sphere, Cylinder, MeshPointer>;

inline Bounds bounds(const MeshPointer& mesh) { return mesh->bounds(); }
inline Bounds bounds(const Shape& shape) {
  return std::visit([](const auto& held) { return bounds(held); }, shape);
}

// Null for an analytic shape.
inline const TriangleMesh* meshOf(const Shape& shape) {
  const auto* mesh = std::get_if<MeshPointer>(&shape);
  return mesh == nullptr ? nullptr : mesh->get();
}

// A shape with its place in the world.
struct Body {
  Shape shape;
  Transform transform;
};

}  // namespace rayfacet
