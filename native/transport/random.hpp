#pragma once

#include <bit>
#include <cstdint>

#include "transport/math.hpp"

namespace rayfacet::transport {

// A point of the unit disc other than its centre. `r2` = x^2 + y^2 is itself uniform, and independent of the azimuth.
struct DiscPoint {
  double x, y, r2;
};

// One photon's stream: xoroshiro128++ (Blackman and Vigna 2021).
class Random {
 public:
  Random() = default;

  // The state determines both the seed and the index, so no two photons of any two runs share a stream.
  Random(uint64_t seed, uint64_t photon) {
    const uint64_t key = mix(seed + kGolden);
    a_ = mix(key + photon * kGolden);
    b_ = mix(a_ ^ key);
  }

  // In [0, 1).
  double uniform() { return static_cast<double>(static_cast<int64_t>(next() >> 11U)) * 0x1p-53; }

  // With mean 1.
  double exponential() { return -logarithm(1 - uniform()); }

  DiscPoint inDisc() {
    for (;;) {
      const uint64_t bits = next();
      const double x = (static_cast<int32_t>(bits >> 32U) + 0.5) * 0x1p-31;
      const double y = (static_cast<int32_t>(bits) + 0.5) * 0x1p-31;
      const double r2 = x * x + y * y;
      if (r2 < 1) return {x, y, r2};
    }
  }

 private:
  static constexpr uint64_t kGolden = 0x9e3779b97f4a7c15;

  // The finaliser of SplitMix64 (Steele, Lea and Flood 2014), a bijection.
  static uint64_t mix(uint64_t z) {
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111eb;
    return z ^ (z >> 31U);
  }

  uint64_t next() {
    const uint64_t result = std::rotl(a_ + b_, 17) + a_;
    const uint64_t both = a_ ^ b_;
    a_ = std::rotl(a_, 49) ^ both ^ (both << 21U);
    b_ = std::rotl(both, 28);
    return result;
  }

  uint64_t a_ = 1, b_ = 0;
};

}  // namespace rayfacet::transport
