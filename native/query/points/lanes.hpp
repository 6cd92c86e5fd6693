// For loops over eight float32 lanes, written so that the compiler turns each into straight SIMD code. Short
// ones are marked "unroll 1", or GCC unrolls them before it tries that.
#pragma once

#include <array>
#include <cstdint>

#include "core/vec3.hpp"
#include "geometry/face_packet.hpp"

namespace rayfacet::lanes {

constexpr int kCount = FacePacket::kLanes;
constexpr uint32_t kAll = (1U << kCount) - 1;
using Floats = FacePacket::Lanes;

// By value, unlike std::min and std::max. A NaN in `a` gives `b`.
inline float least(float a, float b) { return a < b ? a : b; }
inline float most(float a, float b) { return a > b ? a : b; }
inline float least(float a, float b, float c) { return least(least(a, b), c); }
inline float most(float a, float b, float c) { return most(most(a, b), c); }

inline float least(const Floats& v) {
  return least(least(least(v[0], v[1]), least(v[2], v[3])), least(least(v[4], v[5]), least(v[6], v[7])));
}
inline float sum(const Floats& v) { return ((v[0] + v[1]) + (v[2] + v[3])) + ((v[4] + v[5]) + (v[6] + v[7])); }

// A bit for each lane that is at most `limit`.
inline uint32_t upTo(const Floats& values, float limit) {
  uint32_t mask = 0;
#pragma GCC unroll 1
  for (int lane = 0; lane < kCount; ++lane) mask |= static_cast<uint32_t>(values[lane] <= limit) << lane;
  return mask;
}

struct Float3 {
  float x, y, z;
};

inline Float3 rounded(const Vec3& v) {
  return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
}
inline Float3 at(const std::array<Floats, 3>& axes, int lane) { return {axes[0][lane], axes[1][lane], axes[2][lane]}; }
inline void store(std::array<Floats, 3>& axes, int lane, const Vec3& v) {
  for (int axis = 0; axis < 3; ++axis) axes[axis][lane] = static_cast<float>(v[axis]);
}

inline Float3 operator+(Float3 a, Float3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Float3 operator-(Float3 a, Float3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Float3 operator*(Float3 a, float s) { return {a.x * s, a.y * s, a.z * s}; }
inline float dot(Float3 a, Float3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

}  // namespace rayfacet::lanes
