// Recorders note a photon's numbers at once, and work out means and histograms a row at a time.
#include <algorithm>

#include "transport/observer.hpp"

namespace rayfacet::transport {
namespace {

RAYFACET_LANE_KERNEL void turnIntoAngles(Row& cosines) {
  inAllLanes([&](size_t i) { cosines[i] = arcCosine(cosines[i]); });
}

// Adds a last axis to the indices of bins. Returns the lanes that lie on it.
RAYFACET_LANE_KERNEL Mask subdivide(Row& bins, const Axis axis, const Row& values) {
  const double count = axis.bins;
  return lanesWhere([&](size_t i) {
    // Multiplying first puts a round value, such as a laser's wavelength, exactly on its bin's edge.
    const double position = (values[i] - axis.min) * count / (axis.max - axis.min);
    bins[i] = bins[i] * count + std::trunc(least(position, count - 1));
    return (position >= 0) & (values[i] <= axis.max);
  });
}

}  // namespace

void Observer::recordIn(std::span<const uint32_t> recorders, Trail& photon, uint32_t element, const Crossing* crossing,
                        std::span<const Meeting> meetings) {
  const Element& place = model_.elements[element];
  SurfacePoint at{};
  if (place.recordsPlaces) {
    at = crossing == nullptr ? SurfacePoint{place.toLocalPoint(photon.ray.origin), {}, 0}
                             : place.surfacePoint(crossing->face, photon.ray.origin);
  }
  const auto accepts = [&](const Recorder& recorder) {
    if (recorder.source != kNone && recorder.source != photon.source) return false;
    if (recorder.emitter != kNone && recorder.emitter != photon.emitter) return false;
    if (recorder.normal) {
      // A box's recorders have been sorted by face already.
      return crossing != nullptr &&
             (std::holds_alternative<Box>(place.shape) || dot(*recorder.normal, at.normal) >= recorder.leastCosine);
    }
    return recorder.facet == kNone || std::any_of(meetings.begin(), meetings.end(), [&](const Meeting& meeting) {
             return meeting.crossing == crossing && meeting.facet == recorder.facet;
           });
  };

  for (const uint32_t index : recorders) {
    const Recorder& recorder = model_.recorders[index];
    if (!accepts(recorder)) continue;
    RecorderTally& tally = tally_.recorders[index];
    const uint32_t earlier = photon.recorderCounts[index]++;
    tally.crossings.add({1, 2.0 * earlier + 1});
    if (earlier > 0) continue;

    ++tally.photons;
    // A recorder that also counts absorption in the volume has no angle for any of its photons.
    const bool hasAngle = crossing != nullptr && (recorder.event != RecorderEvent::Absorbed || recorder.wantsSurface());
    tally.backlog.add({photon.wavelength, hasAngle ? crossing->cosine : kNaN, photon.duration(model_),
                       photon.pathLength, at.point.x, at.point.y, at.point.z},
                      [&](auto& seen) { digest(index, seen); });
  }
}

void Observer::digest(uint32_t recorder, Backlog<kQuantities>::Rows& seen) {
  turnIntoAngles(seen[static_cast<size_t>(Quantity::Angle)]);
  for (size_t i = 0; i < kMeans; ++i) tally_.recorders[recorder].quantities[i].add(seen[i]);
  for (const Histogram& histogram : model_.recorders[recorder].histograms) {
    Row bins{};
    Mask within = kAllLanes;
    for (const Axis& axis : histogram.axes) within &= subdivide(bins, axis, seen[static_cast<size_t>(axis.quantity)]);
    forEachLane(within, [&](size_t i) { bins_->increment(histogram.firstBin + static_cast<int64_t>(bins[i])); });
  }
}

void Observer::flush() {
  for (uint32_t index = 0; index < tally_.recorders.size(); ++index) {
    tally_.recorders[index].backlog.flush([&](auto& seen) { digest(index, seen); });
  }
  for (size_t index = 0; index < tally_.pathBacklogs.size(); ++index) {
    tally_.pathBacklogs[index].flush([&](const auto& rows) { tally_.mediumPaths[index].add(rows[0]); });
  }
}

}  // namespace rayfacet::transport
