#include "geometry/topology.hpp"

#include <bit>
#include <limits>
#include <numeric>

#include "geometry/triangle_mesh.hpp"

namespace rayfacet {
namespace {

constexpr uint32_t kAbortInterval = 1U << 16U;

uint64_t hashOf(const Vec3& point) {
  uint64_t hash = 0;
  for (const double coordinate : {point.x, point.y, point.z}) {
    // Adding 0 makes -0 the same as 0. The multiplier is 2^64 over the golden ratio.
    hash ^= std::bit_cast<uint64_t>(coordinate + 0.0);
    hash = (hash ^ (hash >> 32U)) * 0x9E3779B97F4A7C15ULL;
  }
  return hash;
}

std::vector<uint32_t> weld(const TriangleMesh& mesh, const JobControl& control) {
  constexpr uint32_t kVacant = std::numeric_limits<uint32_t>::max();
  const int bits = static_cast<int>(std::bit_width(mesh.vertexCount())) + 1;
  std::vector<uint32_t> table(size_t{1} << bits, kVacant);
  std::vector<uint32_t> welded(mesh.vertexCount());
  for (uint32_t v = 0; v < mesh.vertexCount(); ++v) {
    if (v % kAbortInterval == 0) control.throwIfAborted();
    const Vec3 point = mesh.vertex(v);
    size_t slot = hashOf(point) >> (64 - bits);
    while (table[slot] != kVacant && mesh.vertex(table[slot]) != point) slot = (slot + 1) & (table.size() - 1);
    if (table[slot] == kVacant) table[slot] = v;
    welded[v] = table[slot];
  }
  return welded;
}

}  // namespace

Topology::Topology(const TriangleMesh& mesh, const JobControl& control)
    : welded_(weld(mesh, control)), starts_(size_t{mesh.vertexCount()} + 1) {
  const auto forEachCorner = [&](const auto& visit) {
    for (uint32_t f = mesh.faceCount(); f-- > 0;) {
      if (f % kAbortInterval == 0) control.throwIfAborted();
      const Face face = mesh.face(f);
      const uint32_t a = welded_[face[0]];
      const uint32_t b = welded_[face[1]];
      const uint32_t c = welded_[face[2]];
      visit(a, f);
      if (b != a) visit(b, f);
      if (c != a && c != b) visit(c, f);
    }
  };
  forEachCorner([&](uint32_t vertex, uint32_t /*face*/) { ++starts_[vertex]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  faces_.resize(starts_.back());
  forEachCorner([&](uint32_t vertex, uint32_t face) { faces_[--starts_[vertex]] = face; });
}

}  // namespace rayfacet
