#include "query/ray_batch.hpp"

#include <string>
#include <type_traits>
#include <variant>

#include "core/error.hpp"

namespace rayfacet {
namespace {

// What is wrong with a ray, or null.
using Fault = const char*;

uint32_t featureCount(const Shape& shape, Start::On kind) {
  const auto count = [&]<class Held>(const Held& held) -> uint32_t {
    if constexpr (std::is_same_v<Held, MeshPointer>) {
      return kind == Start::On::Face ? held->faceCount() : held->vertexCount();
    } else {
      constexpr uint32_t kVertices = std::is_same_v<Held, Box> ? 8 : 0;
      return kind == Start::On::Face ? Held::kFaces : kVertices;
    }
  };
  return std::visit(count, shape);
}

void load(const RayBatch& batch, size_t ray, RayQuery& query) {
  const auto entry = [&](std::span<const int32_t> list) { return list.empty() ? -1 : list[ray]; };
  query.ray = {batch.origins[ray], batch.directions[ray]};
  query.minDistance = batch.minDistance[ray];
  query.maxDistance = batch.maxDistance[ray];
  query.start = {};
  query.start.body = static_cast<uint32_t>(entry(batch.fromBodies));
  const int32_t face = entry(batch.fromFaces);
  const int32_t vertex = entry(batch.fromVertices);
  if (face != -1) query.start.on = Start::On::Face;
  if (vertex != -1) query.start.on = Start::On::Vertex;
  query.start.index = static_cast<uint32_t>(vertex != -1 ? vertex : face);
}

Fault aimSegment(RayQuery& query) {
  if (!isUsablePoint(query.ray.origin)) return "has a start that is not finite, or lies beyond 1e100";
  if (!isUsablePoint(query.ray.direction)) return "has an end that is not finite, or lies beyond 1e100";
  const Vec3 along = query.ray.direction - query.ray.origin;
  const auto unit = unitVector(along);
  query.ray.direction = unit.value_or(Vec3{0, 0, 1});
  query.maxDistance = unit ? dot(along, *unit) : -1;  // a segment without length meets nothing
  return nullptr;
}

Fault aimRay(RayQuery& query) {
  if (!isUsablePoint(query.ray.origin)) return "has an origin that is not finite, or lies beyond 1e100";
  const auto unit = unitVector(query.ray.direction);
  if (!unit) return query.ray.direction == Vec3{} ? "has a zero direction" : "has a direction that is not finite";
  query.ray.direction = *unit;
  if (!(query.minDistance >= 0)) return "has a minDistance that is negative or NaN";
  if (!(query.maxDistance >= 0)) return "has a maxDistance that is negative or NaN";
  return nullptr;
}

Fault locateStart(const RayBatch& batch, const SceneGeometry& scene, RayQuery& query) {
  Start& start = query.start;
  if (start.on == Start::On::Nothing) return nullptr;
  if (scene.bodies().size() == 1) query.start.body = 0;
  if (query.start.body != kNoBody) {
    if (query.start.body >= scene.bodies().size()) return "starts on a node that the scene does not have";
    if (start.index >= featureCount(scene.body(query.start.body).shape, start.on)) {
      return start.on == Start::On::Face ? "starts on a face that its geometry does not have (see fromFaces)"
                                         : "starts on a vertex that its geometry does not have (see fromVertices)";
    }
  }
  if (start.on == Start::On::Face) start.faces = {&start.index, 1};
  if (batch.origins.isSinglePrecision()) start.radius = singlePrecisionRadius(query.ray.origin);
  return nullptr;
}

Fault complete(const RayBatch& batch, const SceneGeometry& scene, RayQuery& query) {
  const Fault fault = batch.segments ? aimSegment(query) : aimRay(query);
  return fault != nullptr ? fault : locateStart(batch, scene, query);
}

void refuseFirstFault(const RayBatch& batch, const SceneGeometry& scene) {
  RayQuery query;
  for (size_t ray = 0; ray < batch.size(); ++ray) {
    load(batch, ray, query);
    if (const Fault fault = complete(batch, scene, query)) {
      throw Error("INVALID_RAY", (batch.segments ? "Segment " : "Ray ") + std::to_string(ray) + " " + fault);
    }
  }
  throw Error("INVALID_RAY", "The rays changed while they were being read");
}

}  // namespace

void RayBatch::checkLengths() const {
  bool agree = directions.size() == size();
  for (const size_t length :
       {minDistance.each.size(), maxDistance.each.size(), fromFaces.size(), fromVertices.size(), fromBodies.size()}) {
    agree &= length == 0 || length == size();
  }
  if (!agree) throw Error("INVALID_ARGUMENT", "Expected one entry for each ray in every array");
}

void RayBatch::read(const SceneGeometry& scene, std::span<const uint32_t> rays, std::span<RayQuery> queries) const {
  // Loads come first and alone, so that their cache misses overlap.
  for (size_t i = 0; i < rays.size(); ++i) load(*this, rays[i], queries[i]);
  for (RayQuery& query : queries) {
    if (complete(*this, scene, query) != nullptr) refuseFirstFault(*this, scene);
  }
}

}  // namespace rayfacet
