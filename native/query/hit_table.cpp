#include "query/hit_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <variant>

namespace rayfacet {
namespace {

constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();

// In the body's frame. The point is put back on the surface, which a long ray's rounding would carry it off.
struct Place {
  Vec3 point{kNaN, kNaN, kNaN};
  Vec3 normal{kNaN, kNaN, kNaN};
  std::array<double, 2> uv{kNaN, kNaN};
};

double shareOf(double coordinate, double half) { return std::clamp(0.5 + coordinate / (2 * half), 0.0, 1.0); }
double azimuthShare(const Vec3& p) { return shareOf(std::atan2(p.y + 0.0, p.x + 0.0), std::numbers::pi); }

Place placeOn(const Box& box, const Hit& hit, Vec3 p) {
  const int face = static_cast<int>(hit.face);
  const int axis = face / 2;
  const Vec3 normal = outwardNormal(box, face, p);
  p = max(min(p, box.half), -box.half);
  p[axis] = normal[axis] * box.half[axis];
  const int first = axis == 0 ? 1 : 0;
  const int second = axis == 2 ? 1 : 2;
  return {p, normal, {shareOf(p[first], box.half[first]), shareOf(p[second], box.half[second])}};
}

Place placeOn(const Sphere& sphere, const Hit& /*hit*/, const Vec3& p) {
  const Vec3 normal = normalize(p);
  const double polar = std::atan2(length({p.x, p.y, 0}), p.z);
  return {normal * sphere.radius, normal, {azimuthShare(p), polar / std::numbers::pi}};
}

Place placeOn(const Cylinder& cylinder, const Hit& hit, const Vec3& p) {
  const auto& [radius, half] = cylinder;
  const Vec3 normal = outwardNormal(cylinder, static_cast<int>(hit.face), p);
  if (hit.face != Cylinder::kSide) {
    return {{p.x, p.y, normal.z * half}, normal, {shareOf(p.x, radius), shareOf(p.y, radius)}};
  }
  const Vec3 point{normal.x * radius, normal.y * radius, std::clamp(p.z, -half, half)};
  return {point, normal, {azimuthShare(p), shareOf(p.z, half)}};
}

Place placeOn(const MeshPointer& mesh, const Hit& hit, const Vec3& /*p*/) {
  const Triangle t = mesh->triangle(hit.face);
  const Vec3 point =
      hit.type == HitType::Vertex ? t[hit.feature] : t[0] + ((t[1] - t[0]) * hit.u + (t[2] - t[0]) * hit.v);
  const Vec3 normal = areaNormal(t);
  return {point, normal / length(normal), {hit.u, hit.v}};
}

Place worldPlace(const Body& body, const Ray& ray, const Hit& hit) {
  const Vec3 near = body.transform.toLocalRay(ray).at(hit.distance);
  const Place local = std::visit([&](const auto& shape) { return placeOn(shape, hit, near); }, body.shape);
  return {body.transform.toWorldPoint(local.point), body.transform.toWorldVector(local.normal), local.uv};
}

int32_t featureOf(const Body& body, const Hit& hit) {
  if (hit.type == HitType::Face) return static_cast<int32_t>(hit.face);
  const TriangleMesh* mesh = meshOf(body.shape);
  if (mesh == nullptr || hit.type == HitType::Edge) return hit.feature;
  return static_cast<int32_t>(mesh->face(hit.face)[hit.feature]);
}

// Adding 0 turns -0 into 0.
void put(std::span<double> column, size_t slot, const Vec3& value) {
  if (column.empty()) return;
  for (int axis = 0; axis < 3; ++axis) column[3 * slot + axis] = value[axis] + 0.0;
}

}  // namespace

void HitTable::writeDetails(size_t slot, const SceneGeometry& scene, const Ray& ray, const Hit& hit) const {
  if (!featureId.empty()) featureId[slot] = hit.missed() ? -1 : featureOf(scene.body(hit.body), hit);
  if (point.empty() && normal.empty() && uv.empty()) return;
  const Place place = hit.missed() ? Place{} : worldPlace(scene.body(hit.body), ray, hit);
  put(point, slot, place.point);
  put(normal, slot, place.normal);
  if (!uv.empty()) std::ranges::copy(place.uv, &uv[2 * slot]);
}

}  // namespace rayfacet
