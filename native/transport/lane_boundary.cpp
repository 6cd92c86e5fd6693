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

void LaneWalker::crossBoundaries() {
  const Mask crossing = std::exchange(atFace_, 0) & ~asking_;
  if (crossing == 0) return;
  const Mask bare = crossing & changingMedium_ & ~actions_.byFacet;
  if (bare != 0) actions_.reflect |= lanes_.meetInterface(bare);
  const Mask decided = bare | actions_.byFacet;
  const Mask passing = crossing & ~(actions_.reflect | actions_.absorb | actions_.collect);
  const Mask exiting = passing & regions_[kRoot].onFace;
  const Mask going = passing | actions_.reflect;
  const std::array<std::pair<Action, Mask>, 4> byAction{{{Action::Transmit, passing},
                                                         {Action::Reflect, actions_.reflect},
                                                         {Action::Absorb, actions_.absorb},
                                                         {Action::Collect, actions_.collect}}};
  for (Region& region : regions_) {
    const Mask here = crossing & region.onFace;
    if (here == 0) continue;
    if (region.element->hasFacets) countHits(region, here);
    if (!region.element->recorders.empty() || (here & logged_) != 0) {
      for (const auto& [action, lanes] : byAction) {
        observe(region, lanes & visibleOn(region) & ~region.inside, action, true);
        observe(region, lanes & visibleOn(region) & region.inside, action, false);
      }
    }
    penetrated_ |= here & decided & going & (passing | region.inside);
    if (region.index != kRoot) region.inside ^= here & passing;
    region.departed |= here & ~region.inside;
  }
  met_ |= decided & going;
  renewing_ |= passing & changingMedium_;

  const Actions actions = std::exchange(actions_, {});
  log(exiting, Fate::Exited, {kRoot});
  end(exiting, Fate::Exited);
  if (actions.absorb != 0) end(actions.absorb, Fate::AbsorbedAtSurface);
  if (actions.collect != 0) end(actions.collect, Fate::Collected);
}

inline void LaneWalker::observe(const Region& region, Mask mask, Action action, bool entering) {
  if (mask == 0) return;
  const Element& element = *region.element;
  Crossing crossing{};
  crossing.element = region.index;
  crossing.entering = entering;
  const auto recordAs = [&](RecorderEvent event) {
    if (!element.records(event)) return;
    forEachLane(mask, [&](size_t lane) {
      crossing.face = static_cast<uint32_t>(lanes_.face[lane]);
      crossing.cosine = lanes_.cosine[lane];
      if (element.recordsByFacet) listMeetings(region, lane, crossing);
      observer_.record(riderIn(lane), region.index, event, &crossing, meetings_.all);
    });
  };
  if (const auto event = recorderEventOf(action, entering)) recordAs(*event);
  if (region.index == kRoot) return recordAs(RecorderEvent::Exited);
  forEachLane(mask & logged_, [&](size_t lane) {
    listMeetings(region, lane, crossing);
    observer_.log(riderIn(lane), pathEventOf(action, entering), {region.index, meetings_.facetAt(crossing)});
  });
}

}  // namespace rayfacet::transport
