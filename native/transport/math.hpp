// Elementary functions from +, -, *, / and sqrt alone. The system's libm picks its code by CPU, and a last bit that
// differs would send a photon elsewhere. Each is good to a few rounding errors.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numbers>

namespace rayfacet::transport {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
constexpr double kPi = std::numbers::pi;

constexpr double square(double x) { return x * x; }

// The sine of an angle from its cosine, or the reverse.
inline double complement(double x) { return std::sqrt(std::max(0.0, (1 - x) * (1 + x))); }

// c[0] + c[1] x + ..., with the even and the odd terms summed side by side.
template <size_t N>
constexpr double polynomial(double x, const std::array<double, N>& c) {
  static_assert(N % 2 == 0);
  const double x2 = x * x;
  double even = c[N - 2];
  double odd = c[N - 1];
  for (size_t i = N - 2; i > 0; i -= 2) {
    even = even * x2 + c[i - 2];
    odd = odd * x2 + c[i - 1];
  }
  return even + odd * x;
}

// 1, 1/3, 1/5, ...: the series of atanh(x) / x in x^2, and of atan(x) / x in -x^2.
template <size_t N>
consteval std::array<double, N> oddReciprocals() {
  std::array<double, N> c{};
  for (size_t i = 0; i < N; ++i) c[i] = 1.0 / static_cast<double>(2 * i + 1);
  return c;
}

// 1 / first!, 1 / (first + 2)!, ...: the series of cos(x) and of sin(x) / x in -x^2.
template <size_t N>
consteval std::array<double, N> factorialReciprocals(double first) {
  std::array<double, N> c{1};
  for (size_t i = 1; i < N; ++i) {
    const double n = first + 2 * static_cast<double>(i);
    c[i] = c[i - 1] / (n * (n - 1));
  }
  return c;
}

// For a normal x above 0.
inline double logarithm(double x) {
  constexpr auto kRootHalf = std::bit_cast<int64_t>(std::numbers::sqrt2 / 2);
  const auto bits = std::bit_cast<int64_t>(x);
  const int64_t exponent = (bits - kRootHalf) >> 52;
  const auto mantissa = std::bit_cast<double>(bits - (exponent << 52));
  const double s = (mantissa - 1) / (mantissa + 1);
  return static_cast<double>(exponent) * std::numbers::ln2 + 2 * s * polynomial(s * s, oddReciprocals<10>());
}

// sin(x + quarterTurns * pi / 2). Loses digits as |x| passes 1e6, and is NaN beyond 1e15.
inline double shiftedSine(double x, int quarterTurns) {
  if (!(std::abs(x) < 1e15)) return kNaN;
  // Pi / 2 in two parts, the first short enough to multiply exactly (Cody and Waite 1980).
  constexpr double kHigh = 0x1.921fb544p+0;
  constexpr double kLow = 0x1.0b4611a626331p-34;
  const double turns = std::floor(x * (2 / kPi) + 0.5);
  const double r = (x - turns * kHigh) - turns * kLow;
  const int64_t quadrant = static_cast<int64_t>(turns) + quarterTurns;
  const double value = (quadrant & 1) == 0 ? r * polynomial(-r * r, factorialReciprocals<10>(1))
                                           : polynomial(-r * r, factorialReciprocals<10>(0));
  return (quadrant & 2) == 0 ? value : -value;
}

inline double sine(double x) { return shiftedSine(x, 0); }
inline double cosine(double x) { return shiftedSine(x, 1); }

// atan2(y, x), in (-pi, pi]: a zero of either sign counts as positive.
inline double arcTangent(double y, double x) {
  static constexpr std::array<double, 9> kOfEighths{0,
                                                    0x1.fd5ba9aac2f6ep-4,
                                                    0x1.f5b75f92c80ddp-3,
                                                    0x1.6f61941e4def1p-2,
                                                    0x1.dac670561bb4fp-2,
                                                    0x1.1e00babdefeb4p-1,
                                                    0x1.4978fa3269ee1p-1,
                                                    0x1.700a7c5784634p-1,
                                                    0x1.921fb54442d18p-1};
  const double ax = std::abs(x);
  const double ay = std::abs(y);
  const double t = std::min(ax, ay) / std::max(ax, ay);
  if (!(t <= 1)) return ax + ay == 0 ? 0 : kNaN;
  const int eighths = static_cast<int>(16 * t + 1) / 2;
  const double near = eighths / 8.0;
  const double r = (t - near) / (1 + t * near);
  double angle = kOfEighths[eighths] + r * polynomial(-r * r, oddReciprocals<8>());
  angle = std::abs(static_cast<double>(ay > ax) * (kPi / 2) - angle);
  if (x < 0) angle = kPi - angle;
  return y < 0 ? -angle : angle;
}

inline double arcCosine(double x) { return arcTangent(complement(x), x); }

}  // namespace rayfacet::transport
