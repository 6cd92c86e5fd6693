// Rows of numbers, one for each of 64 photons, and loops over them that the compiler turns into SIMD code. Such a loop
// works out every lane and keeps only those in its mask. It rounds as scalar code does, whatever the instruction set.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "core/vec3.hpp"
#include "geometry/simd.hpp"
#include "transport/random.hpp"

// For a function that holds such loops. It must not throw.
#ifdef __GNUC__
#define RAYFACET_LANE_KERNEL RAYFACET_SIMD_CLONES __attribute__((flatten))
#else
#define RAYFACET_LANE_KERNEL
#endif

namespace rayfacet::transport {

constexpr size_t kLanes = 64;

// A bit for each lane.
using Mask = uint64_t;
constexpr Mask kAllLanes = ~Mask{0};

template <class Value>
struct alignas(64) RowOf : std::array<Value, kLanes> {};
using Row = RowOf<double>;

// Read from a table, since not every instruction set can shift each lane by its own amount.
alignas(64) inline constexpr auto kLaneBits = [] {
  std::array<Mask, kLanes> bits{};
  for (size_t lane = 0; lane < kLanes; ++lane) bits[lane] = Mask{1} << lane;
  return bits;
}();

inline bool has(Mask mask, size_t lane) { return (mask & kLaneBits[lane]) != 0; }
inline Mask bitIf(bool holds, size_t lane) { return holds ? kLaneBits[lane] : 0; }

template <class Value>
void setIf(bool holds, Value& place, Value value) {
  place = pick(holds, value, place);
}

template <class Step>
void inAllLanes(const Step& step) {
#pragma omp simd
  for (size_t lane = 0; lane < kLanes; ++lane) step(lane);
}

// The lanes for which step(lane) is true.
template <class Step>
Mask lanesWhere(const Step& step) {
  Mask found = 0;
#pragma omp simd reduction(| : found)
  for (size_t lane = 0; lane < kLanes; ++lane) found |= bitIf(step(lane), lane);
  return found;
}

// One by one, for what SIMD cannot do.
template <class Visit>
void forEachLane(Mask mask, const Visit& visit) {
  for (; mask != 0; mask &= mask - 1) visit(static_cast<size_t>(std::countr_zero(mask)));
}

struct VectorRow {
  Row x, y, z;

  Vec3 operator[](size_t lane) const { return {x[lane], y[lane], z[lane]}; }

  void setIf(bool holds, size_t lane, const Vec3& v) {
    transport::setIf(holds, x[lane], v.x);
    transport::setIf(holds, y[lane], v.y);
    transport::setIf(holds, z[lane], v.z);
  }
};

struct RandomRow {
  RowOf<uint64_t> a, b;

  Random operator[](size_t lane) const { return Random(Random::State{a[lane], b[lane]}); }

  void setIf(bool holds, size_t lane, const Random& random) {
    transport::setIf(holds, a[lane], random.state().a);
    transport::setIf(holds, b[lane], random.state().b);
  }
};

}  // namespace rayfacet::transport
