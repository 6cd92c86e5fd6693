#include "query/points/cell_grid.hpp"

#include <algorithm>

#include "core/parallel.hpp"

namespace rayfacet {

CellGrid::CellGrid(const Bounds& bounds, const Classify& classify, JobControl& control)
    : scale_((kSide - 2.5) / std::max(2 * maxAbs(bounds.half()), 1e-100)),
      lower_(bounds.grown(1.25 / scale_).lower),
      cells_(indexOf(0, 0, kSide)) {
  constexpr int kBlock = 8;
  constexpr int kBlocks = kSide / kBlock;
  const auto fillBlock = [&](size_t index, size_t /*end*/) {
    const auto block = static_cast<int>(index);
    fill(block % kBlocks * kBlock, block / kBlocks % kBlocks * kBlock, block / (kBlocks * kBlocks) * kBlock, kBlock,
         classify);
  };
  parallelFor(control, size_t{kBlocks} * kBlocks * kBlocks, 1, fillBlock, Progress::Silent);
}

void CellGrid::fill(int x, int y, int z, int side, const Classify& classify) {
  // A little over half of a unit cube's diagonal.
  constexpr double kReach = 0.87;
  const double middle = side / 2.0;
  const Region region = classify(lower_ + Vec3{x + middle, y + middle, z + middle} / scale_, kReach * side / scale_);
  if (region == Region::Mixed && side > 1) {
    const int half = side / 2;
    for (int part = 0; part < 8; ++part)
      fill(x + part % 2 * half, y + part / 2 % 2 * half, z + part / 4 * half, half, classify);
    return;
  }
  for (int row = 0; row < side * side; ++row)
    std::fill_n(&cells_[indexOf(x, y + row % side, z + row / side)], side, region);
}

}  // namespace rayfacet
