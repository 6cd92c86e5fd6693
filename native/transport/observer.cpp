#include "transport/observer.hpp"

#include <algorithm>
#include <bit>

#include "transport/convex.hpp"
#include "transport/tessellation.hpp"

namespace rayfacet::transport {
namespace {

Outcome outcomeOf(Action action, bool entering) {
  if (action == Action::Transmit) return entering ? Outcome::Entered : Outcome::Escaped;
  if (action == Action::Reflect) return Outcome::Reflected;
  return action == Action::Absorb ? Outcome::Absorbed : Outcome::Collected;
}

}  // namespace

void Observer::sawBoundary(Photon& photon, std::span<const Meeting> meetings, const Crossing* decider, Action action) {
  for (const auto& [crossing, facet] : meetings) {
    const uint32_t index = model_.elements[crossing->element].firstFacet + facet;
    tally_.countHits(photon, index, crossing->entering, outcomeOf(action, crossing->entering), 1);
  }
  if (action == Action::Absorb || action == Action::Collect) {
    const RecorderEvent event = action == Action::Absorb ? RecorderEvent::Absorbed : RecorderEvent::Collected;
    record(photon, decider->element, event, decider, meetings);
    return;
  }
  const bool passes = action == Action::Transmit;
  for (const Crossing& crossing : photon.boundary.crossings) {
    if (!crossing.visible || !(passes || crossing.entering)) continue;
    const RecorderEvent passage = crossing.entering ? RecorderEvent::Entered : RecorderEvent::Escaped;
    record(photon, crossing.element, passes ? passage : RecorderEvent::Reflected, &crossing, meetings);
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

void Observer::recordIn(std::span<const uint32_t> recorders, Photon& photon, uint32_t element, const Crossing* crossing,
                        std::span<const Meeting> meetings) {
  const Element& place = model_.elements[element];
  SurfacePoint at{};
  if (place.recordsPlaces) {
    at = crossing == nullptr ? SurfacePoint{place.toLocalPoint(photon.ray.origin), {}, 0}
                             : place.surfacePoint(crossing->face, photon.ray.origin);
  }
  const auto accepts = [&](const Recorder& recorder) {
    if (recorder.source != kNone && recorder.source != photon.source) return false;
    if (recorder.emitter != kNone && recorder.emitter != photon.emitter) return false;
    if (recorder.normal) {
      // A box's recorders have been sorted by face already.
      return crossing != nullptr &&
             (std::holds_alternative<Box>(place.shape) || dot(*recorder.normal, at.normal) >= recorder.leastCosine);
    }
    return recorder.facet == kNone || std::any_of(meetings.begin(), meetings.end(), [&](const Meeting& meeting) {
             return meeting.crossing == crossing && meeting.facet == recorder.facet;
           });
  };

  for (const uint32_t index : recorders) {
    const Recorder& recorder = model_.recorders[index];
    if (!accepts(recorder)) continue;
    RecorderTally& tally = tally_.recorders[index];
    uint32_t& own = photon.recorderCounts[index];
    tally.crossings.add(own, 1);
    if (own > 1) continue;

    ++tally.photons;
    // A recorder that also counts absorption in the volume has no angle for any of its photons.
    const bool hasAngle = crossing != nullptr && (recorder.event != RecorderEvent::Absorbed || recorder.wantsSurface());
    const Observation seen{photon.wavelength,
                           hasAngle ? arcCosine(crossing->cosine) : kNaN,
                           photon.duration(model_),
                           photon.pathLength,
                           at.point.x,
                           at.point.y,
                           at.point.z};
    for (size_t i = 0; i < kMeans; ++i) {
      if (hasAngle || i != static_cast<size_t>(Quantity::Angle)) tally.quantities[i].add(seen[i]);
    }
    for (const Histogram& histogram : recorder.histograms) {
      if (const auto bin = histogram.binOf(seen)) bins_->increment(*bin);
    }
  }
}

// Only counters lie on the walls that a fold reflects from.
void Observer::countWallHits(Photon& photon, const Element& element) {
  unsigned faces = 0;
  for (unsigned face = 0; face < Box::kFaces; ++face) faces |= static_cast<unsigned>(photon.wallHits[face] > 0) << face;
  for (; faces != 0; faces &= faces - 1) {
    const auto face = static_cast<uint32_t>(std::countr_zero(faces));
    for (const uint32_t facet : element.surface->candidates(face)) {
      if (!element.surface->facets[facet].seesInside) continue;
      tally_.countHits(photon, element.firstFacet + facet, false, Outcome::Reflected, photon.wallHits[face]);
    }
  }
  photon.wallHits = {};
}

// Retraces a fold wall by wall. The photon itself takes the fold, so keeping its path changes no result.
void Observer::logReflections(const Photon& photon, uint32_t reflections) const {
  const Element& element = model_.elements[photon.medium];
  Ray ray = element.toLocalRay(photon.ray);
  double duration = photon.duration(model_);
  for (; reflections > 0 && hasRoom(*photon.path); --reflections) {
    const Exit wall = exitFrom(std::get<Box>(element.shape), ray);
    ray.origin = ray.at(wall.t);
    ray.direction[wall.face / 2] *= -1;
    duration += wall.t * photon.refractiveIndex * model_.secondsPerLength;
    const auto facets = element.surface->candidates(wall.face);
    const auto counter = std::find_if(facets.begin(), facets.end(),
                                      [&](uint32_t facet) { return element.surface->facets[facet].seesInside; });
    addToPath(*photon.path, {static_cast<uint8_t>(PathEvent::Reflected), element.toWorldRay(ray), photon.wavelength,
                             duration, photon.medium, counter == facets.end() ? kNone : *counter, kNone});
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
