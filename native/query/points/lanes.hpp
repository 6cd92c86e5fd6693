// For loops over eight float32 lanes, written so that the compiler turns each into straight SIMD code.
#pragma once

#include <array>

#include "core/vec3.hpp"
#include "geometry/face_packet.hpp"

namespace rayfacet::lanes {

constexpr int kCount = FacePacket::kLanes;
using Floats = FacePacket::Lanes;

// By value, unlike std::min and std::max. A NaN in `a` gives `b`.
inline float least(float a, float b) { return a < b ? a : b; }
inline float most(float a, float b) { return a > b ? a : b; }
inline float least(float a, float b, float c) { return least(least(a, b), c); }
inline float most(float a, float b, float c) { return most(most(a, b), c); }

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
