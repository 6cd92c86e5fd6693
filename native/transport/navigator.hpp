// Moves photons through the geometry, and keeps track of what they are in.
#pragma once

#include <vector>

#include "transport/model.hpp"
#include "transport/photon.hpp"

namespace rayfacet::transport {

class Navigator {
 public:
  explicit Navigator(const Model& model) : model_(model) {}

  // Finds what holds a new photon, and backs it off any surface that it starts on. False if it is outside the root.
  bool place(Photon& photon);

  // Moves the photon to the next boundary and describes it, if there is one before its next collision.
  bool reachBoundary(Photon& photon) {
    const Element& medium = model_.elements[photon.medium];
    if (medium.isSimple) return reachNearestConvex(photon);
    return medium.hull.empty() ? reachNearestOfAll(photon) : reachHull(photon);
  }

  // Describes the wall that a fold has brought the photon to.
  void describeWall(Photon& photon) const;

  // Takes the photon through its boundary or turns it back, and sends it on in `direction`.
  void leaveBoundary(Photon& photon, bool passes, const Vec3& direction) const;

  // The solid with precedence among those that hold the photon, leaving one out.
  [[nodiscard]] uint32_t mediumOf(const Photon& photon, uint32_t without = kNone) const {
    uint32_t medium = kRoot;
    for (const auto& [element, depth] : photon.enclosures.entries()) {
      if (element != without && model_.elements[element].medium != nullptr) medium = std::max(medium, element);
    }
    return medium;
  }

  // Whether the photon is well outside a mesh that it counts itself as in.
  [[nodiscard]] bool hasStrayed(const Photon& photon) const;

 private:
  bool reachNearestOfAll(Photon& photon);
  // Shortcuts to the same, for where there can be only one crossing.
  bool reachNearestConvex(Photon& photon) const;
  bool reachHull(Photon& photon) const;
  // Works out what the crossings of the photon's boundary mean.
  void settle(Photon& photon) const;
  void gatherAround(const Ray& ray, uint32_t index, double behind);
  void group(Boundary& boundary);
  [[nodiscard]] Vec3 awayFromEdges(const Photon& photon, const Ray& ray, const Crossing& crossing) const;

  const Model& model_;
  std::vector<Crossing> found_;
};

}  // namespace rayfacet::transport
