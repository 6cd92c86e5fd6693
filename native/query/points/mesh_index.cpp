#include "query/points/mesh_index.hpp"

#include <algorithm>
#include <memory>

#include "query/edge_census.hpp"
#include "query/points/crossings.hpp"
#include "query/points/hole_caps.hpp"
#include "query/points/nearest_face.hpp"

namespace rayfacet {

const MeshIndex& MeshIndex::of(const TriangleMesh& mesh, JobControl& control) {
  return *mesh.pointIndex().get(control, [&] {
    mesh.prepare(control);
    return std::make_shared<const MeshIndex>(mesh, control);
  });
}

MeshIndex::MeshIndex(const TriangleMesh& mesh, JobControl& control)
    : mesh_(&mesh),
      tree_(
          mesh.tree().boxes.frame(), static_cast<uint32_t>(mesh.tree().packets.size()),
          [&](uint32_t packet) { return mesh.tree().packets[packet].bounds(); }, control) {}

Nearest MeshIndex::nearest(const Vec3& point, double limit, double tolerance) const {
  return nearestOnMesh(*mesh_, tree_, point, limit, tolerance);
}

void MeshIndex::prepareInterior(JobControl& control) const {
  interior_.get(control, [&]() -> Interior {
    const std::vector<EdgeUse> edges = irregularEdges(*mesh_, control);
    if (std::ranges::all_of(edges, [](const EdgeUse& edge) { return edge.excess() == 0; })) return {};
    // Doubled faces can make the rim of a hole look closed.
    const bool closed = std::ranges::all_of(edges, [](const EdgeUse& edge) { return edge.faces() % 2 == 0; });
    if (closed && duplicateFaces(*mesh_, control).empty()) return {true, {}};
    return {false, Winding(*mesh_, tree_.frame(), capHoles(edges, control), control)};
  });
}

bool MeshIndex::contains(const Vec3& point, double tolerance) const {
  const Bounds& bounds = mesh_->bounds();
  const Vec3 gap = max(bounds.lower - point, point - bounds.upper);
  if (std::max({gap.x, gap.y, gap.z}) > tolerance) return false;
  // Such a mesh is no larger than the rounding of its own coordinates.
  if (tolerance * tree_.frame().scale > 2) return true;
  const AxisRay ray(point, bounds, tree_.frame(), tolerance);
  const Crossings crossings = countCrossings(*mesh_, tree_, ray, tolerance);
  if (crossings.onSurface) return true;
  const Interior& interior = interior_.built();
  if (interior.winding) return interior.winding->reachesHalf(ray, crossings.net);
  return (interior.byParity ? crossings.net % 2 : crossings.net) != 0;
}

bool MeshIndex::isUniform(const Vec3& center, double radius) const {
  const auto& winding = interior_.built().winding;
  return !tree_.anyNear(center, radius) && (!winding || winding->isCalm(center, radius));
}

}  // namespace rayfacet
