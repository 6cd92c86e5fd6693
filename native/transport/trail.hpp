// What observers see of a photon, and what they have noted of it so far.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "geometry/ray.hpp"
#include "transport/model.hpp"

namespace rayfacet::transport {

// In the order of FATES and PATH_EVENTS in lib/trace/result.ts.
enum class Fate : uint8_t { Exited, Absorbed, Reacted, Collected, AbsorbedAtSurface, Killed, Leaked, Count };
// The fates come first.
enum class PathEvent : uint8_t {
  Launched = static_cast<uint8_t>(Fate::Count),
  Reflected,
  Entered,
  Escaped,
  Scattered,
  Emitted,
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

struct Trail {
  Ray ray;
  double wavelength = 0;
  double pathLength = 0, opticalPath = 0, delay = 0;
  uint32_t source = 0, emitter = 0;  // names
  Path* path = nullptr;
  Ledger<uint32_t> recorderCounts;

  // For a new photon. `kept` is null unless its path is to be kept.
  void begin(Path* kept) {
    path = kept;
    recorderCounts.clear();
  }

  [[nodiscard]] double duration(const Model& model) const { return opticalPath * model.secondsPerLength + delay; }
};

}  // namespace rayfacet::transport
