// All the state of one photon, so that it can be parked at any boundary and resumed.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/vec3.hpp"
#include "geometry/ray.hpp"
#include "transport/model.hpp"
#include "transport/questions.hpp"
#include "transport/random.hpp"

namespace rayfacet::transport {

// In the order of FATES, OUTCOMES and PATH_EVENTS in lib/trace/result.ts.
enum class Fate : uint8_t { Exited, Absorbed, Reacted, Collected, AbsorbedAtSurface, Killed, Leaked, Count };
enum class Outcome : uint8_t { Reflected, Entered, Escaped, Absorbed, Collected, Count };
// The fates come first.
enum class PathEvent : uint8_t {
  Launched = static_cast<uint8_t>(Fate::Count),
  Reflected,
  Entered,
  Escaped,
  Scattered,
  Emitted,
};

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

// What one photon has added to a few of the tallies, for their second moments.
template <class Value>
class Ledger {
 public:
  struct Entry {
    uint32_t key;
    Value value;
  };

  Value& operator[](uint32_t key) {
    for (Entry& entry : entries_) {
      if (entry.key == key) return entry.value;
    }
    return entries_.emplace_back(Entry{key, {}}).value;
  }

  void clear() { entries_.clear(); }
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

// For both sides, from inside, then from outside: hits, then each outcome.
constexpr size_t kCountsPerSide = 1 + static_cast<size_t>(Outcome::Count);
constexpr size_t kCountsPerFacet = 3 * kCountsPerSide;

struct PathPoint {
  uint8_t event;  // a Fate or a PathEvent
  Ray ray;
  double wavelength, duration;
  uint32_t element, facet, component;
};

struct Path {
  uint64_t omitted = 0;
  std::vector<PathPoint> points;
};

struct Photon {
  Ray ray;
  Random random;
  double wavelength = 0;

  uint32_t medium = kRoot;
  double refractiveIndex = 1, attenuation = 0;
  double flight = 0;  // the distance left to the next collision

  double pathLength = 0, pathInMedium = 0, opticalPath = 0, delay = 0;
  uint32_t events = 0;
  uint32_t source = 0, emitter = 0;  // names
  bool excited = false;              // absorbed by a luminophore
  bool met = false;                  // has met a solid, or a facet that is no counter,
  bool penetrated = false;           // and has done more than reflect off its outside

  const Component* component = nullptr;  // that it last collided with
  Path* path = nullptr;
  // What its last fold ended at, and the reflections of its folds that are still to be counted, by face.
  int wallAxis = 0;
  std::array<uint32_t, Box::kFaces> wallHits{};

  uint32_t departed = kNone;  // a convex element that it is moving away from
  Boundary boundary;
  Enclosures enclosures;
  std::vector<Contact> contacts;
  LastInterface lastInterface;
  Dialogue dialogue;

  Ledger<std::array<uint32_t, kCountsPerFacet>> facetCounts;
  Ledger<uint32_t> recorderCounts;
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

  // Reflections alternate between two walls, starting with the one ahead.
  void addWallHits(const Vec3& heading, const std::array<uint32_t, 3>& reflections) {
    for (int axis = 0; axis < 3; ++axis) {
      const uint32_t upper = (reflections[axis] + static_cast<uint32_t>(heading[axis] > 0)) / 2;
      wallHits[2 * axis] += reflections[axis] - upper;
      wallHits[2 * axis + 1] += upper;
    }
  }

  [[nodiscard]] double duration(const Model& model) const { return opticalPath * model.secondsPerLength + delay; }
};

}  // namespace rayfacet::transport
