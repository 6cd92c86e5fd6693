// Launching, flight and collisions.
#include "transport/walker.hpp"

#include <algorithm>
#include <string>

#include "core/error.hpp"
#include "transport/probe.hpp"

namespace rayfacet::transport {
namespace {

// Nothing can turn the photon back from the root's surface.
bool isFinal(const Photon& photon) { return photon.boundary.leavesRoot && photon.boundary.crossings.size() == 1; }

}  // namespace

void Walker::launch(Photon& photon, uint64_t seed, uint64_t index, Path* path) {
  // The light draws first, so that nothing else in the scene changes what it launches.
  photon.random = Random(seed, index);
  auto source = model_.sources.begin();
  if (model_.sources.size() > 1) {
    source = std::upper_bound(source, model_.sources.end() - 1, photon.random.uniform(),
                              [](double u, const Source& other) { return u < other.shareUpToHere; });
  }
  const size_t sourceIndex = source - model_.sources.begin();
  ++observer_.tally().launched[sourceIndex];
  photon.wavelength = source->sampleWavelength(photon.random);
  photon.ray = source->sampleRay(photon.random);

  photon.pathLength = photon.pathInMedium = photon.opticalPath = photon.delay = 0;
  photon.events = 0;
  photon.source = photon.emitter = source->name;
  photon.excited = photon.met = photon.penetrated = photon.atBoundary = false;
  photon.departed = photon.lastInterface.element = kNone;
  photon.enclosures.clear();
  photon.contacts.clear();
  photon.facetCounts.clear();
  photon.recorderCounts.clear();
  photon.mediumPaths.clear();
  photon.path = path;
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
}

Walker::Status Walker::walk(Photon& photon, int64_t& steps) {
  Status status = photon.atBoundary ? meetBoundary(photon) : Status::Moving;
  for (; status == Status::Moving && steps > 0; --steps) {
    const Leg leg = travel(photon);
    if (leg == Leg::Unfinished) continue;
    if (leg == Leg::ToNothing) {
      if (model_.isBounded() || !photon.enclosures.entries().empty()) return end(photon, Fate::Leaked, {photon.medium});
      status = endInMedium(photon, Fate::Exited, RecorderEvent::Exited);
    } else if (photon.events++ >= model_.maxEvents && !(leg == Leg::ToBoundary && isFinal(photon))) {
      status = endInMedium(photon, Fate::Killed, RecorderEvent::Killed);
    } else if (leg == Leg::ToCollision) {
      status = collide(photon);
    } else {
      photon.atBoundary = true;
      photon.dialogue.clear();
      status = meetBoundary(photon);
    }
  }
  return status;
}

Walker::Leg Walker::travel(Photon& photon) {
  const Element& element = model_.elements[photon.medium];
  // Each axis may add a reflection to those that a fold aims for.
  constexpr uint32_t kSpareEvents = 8;
  if (element.isolated && photon.events + kSpareEvents < model_.maxEvents) {
    if (const Box* box = std::get_if<Box>(&element.shape)) return travelInBox(photon, element, *box);
  }
  if (navigator_.reachBoundary(photon)) return Leg::ToBoundary;
  if (photon.flight == kInfinity) return Leg::ToNothing;
  photon.advance(photon.flight);
  return element.mesh != nullptr && navigator_.hasStrayed(photon) ? Leg::ToNothing : Leg::ToCollision;
}

Walker::Leg Walker::travelInBox(Photon& photon, const Element& element, const Box& box) {
  const uint32_t outside = navigator_.mediumOf(photon, photon.medium);
  const double outerIndex = model_.elements[outside].medium->refractiveIndex->at(photon.wavelength);
  const Ray start = element.toLocalRay(photon.ray);
  const uint32_t mostReflections = model_.maxEvents - photon.events - 4;
  const Fold fold =
      foldInBox(box, start, element.plainAxes, photon.refractiveIndex, outerIndex, photon.flight, mostReflections);
  const uint32_t reflections = fold.reflections[0] + fold.reflections[1] + fold.reflections[2];
  if (!element.surface->facets.empty()) countReflections(photon, element, start, fold);
  if (photon.path != nullptr) logReflections(photon, element, start, fold);
  const bool collides = fold.distance == photon.flight;
  photon.events += reflections;
  photon.ray = element.toWorldRay(fold.end);
  photon.spend(fold.distance);
  photon.lastInterface.element = kNone;
  photon.penetrated = true;
  if (fold.face < 0) {
    if (collides) return Leg::ToCollision;
    ++photon.events;
    return Leg::Unfinished;
  }

  Boundary& boundary = photon.boundary;
  boundary.crossings.clear();
  boundary.crossings.push_back(makeCrossing(element, photon.medium, fold.end.direction, fold.distance, fold.face,
                                            outwardNormal(box, fold.face, {}), false, model_.tolerance(element)));
  boundary.first = boundary.last = fold.distance;
  boundary.beyond = outside;
  boundary.leavesRoot = false;
  return Leg::ToBoundary;
}

// Only counters lie on the walls that a fold reflects from.
void Walker::countReflections(Photon& photon, const Element& element, const Ray& start, const Fold& fold) {
  for (int axis = 0; axis < 3; ++axis) {
    uint32_t face = 2 * axis + static_cast<uint32_t>(start.direction[axis] > 0);
    for (const uint32_t times : {(fold.reflections[axis] + 1) / 2, fold.reflections[axis] / 2}) {
      if (times == 0) break;
      for (const uint32_t facet : element.surface->candidates(face)) {
        if (!element.surface->facets[facet].seesInside) continue;
        observer_.tally().countHits(photon, element.firstFacet + facet, false, Outcome::Reflected, times);
      }
      face ^= 1U;
    }
  }
}

// Retraces a fold wall by wall. The photon itself takes the fold, so keeping its path changes no result.
void Walker::logReflections(const Photon& photon, const Element& element, Ray ray, const Fold& fold) const {
  const auto& box = std::get<Box>(element.shape);
  double duration = photon.duration(model_);
  uint64_t left = uint64_t{fold.reflections[0]} + fold.reflections[1] + fold.reflections[2];
  for (; left > 0 && observer_.hasRoom(*photon.path); --left) {
    const Exit wall = exitFrom(box, ray);
    ray.origin = ray.at(wall.t);
    ray.direction[wall.face / 2] *= -1;
    duration += wall.t * photon.refractiveIndex * model_.secondsPerLength;
    const auto facets = element.surface->candidates(wall.face);
    const auto counter = std::find_if(facets.begin(), facets.end(),
                                      [&](uint32_t facet) { return element.surface->facets[facet].seesInside; });
    observer_.addToPath(
        *photon.path, {static_cast<uint8_t>(PathEvent::Reflected), element.toWorldRay(ray), photon.wavelength, duration,
                       photon.medium, counter == facets.end() ? kNone : *counter, kNone});
  }
  photon.path->omitted += left;
}

Walker::Status Walker::collide(Photon& photon) {
  const Medium& medium = *model_.elements[photon.medium].medium;
  const auto [index, survives] = medium.collide(photon.wavelength, photon.random.uniform() * photon.attenuation);
  const Component& component = medium.components[index];
  const double lifetime = survives ? component.lifetime : component.nonradiativeLifetime;
  if (lifetime > 0) photon.delay += lifetime * photon.random.exponential();
  photon.excited = photon.excited || component.emission != nullptr;
  if (!survives) {
    ++observer_.tally().absorbedBy[model_.elements[photon.medium].firstComponent + index];
    return component.reacts ? endInMedium(photon, Fate::Reacted, RecorderEvent::Reacted, index)
                            : endInMedium(photon, Fate::Absorbed, RecorderEvent::Absorbed, index);
  }

  photon.departed = photon.lastInterface.element = kNone;
  photon.contacts.clear();
  if (component.emission != nullptr) {
    const double cut = emissionCut(photon.wavelength, model_.emissionGain);
    photon.wavelength = component.emission->sampleAbove(photon.random, cut);
    photon.emitter = component.name;
  }
  renewOptics(photon);
  photon.ray.direction = component.phase.sample(photon.random, photon.ray.direction);
  observer_.log(photon, component.emission == nullptr ? PathEvent::Scattered : PathEvent::Emitted,
                {photon.medium, kNone, static_cast<uint32_t>(index)});
  return Status::Moving;
}

void Walker::enterMedium(Photon& photon, uint32_t medium) const {
  photon.mediumPaths[photon.medium] += std::exchange(photon.pathInMedium, 0);
  photon.medium = medium;
  renewOptics(photon);
}

// Beer and Lambert's law has no memory, so the flight can be drawn afresh whenever the medium or wavelength changes.
void Walker::renewOptics(Photon& photon) const {
  const Medium& medium = *model_.elements[photon.medium].medium;
  photon.refractiveIndex = medium.refractiveIndex->at(photon.wavelength);
  photon.attenuation = medium.attenuation(photon.wavelength);
  photon.flight = photon.attenuation > 0 ? photon.random.exponential() / photon.attenuation : kInfinity;
}

Walker::Status Walker::endInMedium(Photon& photon, Fate fate, RecorderEvent event, uint32_t component) {
  observer_.record(photon, photon.medium, event);
  return end(photon, fate, {photon.medium, kNone, component});
}

Walker::Status Walker::end(Photon& photon, Fate fate, const Site& site) {
  photon.mediumPaths[photon.medium] += photon.pathInMedium;
  observer_.tally().countEnd(photon, fate);
  observer_.log(photon, fate, site);
  return Status::Ended;
}

}  // namespace rayfacet::transport
