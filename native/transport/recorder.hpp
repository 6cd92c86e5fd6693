#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "core/vec3.hpp"

namespace rayfacet::transport {

// In the order of RECORDER_EVENTS and QUANTITIES in lib/optics/recorder.ts.
enum class RecorderEvent : uint8_t { Entered, Escaped, Reflected, Absorbed, Reacted, Collected, Killed, Exited, Count };
enum class Quantity : uint8_t { Wavelength, Angle, Duration, PathLength, X, Y, Z, Count };

// The quantities before X have means.
constexpr size_t kMeans = static_cast<size_t>(Quantity::X);
constexpr size_t kQuantities = static_cast<size_t>(Quantity::Count);

constexpr uint32_t kNone = std::numeric_limits<uint32_t>::max();

struct Axis {
  Quantity quantity;
  double min, max;
  uint32_t bins;
};

struct Histogram {
  std::vector<Axis> axes;
  size_t firstBin;  // among all the scene's
};

struct Recorder {
  RecorderEvent event;
  uint32_t facet;              // in its element's surface; this and the next three are filters, where present
  std::optional<Vec3> normal;  // in its element's frame
  uint32_t source, emitter;    // names
  double leastCosine;
  std::vector<Histogram> histograms;

  [[nodiscard]] bool binsPosition() const {
    return std::any_of(histograms.begin(), histograms.end(), [](const Histogram& histogram) {
      const auto& axes = histogram.axes;
      return std::any_of(axes.begin(), axes.end(), [](const Axis& axis) { return axis.quantity >= Quantity::X; });
    });
  }

  [[nodiscard]] bool wantsSurface() const { return facet != kNone || normal.has_value(); }
};

}  // namespace rayfacet::transport
