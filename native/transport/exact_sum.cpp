#include "transport/exact_sum.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace rayfacet::transport {
namespace {

// A slice of level n counts in units of 2^(kWidth * n + kLowestUnit).
constexpr int kWidth = 40;
constexpr int kLowestUnit = -1000;
constexpr int kLowestTop = 2;
constexpr int kBias = 1023, kMantissaBits = 52;

// Far above any length, time or square of one, and low enough for its slices to be cut.
double tamed(double term) {
  constexpr double kLargest = 0x1p950;
  return pick(term > 0, pick(term < kLargest, term, kLargest), 0.0);
}

// Adding this to a much smaller number rounds that to the level's unit, and leaves the count in the low bits.
double rounderOf(int level) {
  const uint64_t exponent = kWidth * level + kLowestUnit + kMantissaBits + kBias;
  return 1.5 * std::bit_cast<double>(exponent << kMantissaBits);
}

struct Slices {
  int top;
  std::array<int64_t, 3> counts;
};

RAYFACET_LANE_KERNEL Slices slicesOf(const Row& terms) {
  int64_t largest = 0;
#pragma omp simd reduction(max : largest)
  for (size_t lane = 0; lane < kLanes; ++lane) {
    const auto bits = std::bit_cast<int64_t>(tamed(terms[lane]));
    largest = bits > largest ? bits : largest;
  }
  // Every term is below half a unit of the next level, so a higher top would cut the same slices.
  const int top = std::max(kLowestTop, (static_cast<int>(largest >> kMantissaBits) - kBias + 1 - kLowestUnit) / kWidth);
  const double high = rounderOf(top);
  const double middle = rounderOf(top - 1);
  const double low = rounderOf(top - 2);
  const auto cut = [](double& rest, double rounder) {
    const double rounded = rest + rounder;
    rest -= rounded - rounder;
    return std::bit_cast<int64_t>(rounded) - std::bit_cast<int64_t>(rounder);
  };
  const auto cutAll = [=](double term) {
    struct {
      int64_t first, second, third;
    } counts{cut(term, high), cut(term, middle), cut(term, low)};
    return counts;
  };
  int64_t first = 0;
  int64_t second = 0;
  int64_t third = 0;
#pragma omp simd reduction(+ : first, second, third)
  for (size_t lane = 0; lane < kLanes; ++lane) {
    const auto counts = cutAll(tamed(terms[lane]));
    first += counts.first;
    second += counts.second;
    third += counts.third;
  }
  return {top, {first, second, third}};
}

RAYFACET_LANE_KERNEL void squareInto(Row& squares, const Row& values) {
  inAllLanes([&](size_t lane) { squares[lane] = square(values[lane]); });
}

}  // namespace

void ExactSum::add(const Row& terms) {
  const auto [top, counts] = slicesOf(terms);
  for (size_t i = 0; i < kSlices; ++i) addTo(top - static_cast<int>(i), {0, counts[i]});
}

void ExactSum::add(const ExactSum& other) {
  for (size_t i = 0; i < kSlices; ++i) addTo(other.top_ - static_cast<int>(i), other.slices_[i]);
}

void ExactSum::addTo(int level, const Wide& amount) {
  for (; top_ < level; ++top_) slices_ = {Wide{}, slices_[0], slices_[1]};
  if (top_ - level >= static_cast<int>(kSlices)) return;
  Wide& sum = slices_[top_ - level];
  const int64_t low = sum.low + amount.low;
  sum = {sum.high + amount.high + (low >> kWidth), low & ((int64_t{1} << kWidth) - 1)};
}

double ExactSum::value() const {
  double sum = 0;
  for (size_t i = kSlices; i-- > 0;) {
    const double count = std::ldexp(static_cast<double>(slices_[i].high), kWidth) + static_cast<double>(slices_[i].low);
    sum += std::ldexp(count, kWidth * (top_ - static_cast<int>(i)) + kLowestUnit);
  }
  return sum;
}

void Moments::add(const Row& values) {
  sum.add(values);
  Row squared;
  squareInto(squared, values);
  squares.add(squared);
}

}  // namespace rayfacet::transport
