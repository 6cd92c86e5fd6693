// Visiting queries along a Morton curve keeps a large tree in the cache.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

#include "core/buffer.hpp"
#include "core/job_control.hpp"
#include "core/parallel.hpp"
#include "geometry/bounds.hpp"

namespace rayfacet {

// 256 cells a side.
class MortonGrid {
 public:
  explicit MortonGrid(const Bounds& bounds)
      : lower_(bounds.lower), scale_(kLastCell / std::max(2 * maxAbs(bounds.half()), 1e-300)) {}

  // A point outside the bounds, or one that is not finite, takes a cell on the border.
  [[nodiscard]] uint32_t code(const Vec3& point) const {
    const Vec3 cell = (point - lower_) * scale_;
    return spread(cell.x) | spread(cell.y) << 1U | spread(cell.z) << 2U;
  }

  // The code of a point within its cell, cut up as finely again.
  [[nodiscard]] uint32_t codeInCell(const Vec3& point) const {
    const Vec3 cell = (point - lower_) * scale_;
    const auto within = [](double x) { return spread((kLastCell + 1) * (x - std::floor(x))); };
    return within(cell.x) | within(cell.y) << 1U | within(cell.z) << 2U;
  }

 private:
  static constexpr double kLastCell = 255;

  static uint32_t spread(double cell) {
    auto bits = static_cast<uint32_t>(std::min(kLastCell, std::max(0.0, cell)));
    bits = (bits | bits << 8U) & 0x00F00FU;
    bits = (bits | bits << 4U) & 0x0C30C3U;
    return (bits | bits << 2U) & 0x249249U;
  }

  Vec3 lower_;
  double scale_;
};

// The indices of 24-bit codes in ascending order of code, and of index among equals.
Buffer<uint32_t> orderOfCodes(JobControl& control, Buffer<uint32_t> codes);

// The same, for the code that codeOf(index) gives each index below `count`.
template <class CodeOf>
Buffer<uint32_t> orderBy(JobControl& control, size_t count, const CodeOf& codeOf) {
  constexpr size_t kGrain = 16384;
  Buffer<uint32_t> codes(count);
  const auto encode = [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) codes[i] = codeOf(i);
  };
  parallelFor(control, count, kGrain, encode, Progress::Silent);
  return orderOfCodes(control, std::move(codes));
}

// The indices below `count`, ordered so that pointOf(index) moves in small steps.
template <class PointOf>
Buffer<uint32_t> spatialOrder(JobControl& control, size_t count, const Bounds& bounds, const PointOf& pointOf) {
  const MortonGrid grid(bounds);
  return orderBy(control, count, [&](size_t i) { return grid.code(pointOf(i)); });
}

// The same on a grid of 65,536 cells a side, at three times the cost.
template <class PointOf>
Buffer<uint32_t> fineSpatialOrder(JobControl& control, size_t count, const Bounds& bounds, const PointOf& pointOf) {
  const MortonGrid grid(bounds);
  const auto inCell = orderBy(control, count, [&](size_t i) { return grid.codeInCell(pointOf(i)); });
  auto order = orderBy(control, count, [&](size_t i) { return grid.code(pointOf(inCell[i])); });
  for (uint32_t& index : order) index = inCell[index];
  return order;
}

}  // namespace rayfacet
