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

// By bits, so that the compiler cannot turn it into a branch.
template <class Value>
Value pick(bool first, Value a, Value b) {
  const uint64_t all = first ? ~uint64_t{0} : 0;
  return std::bit_cast<Value>((std::bit_cast<uint64_t>(a) & all) | (std::bit_cast<uint64_t>(b) & ~all));
}

// By value, unlike std::min and std::max. A NaN in `a` gives `b`.
constexpr double least(double a, double b) { return a < b ? a : b; }
constexpr double most(double a, double b) { return a > b ? a : b; }

// The sine of an angle from its cosine, or the reverse.
inline double complement(double x) { return std::sqrt(most((1 - x) * (1 + x), 0)); }

// c[0] + c[1] x + ..., with the even and the odd terms summed side by side.
template <size_t N>
constexpr double polynomial(double x, const std::array<double, N>& c) {
  static_assert(N % 2 == 0);
  const double x2 = x * x;
  double even = c[N - 2];
  double odd = c[N - 1];
#pragma GCC unroll 16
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
  constexpr auto kRootHalf = std::bit_cast<uint64_t>(std::numbers::sqrt2 / 2);
  constexpr auto kOne = std::bit_cast<uint64_t>(1.0);
  const auto bits = std::bit_cast<uint64_t>(x);
  const uint64_t biased = (bits + (kOne - kRootHalf)) >> 52U;
  // Only AVX-512 can convert a row of 64-bit integers, so the exponent is read as the low bits of a double.
  const double exponent = std::bit_cast<double>(std::bit_cast<uint64_t>(0x1p52) | biased) - (0x1p52 + 1023);
  const auto mantissa = std::bit_cast<double>(bits + kOne - (biased << 52U));
  const double s = (mantissa - 1) / (mantissa + 1);
  return exponent * std::numbers::ln2 + 2 * s * polynomial(s * s, oddReciprocals<10>());
}

// For |x| up to pi / 2.
inline double sineNearZero(double x) { return x * polynomial(-x * x, factorialReciprocals<10>(1)); }

// sin(x + quarterTurns * pi / 2). Loses digits as |x| passes 1e6, and is NaN beyond 1e15.
inline double shiftedSine(double x, int quarterTurns) {
  if (!(std::abs(x) < 1e15)) return kNaN;
  // Pi / 2 in two parts, the first short enough to multiply exactly (Cody and Waite 1980).
  constexpr double kHigh = 0x1.921fb544p+0;
  constexpr double kLow = 0x1.0b4611a626331p-34;
  const double turns = std::floor(x * (2 / kPi) + 0.5);
  const double r = (x - turns * kHigh) - turns * kLow;
  const int64_t quadrant = static_cast<int64_t>(turns) + quarterTurns;
  const double value = (quadrant & 1) == 0 ? sineNearZero(r) : polynomial(-r * r, factorialReciprocals<10>(0));
  return (quadrant & 2) == 0 ? value : -value;
}

inline double sine(double x) { return shiftedSine(x, 0); }
inline double cosine(double x) { return shiftedSine(x, 1); }

// atan2(y, x), in (-pi, pi]: a zero of either sign counts as positive.
inline double arcTangent(double y, double x) {
  constexpr double kTanOfEighthPi = std::numbers::sqrt2 - 1;
  const bool isSteep = std::abs(y) > std::abs(x);
  const double rise = std::abs(pick(isSteep, x, y));
  const double run = std::abs(pick(isSteep, y, x));
  const bool nearDiagonal = rise > kTanOfEighthPi * run;
  const double r = pick(nearDiagonal, rise - run, rise) / pick(nearDiagonal, rise + run, run);
  const double low = pick(nearDiagonal, kPi / 4, 0.0) + r * polynomial(-r * r, oddReciprocals<20>());
  const double acute = pick(isSteep, kPi / 2 - low, pick(rise + run == 0, 0.0, low));
  const double angle = pick(x < 0, kPi - acute, acute);
  return pick(y < 0, -angle, angle);
}

inline double arcCosine(double x) { return arcTangent(complement(x), x); }

}  // namespace rayfacet::transport
