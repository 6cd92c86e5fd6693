// Boundaries of solids that touch nothing, where there is only ever one crossing.
#include "transport/convex.hpp"
#include "transport/navigator.hpp"
#include "transport/probe.hpp"

namespace rayfacet::transport {
namespace {

struct Nearest {
  double t;
  uint32_t element = kNone;
  double face = 0;
  bool entering = false;
};

// Written in place: a copy would have to wait for the stores that it reads.
Crossing& loneCrossing(Boundary& boundary, double t, uint32_t beyond) {
  boundary.crossings.resize(1);
  boundary.first = boundary.last = t;
  boundary.beyond = beyond;
  boundary.leavesRoot = false;
  return boundary.crossings.front();
}

}  // namespace

bool Navigator::reachNearestConvex(Photon& photon) const {
  Nearest nearest{photon.flight};
  for (const uint32_t index : model_.elements[photon.medium].neighbours) {
    // All the others are within the medium's own surface.
    if (index == photon.departed || (index == photon.medium && nearest.element != kNone)) continue;
    const Element& element = model_.elements[index];
    const Ray ray = element.toLocalRay(photon.ray);
    const bool inside = index == photon.medium || photon.enclosures.depthIn(index) != 0;
    visitConvex(element.shape, [&](const auto& shape) {
      if (inside) {
        const Exit exit = exitFrom(shape, ray);
        if (exit.t <= nearest.t) nearest = {exit.t, index, exit.face, false};
      } else if (const Passage through = passageThrough(shape, ray);
                 entersAhead(through, element.rounding) && through.entry <= nearest.t) {
        nearest = {std::max(0.0, through.entry), index, through.entryFace, true};
      }
    });
  }
  if (nearest.element == kNone) return false;

  const auto [t, index, face, entering] = nearest;
  const Element& element = model_.elements[index];
  const Ray ray = element.toLocalRay(photon.ray);
  const Vec3 normal = visitConvex(
      element.shape, [&, face = face, t = t](const auto& shape) { return normalAt(shape, face, ray.at(t)); });
  Crossing& crossing = loneCrossing(photon.boundary, t, photon.medium);
  crossing = makeCrossing(element, index, ray.direction, t, static_cast<uint32_t>(face), normal, entering,
                          model_.tolerance(element));
  photon.advance(t);
  if (index == photon.medium) {
    photon.boundary.beyond = element.surroundings;
    photon.boundary.leavesRoot = index == kRoot;
  } else if (element.medium != nullptr) {
    crossing.visible = index > photon.medium;
    photon.boundary.beyond = std::max(index, photon.medium);
  }
  return true;
}

bool Navigator::reachHull(Photon& photon) const {
  const Element& element = model_.elements[photon.medium];
  const Ray ray = element.toLocalRay(photon.ray);
  const auto [t, side] = exitFrom(element.hull, ray);
  if (!(t <= photon.flight)) return false;
  Crossing& crossing = loneCrossing(photon.boundary, t, element.surroundings);
  crossing = makeCrossing(element, photon.medium, ray.direction, t, side->face, side->normal, false,
                          model_.tolerance(element));
  crossing.winding = -photon.enclosures.depthIn(photon.medium);
  photon.advance(t);
  return true;
}

void Navigator::describeWall(Photon& photon) const {
  const Element& element = model_.elements[photon.medium];
  const Vec3 direction = element.toLocalVector(photon.ray.direction);
  const uint32_t face = photon.wall;
  static constexpr std::array<Vec3, Box::kFaces> kNormals{
      {{-1, 0, 0}, {1, 0, 0}, {0, -1, 0}, {0, 1, 0}, {0, 0, -1}, {0, 0, 1}}};
  loneCrossing(photon.boundary, 0, element.surroundings) =
      makeCrossing(element, photon.medium, direction, 0, face, kNormals[face], false, model_.tolerance(element));
}

}  // namespace rayfacet::transport
