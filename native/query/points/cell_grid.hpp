#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/bounds.hpp"

namespace rayfacet {

enum class Region : uint8_t { Outside, Inside, Mixed };

// Coarse cubic cells, each known to be wholly inside a target, wholly outside it, or neither. In a large batch they
// answer most points with one look-up.
class CellGrid {
 public:
  using Classify = std::function<Region(const Vec3& center, double radius)>;

  // Everything beyond `bounds` is outside. `classify` judges a ball, and is called from several threads.
  CellGrid(const Bounds& bounds, const Classify& classify, JobControl& control);

  [[nodiscard]] Region at(const Vec3& point) const {
    const Vec3 place = (point - lower_) * scale_;
    const auto cell = [](double along) { return static_cast<int>(std::min(kSide - 1.0, std::max(0.0, along))); };
    return cells_[indexOf(cell(place.x), cell(place.y), cell(place.z))];
  }

 private:
  // The outermost cells lie beyond the bounds, and stand for all of space out there.
  static constexpr int kSide = 64;

  static size_t indexOf(int x, int y, int z) { return (static_cast<size_t>(z) * kSide + y) * kSide + x; }
  void fill(int x, int y, int z, int side, const Classify& classify);

  double scale_;  // cells per unit of length
  Vec3 lower_;
  std::vector<Region> cells_;
};

}  // namespace rayfacet
