// Launching, flight and collisions.
#include "transport/lane_walker.hpp"

#include <algorithm>
#include <utility>

namespace rayfacet::transport {

void LaneWalker::CurveRow::follow(const Curve& curve) {
  if (curve.isConstant()) {
    values.fill(curve.at(0));
  } else {
    varying = &curve;
  }
}

void LaneWalker::CurveRow::lookUp(Mask mask, const Row& wavelength) {
  if (varying != nullptr) forEachLane(mask, [&](size_t lane) { values[lane] = varying->at(wavelength[lane]); });
}

LaneWalker::LaneWalker(const Model& model, Observer& observer)
    : model_(model), observer_(observer), regions_(model.elements.size()) {
  // A stream of zeros would never leave a loop of rejections.
  lanes_.start(kAllLanes, 0, indices_);
  for (uint32_t index = 0; index < regions_.size(); ++index) {
    Region& region = regions_[index];
    const Element& element = model.elements[index];
    region.element = &element;
    region.index = index;
    region.patches = patchesOf(element);
    if (element.medium == nullptr) continue;
    region.refractiveIndex.follow(*element.medium->refractiveIndex);
    for (const Component& part : element.medium->components)
      region.coefficients.emplace_back().follow(*part.coefficient);
    if (element.hasFacets && element.plainFaces() != 0) region.wallHits.resize(1);
  }
}

// It ends with the questions, so that a photon that has been answered loses no turn.
void LaneWalker::sweep(Supply& supply) {
  consultFacets(std::exchange(answered_, 0));
  crossBoundaries();
  for (Region& region : regions_) collide(region, colliding_ & region.medium);
  settleAccounts();
  launch(supply);
  findMedia();
  renewOptics();
  fly();
  settleAccounts();
}

void LaneWalker::resume() {
  answered_ |= std::exchange(asking_, 0);
  parked_.clear();
}

void LaneWalker::launch(Supply& supply) {
  Mask fresh = 0;
  for (Mask vacant = ~underWay_; vacant != 0 && supply.offers(); vacant &= vacant - 1) {
    const auto lane = static_cast<size_t>(std::countr_zero(vacant));
    const auto [index, path] = supply.take();
    indices_[lane] = index;
    riders_[lane].begin(path);
    fresh |= kLaneBits[lane];
    logged_ |= bitIf(path != nullptr, lane);
  }
  if (fresh == 0) return;
  underWay_ |= fresh;
  renewing_ |= fresh;
  lanes_.start(fresh, supply.seed(), indices_);

  const size_t last = model_.sources.size() - 1;
  std::array<Mask, kMostLaneSources> upToHere{};
  upToHere[last] = fresh;
  if (last > 0) lanes_.draw(fresh);
  for (size_t i = 0; i < last; ++i) upToHere[i] = fresh & lanesBelow(lanes_.drawn, model_.sources[i].shareUpToHere);
  for (uint32_t i = 0; i <= last; ++i) launchFrom(i, upToHere[i] & ~(i > 0 ? upToHere[i - 1] : 0));
}

void LaneWalker::launchFrom(uint32_t index, Mask mask) {
  if (mask == 0) return;
  const Source& source = model_.sources[index];
  observer_.tally().launched[index] += std::popcount(mask);
  forEachLane(mask, [&](size_t lane) { riders_[lane].source = riders_[lane].emitter = source.name; });
  if (source.spectrum == nullptr) {
    fill(mask, lanes_.wavelength, source.wavelength);
  } else {
    lanes_.draw(mask);
    forEachLane(mask, [&](size_t lane) { lanes_.wavelength[lane] = source.spectrum->sample(lanes_.drawn[lane]); });
  }
  lanes_.place(mask, source);
  lanes_.turn(mask, source.spread);
  regions_[kRoot].inside |= mask;
  for (const uint32_t element : source.enclosures) regions_[element].inside |= mask;
  log(mask, PathEvent::Launched, {index});
}

void LaneWalker::findMedia() {
  Mask placed = 0;
  for (size_t index = regions_.size(); index-- > 0;) {
    Region& region = regions_[index];
    if (region.element->medium == nullptr) continue;
    region.medium = region.inside & ~placed;
    placed |= region.inside;
  }
}

void LaneWalker::renewOptics() {
  const Mask renewing = std::exchange(renewing_, 0) & underWay_;
  Mask attenuated = 0;
  fill(renewing, lanes_.attenuation, 0);
  for (Region& region : regions_) {
    const Mask mask = renewing & region.medium;
    if (mask == 0) continue;
    region.refractiveIndex.lookUp(mask, lanes_.wavelength);
    copy(mask, lanes_.refractiveIndex, region.refractiveIndex.values);
    for (CurveRow& coefficient : region.coefficients) {
      coefficient.lookUp(mask, lanes_.wavelength);
      add(mask, lanes_.attenuation, coefficient.values);
      attenuated |= mask;
    }
  }
  if (attenuated != 0) {
    lanes_.drawFlights(renewing);
  } else {
    fill(renewing, lanes_.flight, kInfinity);
  }
}

// Returns the lanes that a fold has moved already.
Mask LaneWalker::aim(Mask flying, Mask& cutShort) {
  lanes_.aim(flying);
  Mask folded = 0;
  for (Region& region : regions_) {
    const Element& box = *region.element;
    const Mask mask = box.folds ? flying & region.medium : 0;
    if (mask == 0) continue;
    folded |= mask;
    CurveRow& outer = regions_[box.surroundings].refractiveIndex;
    outer.lookUp(mask, lanes_.wavelength);
    forEachLane(mask & logged_, [&](size_t lane) {
      observer_.logFold(riderIn(lane), region.index, lanes_.refractiveIndex[lane], outer.values[lane],
                        lanes_.flight[lane], model_.maxEvents - lanes_.events[lane]);
    });
    auto* wallHits = region.wallHits.empty() ? nullptr : region.wallHits.data();
    cutShort |= lanes_.fold(mask, box, region.index, outer.values, model_.maxEvents, wallHits);
  }
  const Mask straight = flying & ~folded;
  for (const Region& region : regions_) {
    const Element& element = *region.element;
    const Mask mask = element.body == kNone ? 0 : straight & ~region.departed;
    if (mask != 0) lanes_.findFaces(mask & region.inside, mask & ~region.inside, element, region.index);
  }
  return folded;
}

void LaneWalker::fly() {
  Mask flying = underWay_ & ~asking_;
  Mask cutShort = 0;
  const Mask folded = aim(flying, cutShort);
  Mask atFace = 0;
  for (Region& region : regions_) {
    const Mask mask = flying & lanesEqualTo(lanes_.element, region.index);
    region.onFace = (region.onFace & asking_) | mask;
    atFace |= mask;
  }
  if (!model_.isBounded()) {
    const Mask gone = flying & ~atFace & lanesEqualTo(lanes_.distance, kInfinity);
    endInMedium(gone, Fate::Exited, RecorderEvent::Exited);
    flying &= ~gone;
  }

  const Mask withEvent = flying & ~cutShort;
  // Nothing can turn a photon back from the root's surface.
  const Mask killed = lanes_.advance(flying, flying & ~folded, withEvent, model_.maxEvents) & ~regions_[kRoot].onFace;
  for (Region& region : regions_) {
    if (const Mask mask = flying & region.medium; mask != 0) add(mask, region.path, lanes_.distance);
    region.departed &= ~flying;
    region.onFace &= ~killed;
  }
  endInMedium(killed, Fate::Killed, RecorderEvent::Killed);
  colliding_ = withEvent & ~atFace & ~killed;
  describeBoundaries(atFace & ~killed);
}

void LaneWalker::collide(Region& region, Mask mask) {
  if (mask == 0) return;
  const auto& components = region.element->medium->components;
  lanes_.draw(mask);
  lanes_.tried = {};
  std::array<std::array<Mask, 2>, kMostLaneComponents> outcomes{};
  for (size_t i = 0; i < components.size() && mask != 0; ++i) {
    outcomes[i] = lanes_.tryComponent(mask, region.coefficients[i].values, components[i].quantumYield,
                                      i + 1 == components.size());
    mask &= ~(outcomes[i][0] | outcomes[i][1]);
  }
  for (uint32_t i = 0; i < components.size(); ++i) {
    const Component& component = components[i];
    const auto [survivors, lost] = outcomes[i];
    if (component.emission != nullptr) excited_ |= survivors | lost;
    if (survivors != 0) depart(survivors, component, {region.index, kNone, i});
    if (lost == 0) continue;
    if (component.nonradiativeLifetime > 0) lanes_.wait(lost, component.nonradiativeLifetime);
    observer_.tally().absorbedBy[region.element->firstComponent + i] += std::popcount(lost);
    endInMedium(lost, component.reacts ? Fate::Reacted : Fate::Absorbed,
                component.reacts ? RecorderEvent::Reacted : RecorderEvent::Absorbed, i);
  }
}

void LaneWalker::depart(Mask mask, const Component& component, const Site& site) {
  if (component.lifetime > 0) lanes_.wait(mask, component.lifetime);
  if (component.emission != nullptr) {
    lanes_.draw(mask);
    forEachLane(mask, [&](size_t lane) {
      double& wavelength = lanes_.wavelength[lane];
      wavelength = component.emission->sampleAbove(lanes_.drawn[lane], emissionCut(wavelength, model_.emissionGain));
      riders_[lane].emitter = component.name;
    });
  }
  lanes_.turn(mask, component.phase);
  renewing_ |= mask;
  log(mask, component.emission == nullptr ? PathEvent::Scattered : PathEvent::Emitted, site);
}

void LaneWalker::endInMedium(Mask mask, Fate fate, RecorderEvent event, uint32_t component) {
  if (mask == 0) return;
  for (const Region& region : regions_) {
    const Mask here = mask & region.medium;
    if (!region.element->recordersOf(event, 0).empty()) {
      forEachLane(here, [&](size_t lane) { observer_.record(riderIn(lane), region.index, event); });
    }
    log(here, fate, {region.index, kNone, component});
  }
  end(mask, fate);
}

void LaneWalker::end(Mask mask, Fate fate) {
  const Mask untouched = mask & ~excited_ & ~penetrated_;
  observer_.tally().countEnds(fate, {std::popcount(mask), std::popcount(mask & excited_),
                                     std::popcount(untouched & ~met_), std::popcount(untouched & met_)});
  underWay_ &= ~mask;
  ended_ |= mask;
}

void LaneWalker::settleAccounts() {
  const Mask ended = std::exchange(ended_, 0);
  if (ended == 0) return;
  for (Region& region : regions_) {
    region.inside &= ~ended;
    region.departed &= ~ended;
    if (region.element->hasFacets) settleHits(region, ended);
    if (region.element->medium == nullptr) continue;
    forEachLane(ended, [&](size_t lane) { observer_.tally().addPath(region.index, region.path[lane]); });
    fill(ended, region.path, 0);
  }
  for (Mask* flags : {&logged_, &excited_, &met_, &penetrated_}) *flags &= ~ended;
}

}  // namespace rayfacet::transport
