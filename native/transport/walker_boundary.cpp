// What happens to a photon at a boundary. Nothing is drawn or counted until every function has been answered.
#include <algorithm>
#include <cmath>
#include <optional>

#include "transport/walker.hpp"

namespace rayfacet::transport {
namespace {

// The nearest face of either medium, where they differ.
const Crossing* interfaceOf(const Photon& photon) {
  const Boundary& boundary = photon.boundary;
  if (boundary.beyond == photon.medium) return nullptr;
  const Crossing* nearest = nullptr;
  for (const Crossing& crossing : boundary.crossings) {
    const bool partsMedia = crossing.element == photon.medium || crossing.element == boundary.beyond;
    if (partsMedia && crossing.element != kRoot && (nearest == nullptr || crossing.t < nearest->t)) nearest = &crossing;
  }
  return nearest;
}

// The facet that acted; or else the interface, or any surface that the photon passed, with its first counter.
std::optional<Site> siteOf(const Boundary& boundary, const Meetings& meetings, const Crossing*& crossing) {
  for (const Crossing& other : boundary.crossings) {
    if (crossing == nullptr && other.visible && other.element != kRoot) crossing = &other;
  }
  if (crossing == nullptr) return std::nullopt;
  return Site{crossing->element, meetings.facetAt(*crossing)};
}

}  // namespace

// False if a function must be asked first.
inline bool Walker::findFacets(Photon& photon) {
  meetings_.clear();
  photon.dialogue.rewind();
  for (const Crossing& crossing : photon.boundary.crossings) {
    const Element& element = model_.elements[crossing.element];
    if (!element.hasFacets || !crossing.visible) continue;
    const Vec3 point = photon.ray.at(crossing.t - photon.boundary.first);
    if (!meetings_.find(element, crossing, point, photon.dialogue)) return false;
  }
  return true;
}

Walker::Stage Walker::park(Photon& photon) {
  parked_.push_back(&photon.dialogue);
  return Stage::Asking;
}

inline Incidence Walker::incidenceAt(const Photon& photon, const Crossing& crossing) const {
  const double beyond = model_.elements[photon.boundary.beyond].medium->refractiveIndex->at(photon.wavelength);
  Incidence in{photon.ray.direction, crossing.normal, crossing.cosine, photon.refractiveIndex, beyond};
  const Element& element = model_.elements[crossing.element];
  if (element.surface->cornerNormals.empty()) return in;

  const Vec3* corners = &element.surface->cornerNormals[size_t{3} * crossing.face];
  const Vec3 blend = corners[0] * (1 - crossing.u - crossing.v) + corners[1] * crossing.u + corners[2] * crossing.v;
  Vec3 normal = normalize(element.toWorldVector(blend));
  if (dot(normal, crossing.normal) < 0) normal = -normal;
  // Near the outline, light can meet a face from behind its smooth normal.
  if (const double cosine = -dot(in.direction, normal); cosine > 0) {
    in.normal = normal;
    in.cosine = std::min(cosine, 1.0);
  }
  return in;
}

Walker::Stage Walker::meetBoundary(Photon& photon) {
  if (!findFacets(photon)) return park(photon);
  const Meeting acting = meetings_.acting;
  const Boundary& boundary = photon.boundary;
  const Crossing* decider = acting.crossing == nullptr ? interfaceOf(photon) : acting.crossing;

  Departure out{Action::Transmit, photon.ray.direction};
  if (decider != nullptr) {
    const Incidence in = incidenceAt(photon, *decider);
    if (acting.crossing == nullptr) {
      out = fresnel(in, photon.random);
    } else {
      const Element& element = model_.elements[decider->element];
      const Kind& kind = element.surface->facets[acting.facet].kind;
      if (!lookUpShares(kind, in, photon.wavelength, photon.dialogue, shares_)) return park(photon);
      out = interact(kind, shares_, in, photon.wavelength, element.transform, photon.random);
    }
    out.direction = keptOnSide(out.direction, out.action == Action::Reflect ? decider->normal : -decider->normal);
  }

  const bool passes = out.action == Action::Transmit;
  const bool exits = passes && boundary.leavesRoot;
  if (exits && model_.hasMeshes && navigator_.hasStrayed(photon)) return end(photon, Fate::Leaked, {photon.medium});
  observer_.sawBoundary(photon, meetings_.all, decider, out.action);
  if (out.action == Action::Absorb || out.action == Action::Collect) {
    const Fate fate = out.action == Action::Absorb ? Fate::AbsorbedAtSurface : Fate::Collected;
    return end(photon, fate, {decider->element, acting.facet});
  }

  if (exits && decider == nullptr && photon.path == nullptr) return end(photon, Fate::Exited, {kRoot});
  navigator_.leaveBoundary(photon, passes, out.direction);
  if (photon.path != nullptr) {
    if (const auto site = siteOf(boundary, meetings_, decider)) {
      observer_.log(photon, pathEventOf(out.action, decider->entering), *site);
    }
  }
  if (exits) return end(photon, Fate::Exited, {kRoot});
  if (passes && boundary.beyond != photon.medium) enterMedium(photon, boundary.beyond);
  return flightStage(photon);
}

}  // namespace rayfacet::transport
