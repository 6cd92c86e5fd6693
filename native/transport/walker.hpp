// The photon loop: one photon from its light to its end.
#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "transport/box_fold.hpp"
#include "transport/model.hpp"
#include "transport/navigator.hpp"
#include "transport/observer.hpp"
#include "transport/photon.hpp"

namespace rayfacet::transport {

class Walker {
 public:
  enum class Status : uint8_t { Moving, Asking, Ended };

  Walker(const Model& model, Observer& observer) : model_(model), navigator_(model), observer_(observer) {}

  // `path` is null unless this photon's is to be kept.
  void launch(Photon& photon, uint64_t seed, uint64_t index, Path* path);

  // Goes on until the photon ends, needs an answer from JavaScript, or has used up `steps`.
  Status walk(Photon& photon, int64_t& steps);

 private:
  enum class Leg : uint8_t { ToBoundary, ToCollision, ToNothing, Unfinished };

  Leg travel(Photon& photon);
  Leg travelInBox(Photon& photon, const Element& element, const Box& box);
  void countReflections(Photon& photon, const Element& element, const Ray& start, const Fold& fold);
  void logReflections(const Photon& photon, const Element& element, Ray ray, const Fold& fold) const;

  Status collide(Photon& photon);
  void enterMedium(Photon& photon, uint32_t medium) const;
  void renewOptics(Photon& photon) const;

  Status meetBoundary(Photon& photon);
  bool findFacets(Photon& photon, Meeting& acting);
  [[nodiscard]] Incidence incidenceAt(const Photon& photon, const Crossing& crossing) const;

  Status endInMedium(Photon& photon, Fate fate, RecorderEvent event, uint32_t component = kNone);
  Status end(Photon& photon, Fate fate, const Site& site);

  const Model& model_;
  Navigator navigator_;
  Observer& observer_;
  std::vector<Meeting> meetings_;
  std::vector<double> shares_;
};

}  // namespace rayfacet::transport
