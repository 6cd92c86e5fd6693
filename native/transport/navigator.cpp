#include "transport/navigator.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "transport/probe.hpp"

namespace rayfacet::transport {
namespace {

// At a slighter angle to a surface than this, distances along the ray say nothing of distances from the surface.
constexpr double kGrazing = 1e-3;

double heightBetween(const Crossing& earlier, const Crossing& later) {
  return (later.t - earlier.t) * std::max(earlier.cosine, later.cosine);
}

}  // namespace

// Every crossing of one element from a little behind the ray's origin onwards.
void Navigator::gatherAround(const Ray& ray, uint32_t index, double behind) {
  const Element& element = model_.elements[index];
  const Ray local = element.toLocalRay(ray);
  const auto gather = [&]<class T>(const T& shape) {
    if constexpr (std::is_same_v<T, MeshPointer>) {
      const ShearedRay sheared(local);
      double endless = kInfinity;
      shape->forEachCandidate(local, sheared, -behind, endless, [&](uint32_t face) {
        const Triangle projected = sheared.project(shape->triangle(face));
        const int side = crossingOf(projected);
        if (side == 0) return;
        TriangleHit hit = interpolateHit(projected, edgeFunctions(projected));
        hit.backFace = side > 0;
        found_.push_back(meshCrossing(model_, index, local, face, hit));
      });
    } else {
      const Chord inside = chord(shape, local);
      if (inside.missed()) return;
      for (const auto& [t, face, entering] :
           {std::tuple(inside.entry, inside.entryFace, true), std::tuple(inside.exit, inside.exitFace, false)}) {
        found_.push_back(makeCrossing(element, index, local.direction, t, face, outwardNormal(shape, face, local.at(t)),
                                      entering, model_.tolerance(element)));
      }
    }
  };
  std::visit(gather, element.shape);
}

// A photon is inside whatever its line still has to leave.
bool Navigator::place(Photon& photon) {
  const double slack = roundingTolerance(maxAbs(photon.ray.origin));
  const double reach = 4 * (model_.largestTolerance + slack) / kGrazing;
  found_.clear();
  double ahead = reach;
  model_.forEachElementAlong(photon.ray, -reach, ahead,
                             [&](uint32_t index) { gatherAround(photon.ray, index, reach); });
  if (model_.isBounded()) gatherAround(photon.ray, kRoot, reach);

  const auto doubt = [&](const Crossing& crossing) {
    return 2 * (crossing.tolerance + slack) / std::max(crossing.cosine, kGrazing);
  };
  double back = 0;
  for (const Crossing& crossing : found_) {
    if (crossing.element != kRoot && std::abs(crossing.t) <= doubt(crossing))
      back = std::max(back, 2 * doubt(crossing));
  }
  int32_t depthInRoot = 0;
  for (const Crossing& crossing : found_) {
    if (crossing.element == kRoot) {
      // A light on the root's surface counts as within it.
      if (crossing.t > crossing.winding * doubt(crossing)) depthInRoot -= crossing.winding;
    } else if (crossing.t > -back && model_.elements[crossing.element].hasInside()) {
      photon.enclosures.cross(crossing.element, -crossing.winding);
    }
  }
  photon.ray.origin = photon.ray.at(-back);
  return depthInRoot != 0 || !model_.isBounded();
}

// A unit vector across the ray, from where it meets a face towards the middle of that face.
Vec3 Navigator::awayFromEdges(const Photon& photon, const Ray& ray, const Crossing& crossing) const {
  constexpr double kEdgeOn = 1e-9;
  if (crossing.cosine < kEdgeOn) {
    const bool inside = crossing.element == kRoot || photon.enclosures.depthIn(crossing.element) != 0;
    return inside == crossing.entering ? -crossing.normal : crossing.normal;
  }
  const Element& element = model_.elements[crossing.element];
  const auto [a, b, c] = element.mesh->triangle(crossing.face);
  const Vec3 point = element.toLocalPoint(ray.at(crossing.t));
  const Vec3 toIncentre =
      element.toWorldVector((a - point) * length(b - c) + (b - point) * length(c - a) + (c - point) * length(a - b));
  const Vec3 across = toIncentre - ray.direction * dot(toIncentre, ray.direction);
  return length(across) > 0 ? normalize(across) : basisAround(ray.direction).u;
}

// Takes the nearest crossing and those that touch it, one for each element.
void Navigator::group(Boundary& boundary) {
  std::sort(found_.begin(), found_.end(), [](const Crossing& a, const Crossing& b) {
    return std::tuple(a.t, a.element, !a.entering, a.face) < std::tuple(b.t, b.element, !b.entering, b.face);
  });
  auto& members = boundary.crossings;
  members.push_back(found_.front());
  boundary.first = boundary.last = found_.front().t;
  for (size_t i = 1; i < found_.size(); ++i) {
    const Crossing& next = found_[i];
    if (heightBetween(found_[i - 1], next) > found_[i - 1].tolerance + next.tolerance) return;
    const auto same = std::find_if(members.begin(), members.end(),
                                   [&](const Crossing& member) { return member.element == next.element; });
    if (same == members.end()) {
      members.push_back(next);
    } else {
      // Two parts of one solid may touch, but the two sides of a thin one stay apart.
      const Element& element = model_.elements[next.element];
      const bool reenters = element.medium != nullptr && same->winding < 0 && next.entering;
      const bool coincides = heightBetween(*same, next) <= element.rounding + boundary.slack;
      if (element.mesh == nullptr || !(reenters || coincides)) return;
      same->winding += next.winding;
      // Of a sheet with a face for each side, light meets the one that looks towards it.
      if (!element.hasInside() && next.entering && !same->entering) *same = next;
    }
    boundary.last = next.t;
  }
}

bool Navigator::reachNearestOfAll(Photon& photon) {
  constexpr int kNudges = 3;
  Boundary& boundary = photon.boundary;
  boundary.slack = roundingTolerance(maxAbs(photon.ray.origin));
  Ray ray = photon.ray;
  // A photon that stopped on an edge could not tell which side of the next face it was on. So a ray that comes within
  // rounding of one is moved aside by a few roundings more.
  for (int attempt = 0;; ++attempt) {
    Probe probe(model_, photon, ray, boundary.slack, found_);
    probe.gather();
    const Crossing* edgeHit = probe.edgeHitBefore(probe.limit());
    if (edgeHit == nullptr || attempt == kNudges) break;
    const double step = 4 * (model_.elements[edgeHit->element].rounding + boundary.slack);
    ray.origin = ray.origin + awayFromEdges(photon, ray, *edgeHit) * step;
    boundary.slack += step;
  }
  if (found_.empty()) return false;

  boundary.crossings.clear();
  if (found_.size() == 1) {
    boundary.crossings.push_back(found_.front());
    boundary.first = boundary.last = found_.front().t;
  } else {
    group(boundary);
  }
  if (boundary.first > photon.flight) return false;
  photon.ray.origin = ray.origin;
  photon.advance(boundary.first);
  settle(photon);
  return true;
}

void Navigator::settle(Photon& photon) const {
  Boundary& boundary = photon.boundary;
  auto& crossings = boundary.crossings;
  boundary.leavesRoot = false;
  uint32_t entered = kRoot;
  for (Crossing& crossing : crossings) {
    const Element& element = model_.elements[crossing.element];
    if (crossing.element == kRoot) {
      boundary.leavesRoot = true;
    } else if (element.hasInside()) {
      const int32_t depth = photon.enclosures.depthIn(crossing.element);
      crossing.entering = depth == 0;
      crossing.visible = crossing.entering != (depth + crossing.winding == 0);
      if (crossing.visible && crossing.entering && element.medium != nullptr) {
        entered = std::max(entered, crossing.element);
      }
    }
  }

  uint32_t around = kRoot;  // the foremost solid that holds the photon on both sides
  for (const auto& entry : photon.enclosures.entries()) {
    if (entry.element < around || model_.elements[entry.element].medium == nullptr) continue;
    const auto leaves = [&](const Crossing& crossing) { return crossing.element == entry.element && crossing.visible; };
    if (std::none_of(crossings.begin(), crossings.end(), leaves)) around = entry.element;
  }
  boundary.beyond = std::max(around, entered);
  for (Crossing& crossing : crossings) {
    const bool isSolid = crossing.element != kRoot && model_.elements[crossing.element].medium != nullptr;
    if (isSolid && crossing.element < around) crossing.visible = false;
  }
  if (crossings.size() == 1) return;

  // Those being left, innermost first; then those being entered, outermost first.
  const auto turn = [](const Crossing& crossing) {
    return crossing.entering ? int64_t{crossing.element} : -int64_t{crossing.element};
  };
  std::sort(crossings.begin(), crossings.end(),
            [&](const Crossing& a, const Crossing& b) { return turn(a) < turn(b); });
}

void Navigator::leaveBoundary(Photon& photon, bool passes, const Vec3& direction) const {
  const Boundary& boundary = photon.boundary;
  if (passes && boundary.last > boundary.first) photon.advance(boundary.last - boundary.first);
  photon.ray.direction = direction;

  photon.departed = kNone;
  // In a corner, the photon is still on the faces that it met last.
  std::erase_if(photon.contacts, [&](const Contact& contact) {
    const auto replaces = [&](const Crossing& crossing) { return crossing.element == contact.element; };
    return boundary.first > contact.reach ||
           std::any_of(boundary.crossings.begin(), boundary.crossings.end(), replaces);
  });
  for (const Crossing& crossing : boundary.crossings) {
    if (crossing.element == kRoot) continue;
    const Element& element = model_.elements[crossing.element];
    if (passes && element.hasInside()) photon.enclosures.cross(crossing.element, crossing.winding);
    const Vec3 side = passes ? -crossing.normal : crossing.normal;
    const bool isConvex = element.mesh == nullptr || !element.hull.empty();
    if (!isConvex) {
      photon.contacts.push_back({crossing.element, crossing.face, side, element.rounding + boundary.slack});
    } else if (boundary.crossings.size() == 1) {
      photon.departed = passes == crossing.entering ? kNone : crossing.element;
    }
  }
}

bool Navigator::hasStrayed(const Photon& photon) const {
  const auto isOutside = [&](uint32_t index) {
    const Element& element = model_.elements[index];
    if (element.mesh == nullptr) return false;
    const Bounds& box = model_.geometry->bodyBounds(element.body);
    const Vec3 beyond = max(box.lower - photon.ray.origin, photon.ray.origin - box.upper);
    return !(std::max({beyond.x, beyond.y, beyond.z}) <=
             4 * (model_.largestTolerance + photon.boundary.slack) / kGrazing);
  };
  const auto& held = photon.enclosures.entries();
  return isOutside(kRoot) ||
         std::any_of(held.begin(), held.end(), [&](auto entry) { return isOutside(entry.element); });
}

}  // namespace rayfacet::transport
