// The facets that the photons in lanes meet. They are taken one facet at a time, by the rule in Meetings::find().
#include <utility>

#include "transport/lane_walker.hpp"

namespace rayfacet::transport {
namespace {

uint32_t faceCountOf(const Element& element) {
  return visitConvex(element.shape, []<class Convex>(const Convex&) { return Convex::kFaces; });
}

}  // namespace

std::vector<LaneWalker::Patch> LaneWalker::patchesOf(const Element& element) {
  if (element.body == kNone) return {};
  std::vector<Patch> patches;
  for (const Facet& facet : element.surface->facets) patches.push_back({&facet, static_cast<uint32_t>(patches.size())});
  for (uint32_t face = 0; face < faceCountOf(element); ++face) {
    for (const uint32_t index : element.surface->candidates(face)) patches[index].faces |= kLaneBits[face];
  }
  return patches;
}

void LaneWalker::consultFacets(Mask mask) {
  if (mask == 0) return;
  if (model_.hasFunctions) forEachLane(mask, [&](size_t lane) { riders_[lane].dialogue.rewind(); });
  for (Region& region : regions_) {
    for (Patch& patch : region.patches) patch.met &= ~mask;
    const Mask here = mask & visibleOn(region);
    if (here == 0 || region.patches.empty()) continue;
    const Mask found = findPatches(region, here);
    for (const Patch& patch : region.patches) {
      if (!patch.facet->isCounter()) applyFacet(*region.element, *patch.facet, found & patch.met);
    }
  }
  if (model_.hasFunctions) forEachLane(mask & ~asking_, [&](size_t lane) { riders_[lane].dialogue.clear(); });
}

// Returns the lanes that have not had to ask.
Mask LaneWalker::findPatches(Region& region, Mask mask) {
  std::array<Mask, Box::kFaces> onFace{};
  forEachLane(mask, [&](size_t lane) { onFace[static_cast<uint32_t>(lanes_.face[lane])] |= kLaneBits[lane]; });
  Mask taken = 0;
  for (Patch& patch : region.patches) {
    const Facet& facet = *patch.facet;
    Mask met = 0;
    forEachLane(patch.faces, [&](size_t face) { met |= onFace[face]; });
    met &= ~asking_ & ((facet.seesInside ? region.inside : 0) | (facet.seesOutside ? ~region.inside : 0));
    if (!facet.isCounter()) met &= ~taken;
    forEachLane(facet.coversWholeFaces() ? 0 : met, [&](size_t lane) {
      const auto at = [&] {
        return region.element->surfacePoint(static_cast<uint32_t>(lanes_.face[lane]), lanes_.origin[lane]);
      };
      const std::optional<bool> covered = facet.covers(at, riders_[lane].dialogue);
      if (!covered) park(lane);
      met &= ~bitIf(!covered.value_or(false), lane);
    });
    patch.met |= met;
    if (!facet.isCounter()) taken |= met;
  }
  return mask & ~asking_;
}

void LaneWalker::applyFacet(const Element& element, const Facet& facet, Mask mask) {
  std::array<Mask, 4> byAction{};
  forEachLane(mask, [&](size_t lane) {
    const double wavelength = lanes_.wavelength[lane];
    const Incidence in{lanes_.direction[lane], lanes_.normal[lane], lanes_.cosine[lane], lanes_.refractiveIndex[lane],
                       lanes_.indexBeyond[lane]};
    if (!lookUpShares(facet.kind, in, wavelength, riders_[lane].dialogue, shares_)) return park(lane);
    Random random = lanes_.random[lane];
    const auto [action, direction] = interact(facet.kind, shares_, in, wavelength, element.transform, random);
    lanes_.random.setIf(true, lane, random);
    lanes_.direction.setIf(true, lane, keptOnSide(direction, in.normal * pick(action == Action::Reflect, 1.0, -1.0)));
    byAction[static_cast<size_t>(action)] |= kLaneBits[lane];
  });
  actions_.byFacet |= mask & ~asking_;
  actions_.reflect |= byAction[static_cast<size_t>(Action::Reflect)];
  actions_.absorb |= byAction[static_cast<size_t>(Action::Absorb)];
  actions_.collect |= byAction[static_cast<size_t>(Action::Collect)];
}

void LaneWalker::countHits(Region& region, Mask mask) {
  // The three bits of slotOf().
  static_assert(slotOf(Action::Transmit, false) == 1 && slotOf(Action::Absorb, true) == 6);
  const Mask ones = ~(actions_.reflect | actions_.absorb);
  const Mask twos = actions_.absorb | actions_.collect;
  const Mask fours = ~region.inside;
  for (Patch& patch : region.patches) {
    patch.hit |= patch.met & mask;
    forEachLane(patch.met & mask, [&](size_t lane) {
      ++patch.hits[lane][(ones >> lane & 1U) + 2 * (twos >> lane & 1U) + 4 * (fours >> lane & 1U)];
    });
  }
}

void LaneWalker::settleHits(Region& region, Mask ended) {
  const Element& element = *region.element;
  for (Patch& patch : region.patches) {
    // A fold reflects only from plain walls, which hold nothing but counters.
    const Mask walls = patch.facet->seesInside ? patch.faces & element.plainFaces() : 0;
    forEachLane(walls, [&](size_t face) {
      forEachLane(ended, [&](size_t lane) {
        const double hits = least(region.wallHits[0][face][lane], model_.maxEvents);
        patch.hits[lane][slotOf(Action::Reflect, false)] += static_cast<uint32_t>(hits);
      });
    });
    FacetTally& tally = observer_.tally().facets[element.firstFacet + patch.index];
    forEachLane(walls == 0 ? patch.hit & ended : ended, [&](size_t lane) {
      tally.add(patch.hits[lane]);
      patch.hits[lane] = {};
    });
    patch.hit &= ~ended;
  }
  for (auto& rows : region.wallHits) {
    forEachLane(ended, [&](size_t lane) {
      for (Row& row : rows) row[lane] = 0;
    });
  }
}

void LaneWalker::listMeetings(const Region& region, size_t lane, const Crossing& crossing) {
  meetings_.clear();
  for (const Patch& patch : region.patches) {
    if (has(patch.met, lane)) meetings_.add({&crossing, patch.index}, *patch.facet);
  }
}

}  // namespace rayfacet::transport
