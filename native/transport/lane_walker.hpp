// The photon loop for a few boxes, spheres and cylinders that touch nothing, where every boundary is one crossing. It
// takes 64 photons at once through Walker's steps in SIMD lanes, with the same laws and the same random numbers. What
// is true or false of a photon is a bit in a mask. Spectra, facets and recorders are consulted one photon at a time.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "transport/facets.hpp"
#include "transport/lanes.hpp"
#include "transport/model.hpp"
#include "transport/observer.hpp"
#include "transport/supply.hpp"

namespace rayfacet::transport {

class LaneWalker final : public PhotonLoop {
 public:
  LaneWalker(const Model& model, Observer& observer);

  void sweep(Supply& supply) override;
  [[nodiscard]] size_t moving() const override { return std::popcount(underWay_ & ~asking_); }
  void resume() override;

 private:
  // A spectrum's values at the photons' wavelengths, for the lanes that have looked them up.
  struct CurveRow {
    Row values{};
    const Curve* varying = nullptr;  // null if they are all the same

    void follow(const Curve& curve);
    void lookUp(Mask mask, const Row& wavelength);
  };

  // How the photons stand with one facet.
  struct Patch {
    const Facet* facet = nullptr;
    uint32_t index = 0;  // in its surface
    Mask faces = 0;      // a bit for each that it may lie on
    Mask met = 0;        // at the face that they are on
    Mask hit = 0;        // at any time
    std::array<FacetHits, kLanes> hits{};
  };

  // How the photons stand with one element.
  struct Region {
    const Element* element = nullptr;
    uint32_t index = 0;
    Mask inside = 0;
    Mask medium = 0;    // it is the solid with precedence
    Mask departed = 0;  // moving away from it
    Mask onFace = 0;
    Mask beyond = 0;  // it is the medium on the far side of the face
    Row path{};
    CurveRow refractiveIndex;
    std::vector<CurveRow> coefficients;
    std::vector<Patch> patches;
    std::vector<std::array<Row, Box::kFaces>> wallHits;  // one set, where it folds and has facets
  };

  // What is not for SIMD.
  struct Rider : Trail {
    Dialogue dialogue;
  };

  // What becomes of the photons at their faces. Those in none of these pass.
  struct Actions {
    Mask byFacet = 0, reflect = 0, absorb = 0, collect = 0;
  };

  // In lane_walker.cpp.
  void launch(Supply& supply);
  void launchFrom(uint32_t index, Mask mask);
  void findMedia();
  void renewOptics();
  void fly();
  Mask aim(Mask flying, Mask& cutShort);
  void collide(Region& region, Mask mask);
  void depart(Mask mask, const Component& component, const Site& site);
  void endInMedium(Mask mask, Fate fate, RecorderEvent event, uint32_t component = kNone);
  void end(Mask mask, Fate fate);
  void settleAccounts();

  // In lane_boundary.cpp.
  void describeBoundaries(Mask mask);
  void crossBoundaries();
  void observe(const Region& region, Mask mask, Action action, bool entering);
  // A solid's surface is hidden where another has precedence on both sides.
  [[nodiscard]] Mask visibleOn(const Region& region) const {
    return region.onFace & (region.index == kRoot || region.element->medium == nullptr ? kAllLanes : changingMedium_);
  }

  // In lane_facets.cpp.
  static std::vector<Patch> patchesOf(const Element& element);
  void consultFacets(Mask mask);
  Mask findPatches(Region& region, Mask mask);
  void applyFacet(const Element& element, const Facet& facet, Mask mask);
  void countHits(Region& region, Mask mask);
  void settleHits(Region& region, Mask ended);
  void listMeetings(const Region& region, size_t lane, const Crossing& crossing);
  void park(size_t lane) {
    asking_ |= kLaneBits[lane];
    parked_.push_back(&riders_[lane].dialogue);
  }

  // Brings the lane's trail up to date.
  Rider& riderIn(size_t lane) {
    Rider& rider = riders_[lane];
    rider.ray = {lanes_.origin[lane], lanes_.direction[lane]};
    rider.wavelength = lanes_.wavelength[lane];
    rider.pathLength = lanes_.pathLength[lane];
    rider.opticalPath = lanes_.opticalPath[lane];
    rider.delay = lanes_.delay[lane];
    return rider;
  }

  template <class Event>
  void log(Mask mask, Event event, const Site& site) {
    forEachLane(mask & logged_, [&](size_t lane) { observer_.log(riderIn(lane), event, site); });
  }

  Lanes lanes_{};
  const Model& model_;
  Observer& observer_;
  std::vector<Region> regions_;
  std::array<Rider, kLanes> riders_;
  RowOf<uint64_t> indices_{};
  std::vector<double> shares_;
  Meetings meetings_;

  Mask underWay_ = 0, ended_ = 0;  // the second until their accounts are settled
  Mask renewing_ = 0;              // their medium or wavelength has changed
  Mask colliding_ = 0, atFace_ = 0;
  Mask changingMedium_ = 0;  // if they pass their face
  Mask asking_ = 0, answered_ = 0;
  Mask logged_ = 0;                              // their paths are kept
  Mask excited_ = 0, met_ = 0, penetrated_ = 0;  // see Photon
  Actions actions_;
};

}  // namespace rayfacet::transport
