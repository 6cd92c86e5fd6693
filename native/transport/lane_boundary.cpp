// What happens to the photons in lanes at their boundaries.
#include <utility>

#include "transport/lane_walker.hpp"

namespace rayfacet::transport {

void LaneWalker::describeBoundaries(Mask mask) {
  atFace_ = asking_ | mask;
  Mask placed = 0;
  changingMedium_ = 0;
  for (size_t index = regions_.size(); index-- > 0;) {
    Region& region = regions_[index];
    if (region.element->medium == nullptr) continue;
    const Mask holding = index == kRoot ? region.inside : region.inside ^ region.onFace;
    region.beyond = holding & atFace_ & ~placed;
    placed |= holding;
    changingMedium_ |= region.beyond & ~region.medium;
  }

  Mask faceted = 0;
  for (Region& region : regions_) {
    const Element& element = *region.element;
    const Mask here = mask & region.onFace;
    const bool isUnseen = region.index == kRoot && !element.hasFacets && element.recorders.empty();
    if (here != 0 && !isUnseen) lanes_.describeFaces(here, ~region.inside, element);
    if (element.hasFacets) faceted |= here;
    if (const Mask arriving = mask & region.beyond; arriving != 0) {
      region.refractiveIndex.lookUp(arriving, lanes_.wavelength);
      copy(arriving, lanes_.indexBeyond, region.refractiveIndex.values);
    }
  }
  consultFacets(faceted);
}

namespace {

// A solid's surface is hidden where another has precedence on both sides.
Mask visibleOf(const Element& element, uint32_t index, Mask changingMedium) {
  return index == kRoot || element.medium == nullptr ? kAllLanes : changingMedium;
}

}  // namespace

void LaneWalker::consultFacets(Mask mask) {
  if (mask == 0) return;
  for (const Region& region : regions_) {
    forEachLane(mask & region.onFace & visibleOf(*region.element, region.index, changingMedium_),
                [&](size_t lane) { consultFacetsOf(region, lane); });
  }
}

LaneWalker::Rider& LaneWalker::riderAtFace(const Region& region, size_t lane) {
  Rider& rider = riders_[lane];
  rider.crossing.element = region.index;
  rider.crossing.face = static_cast<uint32_t>(lanes_.face[lane]);
  rider.crossing.cosine = lanes_.cosine[lane];
  rider.crossing.entering = !has(region.inside, lane);
  return rider;
}

inline void LaneWalker::consultFacetsOf(const Region& region, size_t lane) {
  Rider& rider = riderAtFace(region, lane);
  const Element& element = *region.element;
  const auto park = [&] {
    asking_ |= kLaneBits[lane];
    parked_.push_back(&rider.dialogue);
  };
  rider.meetings.clear();
  rider.dialogue.rewind();
  if (!rider.meetings.find(element, rider.crossing, lanes_.origin[lane], rider.dialogue)) return park();
  if (rider.meetings.acting.crossing != nullptr) {
    const Kind& kind = element.surface->facets[rider.meetings.acting.facet].kind;
    const Incidence in{lanes_.direction[lane], lanes_.normal[lane], lanes_.cosine[lane], lanes_.refractiveIndex[lane],
                       lanes_.indexBeyond[lane]};
    if (!lookUpShares(kind, in, lanes_.wavelength[lane], rider.dialogue, shares_)) return park();
    Random random = lanes_.random[lane];
    const auto [action, direction] = interact(kind, shares_, in, lanes_.wavelength[lane], element.transform, random);
    lanes_.random.setIf(true, lane, random);
    lanes_.direction.setIf(true, lane, keptOnSide(direction, action == Action::Reflect ? in.normal : -in.normal));
    actions_.byFacet |= kLaneBits[lane];
    actions_.reflect |= bitIf(action == Action::Reflect, lane);
    actions_.absorb |= bitIf(action == Action::Absorb, lane);
    actions_.collect |= bitIf(action == Action::Collect, lane);
  }
  rider.dialogue.clear();
  amongFacets_ |= bitIf(!rider.meetings.all.empty(), lane);
}

void LaneWalker::crossBoundaries() {
  const Mask crossing = std::exchange(atFace_, 0) & ~asking_;
  if (crossing == 0) return;
  const Mask bare = crossing & changingMedium_ & ~actions_.byFacet;
  if (bare != 0) actions_.reflect |= lanes_.meetInterface(bare);
  const Mask decided = bare | actions_.byFacet;
  const Mask passing = crossing & ~(actions_.reflect | actions_.absorb | actions_.collect);
  const Mask exiting = passing & regions_[kRoot].onFace;
  const Mask going = passing | actions_.reflect;
  for (Region& region : regions_) {
    const Mask here = crossing & region.onFace;
    observe(region, here & visibleOf(*region.element, region.index, changingMedium_), passing);
    penetrated_ |= here & decided & going & (passing | region.inside);
    if (region.index != kRoot) region.inside ^= here & passing;
    region.departed |= here & ~region.inside;
  }
  met_ |= decided & going;
  renewing_ |= passing & changingMedium_;
  amongFacets_ = 0;

  const Actions actions = std::exchange(actions_, {});
  log(exiting, Fate::Exited, {kRoot});
  end(exiting, Fate::Exited);
  if (actions.absorb != 0) end(actions.absorb, Fate::AbsorbedAtSurface);
  if (actions.collect != 0) end(actions.collect, Fate::Collected);
}

void LaneWalker::observe(const Region& region, Mask mask, Mask passing) {
  if (mask == 0) return;
  const Element& element = *region.element;
  const auto watch = [&](Mask lanes, Action action, bool entering) {
    const Outcome outcome = outcomeOf(action, entering);
    forEachLane(lanes & amongFacets_, [&](size_t lane) {
      for (const Meeting& meeting : riders_[lane].meetings.all) {
        observer_.tally().countHits(riders_[lane], element.firstFacet + meeting.facet, entering, outcome, 1);
      }
    });
    const auto recordAs = [&](RecorderEvent event) {
      if (!element.records(event)) return;
      forEachLane(lanes, [&](size_t lane) {
        Rider& rider = riderAtFace(region, lane);
        if (!has(amongFacets_, lane)) rider.meetings.clear();
        observer_.record(riderIn(lane), region.index, event, &rider.crossing, rider.meetings.all);
      });
    };
    if (const auto event = recorderEventOf(action, entering)) recordAs(*event);
    if (region.index == kRoot) return recordAs(RecorderEvent::Exited);
    forEachLane(lanes & logged_, [&](size_t lane) {
      Rider& rider = riderIn(lane);
      const uint32_t facet = has(amongFacets_, lane) ? rider.meetings.facetAt(rider.crossing) : kNone;
      observer_.log(rider, pathEventOf(action, entering), {region.index, facet});
    });
  };
  const std::array<std::pair<Action, Mask>, 4> byAction{{{Action::Transmit, passing},
                                                         {Action::Reflect, actions_.reflect},
                                                         {Action::Absorb, actions_.absorb},
                                                         {Action::Collect, actions_.collect}}};
  for (const auto& [action, lanes] : byAction) {
    if (const Mask outside = mask & lanes & ~region.inside; outside != 0) watch(outside, action, true);
    if (const Mask inside = mask & lanes & region.inside; inside != 0) watch(inside, action, false);
  }
}

}  // namespace rayfacet::transport
