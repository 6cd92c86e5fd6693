// All the state of one photon, so that it can be parked at any boundary and resumed.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/vec3.hpp"
#include "geometry/ray.hpp"
#include "transport/facet_tally.hpp"
#include "transport/model.hpp"
#include "transport/questions.hpp"
#include "transport/random.hpp"
#include "transport/trail.hpp"

namespace rayfacet::transport {

// A ray's meeting with one face.
struct Crossing {
  double t;
  Vec3 normal;  // in the world's frame, facing the photon
  double cosine;
  double tolerance;  // along the normal
  uint32_t element, face;
  int32_t winding;  // 1 inward, -1 outward; their sum where faces of one mesh coincide
  bool entering;
  bool visible = true;  // it takes the photon into or out of its element, and is not hidden by another
  double u = 0, v = 0;  // see TriangleHit
};

// The crossings that touch, and so form one interface.
struct Boundary {
  // In the order that their facets are consulted.
  std::vector<Crossing> crossings;
  double first = 0, last = 0;  // their least and greatest t
  double slack = 0;            // how far the photon may be from the faces, beyond their own rounding
  uint32_t beyond = kRoot;     // the medium on the far side
  bool leavesRoot = false;
};

// The elements that a photon is inside, the root apart. A mesh that overlaps itself is entered more than once.
class Enclosures {
 public:
  struct Entry {
    uint32_t element;
    int32_t depth;
  };

  [[nodiscard]] int32_t depthIn(uint32_t element) const {
    for (const Entry& entry : entries_) {
      if (entry.element == element) return entry.depth;
    }
    return 0;
  }

  void cross(uint32_t element, int32_t winding) {
    for (Entry& entry : entries_) {
      if (entry.element != element) continue;
      entry.depth += winding;
      if (entry.depth != 0) return;
      entry = entries_.back();
      entries_.pop_back();
      return;
    }
    if (winding != 0) entries_.push_back({element, winding});
  }

  void clear() { entries_.clear(); }
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

// A mesh face that the photon is on. `side` is its normal towards where the photon counts as being.
struct Contact {
  uint32_t element, face;
  Vec3 side;
  double reach;
};

// Where a photon last passed from one medium to another, to notice a narrow gap.
struct LastInterface {
  uint32_t element = kNone, face = 0;
  Vec3 normal;
  double tolerance = 0;
  bool entersSolid = false;  // rather than falling back into one that held it already
};

struct Photon : Trail {
  Random random;

  uint32_t medium = kRoot;
  double refractiveIndex = 1, attenuation = 0;
  double flight = 0;  // the distance left to the next collision

  double pathInMedium = 0;
  uint32_t events = 0;
  bool excited = false;     // absorbed by a luminophore
  bool met = false;         // has met a solid, or a facet that is no counter,
  bool penetrated = false;  // and has done more than reflect off its outside

  const Component* component = nullptr;  // that it last collided with
  // What its last fold ended at, and the reflections of its folds that are still to be counted, by face.
  uint32_t wall = 0;
  std::array<double, Box::kFaces> wallHits{};

  uint32_t departed = kNone;  // a convex element that it is moving away from
  Boundary boundary;
  Enclosures enclosures;
  std::vector<Contact> contacts;
  LastInterface lastInterface;
  Dialogue dialogue;

  Ledger<FacetHits> facetHits;
  Ledger<double> mediumPaths;

  // Counts a distance as travelled. Moving is up to the caller.
  void spend(double distance) {
    pathLength += distance;
    pathInMedium += distance;
    opticalPath += distance * refractiveIndex;
    flight = std::abs(flight - distance);  // overshot by no more than a tolerance
  }

  // A face that the photon is on can lie a rounding error behind it.
  void advance(double distance) {
    ray.origin = ray.at(distance);
    spend(std::abs(distance));
  }
};

}  // namespace rayfacet::transport
