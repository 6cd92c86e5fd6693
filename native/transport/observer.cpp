#include "transport/observer.hpp"

#include <algorithm>

#include "transport/box_fold.hpp"
#include "transport/convex.hpp"
#include "transport/tessellation.hpp"

namespace rayfacet::transport {

void Observer::sawBoundary(Photon& photon, std::span<const Meeting> meetings, const Crossing* decider, Action action) {
  for (const auto& [crossing, facet] : meetings) {
    const uint32_t index = model_.elements[crossing->element].firstFacet + facet;
    ++photon.facetHits[index][slotOf(action, crossing->entering)];
  }
  if (action == Action::Absorb || action == Action::Collect) {
    record(photon, decider->element, *recorderEventOf(action, decider->entering), decider, meetings);
    return;
  }
  const bool passes = action == Action::Transmit;
  for (const Crossing& crossing : photon.boundary.crossings) {
    const auto event = recorderEventOf(action, crossing.entering);
    if (!crossing.visible || !event) continue;
    record(photon, crossing.element, *event, &crossing, meetings);
    if (crossing.element == kRoot) record(photon, kRoot, RecorderEvent::Exited, &crossing, meetings);
  }

  const bool partsMedia = decider != nullptr && photon.boundary.beyond != photon.medium;
  const uint32_t previous = photon.lastInterface.element;
  if (!model_.elements[photon.medium].isSimple && partsMedia && previous != kNone && previous != decider->element) {
    lookForGap(photon, *decider);
  }
  photon.lastInterface.element = kNone;
  if (partsMedia && passes) {
    photon.lastInterface = {decider->element, decider->face, decider->normal, decider->tolerance,
                            photon.enclosures.depthIn(photon.boundary.beyond) == 0 && photon.boundary.beyond != kRoot};
  }
  if (decider == nullptr) return;
  photon.met = true;
  photon.penetrated = photon.penetrated || passes || !decider->entering;
}

// The photon has come straight from one solid's face to another's. Was it meant to find them touching?
void Observer::lookForGap(const Photon& photon, const Crossing& crossing) {
  constexpr double kTolerances = 10;
  constexpr double kSags = 2;  // sagOf() is an estimate
  constexpr double kFacingCosine = 0.9;
  constexpr size_t kMostGaps = 1024;
  const LastInterface& last = photon.lastInterface;
  const auto& crossings = photon.boundary.crossings;
  // A layer that lies between the two faces of one solid is a film, not a gap.
  const auto boundsFilm = [&](const Crossing& other) { return other.element == photon.medium; };
  const bool isFilm = last.entersSolid && std::any_of(crossings.begin(), crossings.end(), boundsFilm);
  if (isFilm || dot(last.normal, crossing.normal) < kFacingCosine) {
    return;
  }
  const auto pair = std::minmax(last.element, crossing.element);
  const double width = photon.boundary.first * crossing.cosine;
  double explained = kTolerances * (last.tolerance + crossing.tolerance);
  for (const auto& [index, face] : {std::pair(last.element, last.face), std::pair(crossing.element, crossing.face)}) {
    const TriangleMesh* mesh = model_.elements[index].mesh;
    if (mesh == nullptr) continue;
    const auto [a, b, c] = mesh->triangle(face);
    // No sag comes near the size of its face.
    if (width < maxAbs(b - a) + maxAbs(c - a) && !tally_.narrowGaps.contains(pair)) {
      explained += kSags * sagOf(*mesh, face);
    }
  }
  if (width > explained) return;
  tally_.narrowGaps.insert(pair);
  if (tally_.narrowGaps.size() > kMostGaps) tally_.narrowGaps.erase(std::prev(tally_.narrowGaps.end()));
}

// Only counters lie on the walls that a fold reflects from.
void Observer::countWallHits(Photon& photon, const Element& element) const {
  for (uint32_t face = 0; face < Box::kFaces; ++face) {
    const auto hits = static_cast<uint32_t>(least(std::exchange(photon.wallHits[face], 0), model_.maxEvents));
    if (hits == 0) continue;
    for (const uint32_t facet : element.surface->candidates(face)) {
      if (!element.surface->facets[facet].seesInside) continue;
      photon.facetHits[element.firstFacet + facet][slotOf(Action::Reflect, false)] += hits;
    }
  }
}

// Retraces a fold wall by wall. The photon itself takes the fold, so keeping its path changes no result.
void Observer::logFold(const Trail& photon, uint32_t box, double n1, double n2, double distance,
                       double eventsLeft) const {
  const Element& element = model_.elements[box];
  const Box& shape = std::get<Box>(element.shape);
  Ray ray = element.toLocalRay(photon.ray);
  auto reflections = static_cast<uint32_t>(
      least(foldInBox(shape, element.plainAxes, ray, n1, n2, distance, eventsLeft).events(), model_.maxEvents));
  double duration = photon.duration(model_);
  for (; reflections > 0 && hasRoom(*photon.path); --reflections) {
    const Exit wall = exitFrom(shape, ray);
    const auto face = static_cast<int>(wall.face);
    ray.origin = ray.at(wall.t);
    ray.direction[face / 2] *= -1;
    duration += wall.t * n1 * model_.secondsPerLength;
    const auto facets = element.surface->candidates(face);
    const auto counter = std::find_if(facets.begin(), facets.end(),
                                      [&](uint32_t facet) { return element.surface->facets[facet].seesInside; });
    addToPath(*photon.path, {static_cast<uint8_t>(PathEvent::Reflected), element.toWorldRay(ray), photon.wavelength,
                             duration, box, counter == facets.end() ? kNone : *counter, kNone});
  }
  photon.path->omitted += reflections;
}

void Observer::addToPath(Path& path, const PathPoint& point) const {
  if (hasRoom(path) || point.event < static_cast<uint8_t>(Fate::Count)) {
    path.points.push_back(point);
  } else {
    ++path.omitted;
  }
}

}  // namespace rayfacet::transport
