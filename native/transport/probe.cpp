// Crossings of meshes.
#include "transport/probe.hpp"

#include <span>

namespace rayfacet::transport {
namespace {

// Faces this close in cosine count as parallel.
constexpr double kParallel = 1 - 1e-9;

bool isNearEdge(const Triangle& projected, const Vec3& weights, double margin) {
  for (int corner = 0; corner < 3; ++corner) {
    const Vec3 edge = projected[(corner + 1) % 3] - projected[(corner + 2) % 3];
    if (std::abs(weights[corner]) <= margin * (std::abs(edge.x) + std::abs(edge.y))) return true;
  }
  return false;
}

}  // namespace

Crossing meshCrossing(const Model& model, uint32_t index, const Ray& ray, uint32_t face, const TriangleHit& hit) {
  const Element& element = model.elements[index];
  const Triangle corners = element.mesh->triangle(face);
  const Vec3 across = areaNormal(corners);
  const double size = length(across);
  const bool entering = hit.backFace == element.surface->insideOut;
  // A face without area can still be hit, by rounding, and must be counted.
  Vec3 outward = entering ? -ray.direction : ray.direction;
  if (size > 0) outward = across / (element.surface->insideOut ? -size : size);
  const Vec3 reach = max(max(abs(corners[0]), abs(corners[1])), abs(corners[2]));
  Crossing crossing = makeCrossing(element, index, ray.direction, hit.t, face, outward, entering,
                                   model.tolerance(element, outward, reach));
  crossing.u = hit.u;
  crossing.v = hit.v;
  return crossing;
}

// The sign of t means nothing for a face that the photon is on. What the photon knows of its own side decides then.
bool Probe::liesAhead(const Crossing& crossing, const Element& element) const {
  const double height = std::abs(crossing.t) * crossing.cosine;
  for (const Contact& contact : photon_.contacts) {
    if (contact.element != crossing.element || height > contact.reach + slack_) continue;
    if (std::abs(dot(contact.side, crossing.normal)) > kParallel) return dot(contact.side, ray_.direction) < 0;
  }
  if (element.medium == nullptr || height > element.rounding + slack_) {
    // Measured from the photon itself, since the ray may have been moved aside through this very face.
    return crossing.t * crossing.cosine > dot(ray_.origin - photon_.ray.origin, crossing.normal);
  }
  return crossing.entering == (crossing.element != kRoot && photon_.enclosures.depthIn(crossing.element) == 0);
}

void Probe::visit(const MeshPointer& mesh, const Element& element, uint32_t index, const Ray& ray) {
  std::span<const uint32_t> behind;
  for (const Contact& contact : photon_.contacts) {
    if (contact.element == index && dot(contact.side, ray_.direction) > 0) behind = {&contact.face, 1};
  }
  const ShearedRay sheared(ray);
  const double margin = element.rounding + roundingTolerance(maxAbs(ray_.origin));
  const auto test = [&](uint32_t face) {
    const Triangle projected = sheared.project(mesh->triangle(face));
    const int side = crossingOf(projected);
    if (side == 0) return;
    const Vec3 weights = edgeFunctions(projected);
    TriangleHit hit = interpolateHit(projected, weights);
    hit.backFace = side > 0;
    if (!(hit.t <= limit_)) return;
    Crossing crossing = meshCrossing(model_, index, ray, face, hit);
    if ((index == kRoot && crossing.entering) || !liesAhead(crossing, element)) return;

    crossing.tolerance += slack_;
    if (isNearEdge(projected, weights, margin) && edgeHitBefore(crossing.t) == nullptr) edgeHit_ = found_.size();
    offer(crossing);
  };
  const double tolerance = roundingTolerance(maxAbs(ray.origin) + mesh->magnitude());
  mesh->forEachCandidate(ray, sheared, tolerance, behind, -64 * (margin + slack_), limit_, test);
}

}  // namespace rayfacet::transport
