#pragma once

#include <bit>
#include <cstdint>

#include "transport/math.hpp"

namespace rayfacet::transport {

// A point of the unit disc other than its centre. `r2` = x^2 + y^2 is itself uniform, and independent of the azimuth.
struct DiscPoint {
  double x, y, r2;
};

// One photon's stream: xoroshiro128++ (Blackman and Vigna 2021). Nothing here branches, so that it can run in lanes.
class Random {
 public:
  struct State {
    uint64_t a = 1, b = 0;
  };

  Random() = default;
  explicit Random(const State& state) : state_(state) {}

  // The state determines both the seed and the index, so no two photons of any two runs share a stream.
  Random(uint64_t seed, uint64_t photon) {
    const uint64_t key = mix(seed + kGolden);
    state_.a = mix(key + photon * kGolden);
    state_.b = mix(state_.a ^ key);
  }

  [[nodiscard]] const State& state() const { return state_; }

  // In [0, 1).
  double uniform() { return fractionOf(next()); }

  // With mean 1.
  double exponential() { return -logarithm(1 - uniform()); }

  DiscPoint inDisc() {
    constexpr double kHalfStep = 0x1p-33;
    const uint64_t bits = next();
    const double r2 = fractionOf(bits & ~uint64_t{0xffffffff}) + kHalfStep;
    // Half the azimuth, whose sine needs no reduction of range.
    const double half = (fractionOf(bits << 32U) + (kHalfStep - 0.5)) * kPi;
    const double sine = sineNearZero(half);
    const double r = std::sqrt(r2);
    return {r * (1 - 2 * sine * sine), r * (2 * sine * complement(sine)), r2};
  }

 private:
  static constexpr uint64_t kGolden = 0x9e3779b97f4a7c15;

  // The finaliser of SplitMix64 (Steele, Lea and Flood 2014), a bijection.
  static uint64_t mix(uint64_t z) {
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111eb;
    return z ^ (z >> 31U);
  }

  static double fractionOf(uint64_t bits) {
    return std::bit_cast<double>(std::bit_cast<uint64_t>(1.0) | (bits >> 12U)) - 1;
  }

  uint64_t next() {
    auto& [a, b] = state_;
    const uint64_t result = std::rotl(a + b, 17) + a;
    const uint64_t both = a ^ b;
    a = std::rotl(a, 49) ^ both ^ (both << 21U);
    b = std::rotl(both, 28);
    return result;
  }

  State state_;
};

}  // namespace rayfacet::transport
