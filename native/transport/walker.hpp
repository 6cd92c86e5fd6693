// The photon loop for any scene. Each step of one photon waits on the step before, so photons go through the steps in
// batches, where the CPU can overlap one photon's arithmetic with the next one's.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "transport/facets.hpp"
#include "transport/model.hpp"
#include "transport/navigator.hpp"
#include "transport/observer.hpp"
#include "transport/photon.hpp"
#include "transport/supply.hpp"

namespace rayfacet::transport {

class Walker final : public PhotonLoop {
 public:
  // `capacity` is how many photons may be under way at once.
  Walker(const Model& model, Observer& observer, size_t capacity);

  void sweep(Supply& supply) override;
  [[nodiscard]] size_t moving() const override {
    return photons_.size() - queue(Stage::Ended).size - queue(Stage::Asking).size;
  }
  void resume() override;

 private:
  // What a photon does next.
  enum class Stage : uint8_t { Collide, Wall, Travel, Fold, Boundary, Emit, Depart, Asking, Ended, Count };

  struct Queue {
    std::vector<Photon*> slots;
    size_t size = 0;

    void push(Photon* photon) { slots[size++] = photon; }
    [[nodiscard]] std::span<Photon* const> photons() const { return {slots.data(), size}; }
  };

  Queue& queue(Stage stage) { return queues_[static_cast<size_t>(stage)]; }
  [[nodiscard]] const Queue& queue(Stage stage) const { return queues_[static_cast<size_t>(stage)]; }
  template <Stage (Walker::*step)(Photon&)>
  void process(Stage stage);

  void launch(uint64_t seed, const Supply::Ticket& ticket);
  [[nodiscard]] Stage flightStage(const Photon& photon) const {
    return model_.elements[photon.medium].folds ? Stage::Fold : Stage::Travel;
  }
  Stage travel(Photon& photon);
  Stage fold(Photon& photon);
  Stage reachWall(Photon& photon);

  Stage collide(Photon& photon);
  Stage emit(Photon& photon);
  Stage depart(Photon& photon);
  void enterMedium(Photon& photon, uint32_t medium);
  void renewOptics(Photon& photon) const {
    const Medium& medium = *model_.elements[photon.medium].medium;
    photon.refractiveIndex = medium.refractiveIndex->at(photon.wavelength);
    photon.attenuation = medium.attenuation(photon.wavelength);
    photon.flight = photon.attenuation > 0 ? freeFlight(photon.random, photon.attenuation) : kInfinity;
  }

  Stage meetBoundary(Photon& photon);
  bool findFacets(Photon& photon);
  Stage park(Photon& photon);
  [[nodiscard]] Incidence incidenceAt(const Photon& photon, const Crossing& crossing) const;

  Stage endInMedium(Photon& photon, Fate fate, RecorderEvent event, uint32_t component = kNone);
  Stage end(Photon& photon, Fate fate, const Site& site);

  const Model& model_;
  Navigator navigator_;
  Observer& observer_;
  std::vector<Photon> photons_;
  std::array<Queue, static_cast<size_t>(Stage::Count)> queues_;
  std::vector<Stage> nextStages_;
  Meetings meetings_;
  std::vector<double> shares_;
};

}  // namespace rayfacet::transport
