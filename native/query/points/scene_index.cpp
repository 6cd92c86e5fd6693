#include "query/points/scene_index.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <variant>

#include "query/points/analytic_nearest.hpp"

namespace rayfacet {
namespace {

WideTree treeOfBodies(const SceneGeometry& scene, JobControl& control) {
  const Frame frame(scene.bounds());
  const auto boundsOf = [&](uint32_t index) {
    return Bounds{frame.toFrame(scene.bodyBounds(index).lower), frame.toFrame(scene.bodyBounds(index).upper)};
  };
  return {frame, static_cast<uint32_t>(scene.bodies().size()), boundsOf, control};
}

// For a shape that is not a mesh.
template <class Visit>
auto visitAnalytic(const Shape& shape, const Visit& visit) {
  if (const auto* box = std::get_if<Box>(&shape)) return visit(*box);
  if (const auto* sphere = std::get_if<Sphere>(&shape)) return visit(*sphere);
  return visit(std::get<Cylinder>(shape));
}

}  // namespace

const SceneIndex& SceneIndex::of(const SceneGeometry& scene, JobControl& control) {
  return *scene.pointIndex().get(control, [&] { return std::make_shared<const SceneIndex>(scene, control); });
}

SceneIndex::SceneIndex(const SceneGeometry& scene, JobControl& control)
    : scene_(&scene), tree_(treeOfBodies(scene, control)) {
  parts_.reserve(scene.bodies().size());
  for (const Body& body : scene.bodies()) {
    const TriangleMesh* mesh = meshOf(body.shape);
    const double magnitude = bounds(body.shape).magnitude() + maxAbs(body.transform.translation);
    parts_.push_back(
        {mesh == nullptr ? nullptr : &MeshIndex::of(*mesh, control), magnitude, !body.transform.isIdentity()});
    magnitude_ = std::max(magnitude_, magnitude);
  }
}

Nearest SceneIndex::nearestOnBody(uint32_t index, const Vec3& point, double limit) const {
  const Part& part = parts_[index];
  const Body& body = scene_->body(index);
  const Vec3 local = part.moved ? body.transform.toLocalPoint(point) : point;
  const double tolerance = roundingTolerance(maxAbs(point) + part.magnitude);
  Nearest nearest =
      part.mesh != nullptr
          ? part.mesh->nearest(local, limit, tolerance)
          : visitAnalytic(body.shape, [&](const auto& shape) { return nearestOn(shape, local, tolerance); });
  if (part.moved) nearest.point = body.transform.toWorldPoint(nearest.point);
  nearest.body = index;
  return nearest;
}

Nearest SceneIndex::nearest(const Vec3& point, double bound) const {
  const double slack = 8 * roundingTolerance(maxAbs(point) + magnitude_);
  double radius = bound + 2 * slack;
  if (parts_.size() == 1) return nearestOnBody(0, point, radius);

  Nearest winner;
  std::vector<Nearest> rivals;  // stays empty unless bodies all but tie
  tree_.forEachNear(point, radius, [&](uint32_t index) {
    Nearest found = nearestOnBody(index, point, radius);
    if (found.missed()) return;
    if (found.distance < winner.distance) std::swap(found, winner);
    radius = std::min(radius, winner.distance + slack);
    if (!found.missed() && found.distance <= radius) rivals.push_back(found);
  });
  const double least = winner.distance;
  for (const Nearest& rival : rivals) {
    const double tolerance = roundingTolerance(maxAbs(point) + parts_[rival.body].magnitude);
    if (rival.distance - tolerance <= least && rival.body < winner.body) winner = rival;
  }
  return winner;
}

void SceneIndex::prepareInteriors(JobControl& control) const {
  interiorsReady_.get(control, [&] {
    for (const Part& part : parts_) {
      if (part.mesh != nullptr) part.mesh->prepareInterior(control);
    }
    return true;
  });
}

bool SceneIndex::bodyContains(uint32_t index, const Vec3& point) const {
  const Part& part = parts_[index];
  const Body& body = scene_->body(index);
  const Vec3 local = part.moved ? body.transform.toLocalPoint(point) : point;
  const double tolerance = roundingTolerance(maxAbs(point) + part.magnitude);
  if (part.mesh != nullptr) return part.mesh->contains(local, tolerance);
  return visitAnalytic(body.shape, [&](const auto& shape) { return protrusion(shape, local); }) <= tolerance;
}

bool SceneIndex::contains(const Vec3& point) const {
  if (parts_.size() == 1) return bodyContains(0, point);
  double radius = 0;
  tree_.forEachNear(point, radius, [&](uint32_t index) {
    if (bodyContains(index, point)) radius = -1;
  });
  return radius < 0;
}

Region SceneIndex::classify(const Vec3& center, double radius) const {
  const double reach = radius + 8 * roundingTolerance(maxAbs(center) + radius + magnitude_);
  double search = reach;
  Region region = Region::Outside;
  tree_.forEachNear(center, search, [&](uint32_t index) {
    const Body& body = scene_->body(index);
    const Vec3 local = body.transform.toLocalPoint(center);
    const auto clearance = [&](const auto& shape) { return std::abs(protrusion(shape, local)); };
    const MeshIndex* mesh = parts_[index].mesh;
    if (mesh != nullptr ? !mesh->isUniform(local, reach) : visitAnalytic(body.shape, clearance) <= reach) {
      region = Region::Mixed;
    } else if (bodyContains(index, center)) {
      region = Region::Inside;
      search = -1;
    }
  });
  return region;
}

const CellGrid& SceneIndex::cells(JobControl& control) const {
  return cells_.get(control, [&] {
    const Bounds bounds = parts_.empty() ? Bounds{{}, {}} : scene_->bounds();
    return CellGrid(
        bounds, [&](const Vec3& center, double radius) { return classify(center, radius); }, control);
  });
}

}  // namespace rayfacet
