// Launching, flight and collisions.
#include "transport/walker.hpp"

#include <algorithm>
#include <string>

#include "core/error.hpp"
#include "transport/box_fold.hpp"

namespace rayfacet::transport {
namespace {

// Nothing can turn the photon back from the root's surface.
bool isFinal(const Photon& photon) { return photon.boundary.leavesRoot && photon.boundary.crossings.size() == 1; }

}  // namespace

Walker::Walker(const Model& model, Observer& observer, size_t capacity)
    : model_(model), navigator_(model), observer_(observer), photons_(capacity), nextStages_(capacity) {
  for (Queue& each : queues_) each.slots.resize(capacity);
  for (Photon& photon : photons_) queue(Stage::Ended).push(&photon);
}

void Walker::launch(uint64_t seed, const Supply::Ticket& ticket) {
  Queue& vacant = queue(Stage::Ended);
  Photon& photon = *vacant.slots[--vacant.size];
  // The light draws first, so that nothing else in the scene changes what it launches.
  photon.random = Random(seed, ticket.index);
  auto source = model_.sources.begin();
  if (model_.sources.size() > 1) {
    source = std::upper_bound(source, model_.sources.end() - 1, photon.random.uniform(),
                              [](double u, const Source& other) { return u < other.shareUpToHere; });
  }
  const size_t sourceIndex = source - model_.sources.begin();
  ++observer_.tally().launched[sourceIndex];
  photon.wavelength =
      source->spectrum == nullptr ? source->wavelength : source->spectrum->sample(photon.random.uniform());
  photon.ray = source->sampleRay(photon.random);

  photon.pathLength = photon.pathInMedium = photon.opticalPath = photon.delay = 0;
  photon.events = 0;
  photon.source = photon.emitter = source->name;
  photon.excited = photon.met = photon.penetrated = false;
  photon.departed = photon.lastInterface.element = kNone;
  photon.enclosures.clear();
  photon.contacts.clear();
  photon.facetHits.clear();
  photon.mediumPaths.clear();
  photon.begin(ticket.path);
  // The light stands in for the element.
  observer_.log(photon, PathEvent::Launched, {static_cast<uint32_t>(sourceIndex)});

  if (source->isEnclosed) {
    for (const uint32_t element : source->enclosures) photon.enclosures.cross(element, 1);
  } else if (!navigator_.place(photon)) {
    const Vec3& p = photon.ray.origin;
    throw Error("INVALID_SCENE", "The light \"" + source->label +
                                     "\" starts a photon outside the root's geometry, at (" + std::to_string(p.x) +
                                     ", " + std::to_string(p.y) + ", " + std::to_string(p.z) +
                                     "). Make the root larger, or give it no geometry.");
  }
  photon.medium = navigator_.mediumOf(photon);
  renewOptics(photon);
  queue(flightStage(photon)).push(&photon);
}

void Walker::resume() {
  for (Photon* photon : queue(Stage::Asking).photons()) queue(Stage::Boundary).push(photon);
  parked_.clear();
  queue(Stage::Asking).size = 0;
}

// Sorting the photons afterwards keeps one photon's outcome from holding up the next.
template <Walker::Stage (Walker::*step)(Photon&)>
void Walker::process(Stage stage) {
  const auto batch = queue(stage).photons();
  Stage* next = nextStages_.data();
  for (size_t i = 0; i < batch.size(); ++i) next[i] = (this->*step)(*batch[i]);
  queue(stage).size = 0;
  for (size_t i = 0; i < batch.size(); ++i) queue(next[i]).push(batch[i]);
}

void Walker::sweep(Supply& supply) {
  while (queue(Stage::Ended).size > 0 && supply.offers()) launch(supply.seed(), supply.take());
  process<&Walker::travel>(Stage::Travel);
  process<&Walker::fold>(Stage::Fold);
  process<&Walker::reachWall>(Stage::Wall);
  process<&Walker::meetBoundary>(Stage::Boundary);
  process<&Walker::collide>(Stage::Collide);
  process<&Walker::emit>(Stage::Emit);
  process<&Walker::depart>(Stage::Depart);
}

Walker::Stage Walker::travel(Photon& photon) {
  const bool atBoundary = navigator_.reachBoundary(photon);
  if (!atBoundary && photon.flight == kInfinity) {
    if (model_.isBounded() || !photon.enclosures.entries().empty()) return end(photon, Fate::Leaked, {photon.medium});
    return endInMedium(photon, Fate::Exited, RecorderEvent::Exited);
  }
  if (!atBoundary) {
    photon.advance(photon.flight);
    const bool inMesh = model_.elements[photon.medium].mesh != nullptr;
    if (inMesh && navigator_.hasStrayed(photon)) return end(photon, Fate::Leaked, {photon.medium});
    photon.departed = photon.lastInterface.element = kNone;
    photon.contacts.clear();
  }
  if (photon.events++ >= model_.maxEvents && !(atBoundary && isFinal(photon))) {
    return endInMedium(photon, Fate::Killed, RecorderEvent::Killed);
  }
  photon.dialogue.clear();
  return atBoundary ? Stage::Boundary : Stage::Collide;
}

inline Walker::Stage Walker::fold(Photon& photon) {
  const Element& element = model_.elements[photon.medium];
  const double outerIndex = element.outerIndex->at(photon.wavelength);
  const double eventsLeft = model_.maxEvents - photon.events;
  if (photon.path != nullptr) [[unlikely]] {
    observer_.logFold(photon, photon.medium, photon.refractiveIndex, outerIndex, photon.flight, eventsLeft);
  }
  const Ray ray = element.toLocalRay(photon.ray);
  const Fold folded = foldInBox(*std::get_if<Box>(&element.shape), element.plainAxes, ray, photon.refractiveIndex,
                                outerIndex, photon.flight, eventsLeft);
  for (int axis = 0; element.hasFacets && axis < 3; ++axis) {
    const double upper = upperWallHits(ray.direction[axis], folded.reflections[axis]);
    photon.wallHits[2 * axis] += folded.reflections[axis] - upper;
    photon.wallHits[2 * axis + 1] += upper;
  }
  photon.ray = element.toWorldRay(folded.ray);
  photon.spend(folded.distance);
  photon.wall = static_cast<uint32_t>(folded.face);
  photon.events += static_cast<uint32_t>(least(folded.events(), eventsLeft));
  if (folded.cutShort) return Stage::Fold;
  if (photon.events++ >= model_.maxEvents) return endInMedium(photon, Fate::Killed, RecorderEvent::Killed);
  static_assert(static_cast<int>(Stage::Collide) == 0 && static_cast<int>(Stage::Wall) == 1);
  return static_cast<Stage>(folded.atWall);
}

inline Walker::Stage Walker::reachWall(Photon& photon) {
  navigator_.describeWall(photon);
  photon.lastInterface.element = kNone;
  photon.dialogue.clear();
  return Stage::Boundary;
}

inline Walker::Stage Walker::collide(Photon& photon) {
  const Element& element = model_.elements[photon.medium];
  const auto [index, survives] =
      element.medium->collide(photon.wavelength, photon.random.uniform() * photon.attenuation);
  const Component& component = element.medium->components[index];
  photon.component = &component;
  photon.excited |= component.emission != nullptr;
  const double lifetime = survives ? component.lifetime : component.nonradiativeLifetime;
  if (lifetime > 0) photon.delay += lifetime * photon.random.exponential();
  if (survives) return component.emission == nullptr ? Stage::Depart : Stage::Emit;
  ++observer_.tally().absorbedBy[element.firstComponent + index];
  return component.reacts ? endInMedium(photon, Fate::Reacted, RecorderEvent::Reacted, index)
                          : endInMedium(photon, Fate::Absorbed, RecorderEvent::Absorbed, index);
}

inline Walker::Stage Walker::emit(Photon& photon) {
  const double cut = emissionCut(photon.wavelength, model_.emissionGain);
  photon.wavelength = photon.component->emission->sampleAbove(photon.random.uniform(), cut);
  photon.emitter = photon.component->name;
  return Stage::Depart;
}

inline Walker::Stage Walker::depart(Photon& photon) {
  const Component& component = *photon.component;
  photon.ray.direction = component.phase.sample(photon.random, photon.ray.direction);
  renewOptics(photon);
  if (photon.path != nullptr) [[unlikely]] {
    const auto index = static_cast<uint32_t>(&component - model_.elements[photon.medium].medium->components.data());
    const PathEvent event = component.emission == nullptr ? PathEvent::Scattered : PathEvent::Emitted;
    observer_.log(photon, event, {photon.medium, kNone, index});
  }
  return flightStage(photon);
}

void Walker::enterMedium(Photon& photon, uint32_t medium) {
  observer_.closeStay(photon);
  photon.medium = medium;
  renewOptics(photon);
}

Walker::Stage Walker::endInMedium(Photon& photon, Fate fate, RecorderEvent event, uint32_t component) {
  observer_.record(photon, photon.medium, event);
  return end(photon, fate, {photon.medium, kNone, component});
}

Walker::Stage Walker::end(Photon& photon, Fate fate, const Site& site) {
  observer_.closeStay(photon);
  const bool isUntouched = !photon.excited && !photon.penetrated;
  observer_.tally().countEnds(fate, {1, photon.excited, isUntouched && !photon.met, isUntouched && photon.met});
  for (const auto& [facet, hits] : photon.facetHits.entries()) observer_.tally().facets[facet].add(hits);
  for (const auto& [element, length] : photon.mediumPaths.entries()) observer_.tally().addPath(element, length);
  observer_.log(photon, fate, site);
  return Stage::Ended;
}

}  // namespace rayfacet::transport
