// What the facets at one crossing do to a photon. Nothing is drawn or counted until every function has been answered.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "transport/model.hpp"
#include "transport/photon.hpp"
#include "transport/questions.hpp"

namespace rayfacet::transport {

// A facet that a photon has met at one of its boundary's crossings.
struct Meeting {
  const Crossing* crossing = nullptr;
  uint32_t facet = kNone;  // in the element's surface
};

// Every counter at a boundary, and the first facet of another kind.
struct Meetings {
  std::vector<Meeting> all;
  Meeting acting;

  void clear() {
    all.clear();
    acting = {};
  }

  void add(const Meeting& meeting, const Facet& facet) {
    all.push_back(meeting);
    if (!facet.isCounter()) acting = meeting;
  }

  // Adds those at `point`, in the world's frame. False if a function must be asked first.
  bool find(const Element& element, const Crossing& crossing, const Vec3& point, Dialogue& dialogue) {
    std::optional<SurfacePoint> found;
    const auto at = [&]() -> const SurfacePoint& {
      return found ? *found : found.emplace(element.surfacePoint(crossing.face, point));
    };
    for (const uint32_t index : element.surface->candidates(crossing.face)) {
      const Facet& facet = element.surface->facets[index];
      if (!(crossing.entering ? facet.seesOutside : facet.seesInside)) continue;
      if (acting.crossing != nullptr && !facet.isCounter()) continue;
      const std::optional<bool> covered = facet.covers(at, dialogue);
      if (!covered) return false;
      if (*covered) add({&crossing, index}, facet);
    }
    return true;
  }

  // The facet to name in a path: the one that acted, or else the crossing's first counter.
  [[nodiscard]] uint32_t facetAt(const Crossing& crossing) const {
    if (acting.crossing != nullptr) return acting.facet;
    const auto counter = std::find_if(all.begin(), all.end(), [&](auto other) { return other.crossing == &crossing; });
    return counter == all.end() ? kNone : counter->facet;
  }
};

}  // namespace rayfacet::transport
