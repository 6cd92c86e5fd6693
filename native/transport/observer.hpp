// Everything that watches photons without changing them: facets' counts, recorders, paths and warnings.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "transport/facets.hpp"
#include "transport/fresnel.hpp"
#include "transport/model.hpp"
#include "transport/photon.hpp"
#include "transport/tally.hpp"

namespace rayfacet::transport {

// Where an event belongs, for a path.
struct Site {
  uint32_t element;
  uint32_t facet = kNone, component = kNone;
};

// None for a reflection from inside.
inline std::optional<RecorderEvent> recorderEventOf(Action action, bool entering) {
  if (action == Action::Transmit) return entering ? RecorderEvent::Entered : RecorderEvent::Escaped;
  if (action == Action::Reflect) return entering ? std::optional(RecorderEvent::Reflected) : std::nullopt;
  return action == Action::Absorb ? RecorderEvent::Absorbed : RecorderEvent::Collected;
}

inline PathEvent pathEventOf(Action action, bool entering) {
  if (action == Action::Transmit) return entering ? PathEvent::Entered : PathEvent::Escaped;
  if (action == Action::Reflect) return PathEvent::Reflected;
  return static_cast<PathEvent>(action == Action::Absorb ? Fate::AbsorbedAtSurface : Fate::Collected);
}

class Observer {
 public:
  Observer(const Model& model, std::shared_ptr<Bins> bins, size_t pointsPerPath)
      : model_(model), tally_(model), bins_(std::move(bins)), pointsPerPath_(pointsPerPath) {}

  [[nodiscard]] Tally& tally() { return tally_; }
  [[nodiscard]] const Tally& tally() const { return tally_; }
  [[nodiscard]] const Bins& bins() const { return *bins_; }

  // Brings the tally and the bins up to date.
  void flush();

  // Before the photon leaves its boundary. `decider` is the crossing whose facet or interface has acted, if any.
  void sawBoundary(Photon& photon, std::span<const Meeting> meetings, const Crossing* decider, Action action);

  // `crossing` is null for an event that is not at a surface.
  void record(Trail& photon, uint32_t element, RecorderEvent event, const Crossing* crossing = nullptr,
              std::span<const Meeting> meetings = {}) {
    const auto recorders = model_.elements[element].recordersOf(event, crossing == nullptr ? 0 : crossing->face);
    if (!recorders.empty()) recordIn(recorders, photon, element, crossing, meetings);
  }

  // When the photon ends, or is about to change medium.
  void closeStay(Photon& photon) {
    photon.mediumPaths[photon.medium] += std::exchange(photon.pathInMedium, 0);
    const Element& element = model_.elements[photon.medium];
    if (element.folds && element.hasFacets) countWallHits(photon, element);
  }

  // Before the photon is moved by a fold. See foldInBox().
  void logFold(const Trail& photon, uint32_t box, double n1, double n2, double distance, double eventsLeft) const;

  // `event` is a Fate or a PathEvent.
  template <class Event>
  void log(const Trail& photon, Event event, const Site& site) const {
    if (photon.path != nullptr) [[unlikely]] {
      addToPath(*photon.path, {static_cast<uint8_t>(event), photon.ray, photon.wavelength, photon.duration(model_),
                               site.element, site.facet, site.component});
    }
  }

 private:
  // The last event always has a place.
  void addToPath(Path& path, const PathPoint& point) const;
  [[nodiscard]] bool hasRoom(const Path& path) const { return path.points.size() + 1 < pointsPerPath_; }
  void countWallHits(Photon& photon, const Element& element) const;
  void recordIn(std::span<const uint32_t> recorders, Trail& photon, uint32_t element, const Crossing* crossing,
                std::span<const Meeting> meetings);
  void digest(uint32_t recorder, Backlog<kQuantities>::Rows& seen);
  void lookForGap(const Photon& photon, const Crossing& crossing);

  const Model& model_;
  Tally tally_;
  std::shared_ptr<Bins> bins_;
  size_t pointsPerPath_;
};

}  // namespace rayfacet::transport
