#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace rayfacet::transport {

// A sum of numbers of 0 or more that is the same in any order, so that means do not depend on threads. Terms are added
// as integers, in bins by exponent (after Demmel and Nguyen 2015); those 2^64 times smaller than the largest may be
// dropped. There is room for 2^43 terms.
class ExactSum {
 public:
  void add(double term) {
    const auto bits = std::bit_cast<uint64_t>(term);
    const uint64_t exponent = (bits >> 52U) & 0x7ffU;
    if (exponent == 0) return;
    const uint64_t mantissa = (bits & (kLeadingBit - 1)) | kLeadingBit;
    const uint64_t shift = exponent % kBinWidth;
    addTo(exponent / kBinWidth, {mantissa << shift, (mantissa >> 1U) >> (63 - shift)});
  }

  void add(const ExactSum& other) {
    for (size_t i = 0; i < kBins && i <= other.top_; ++i) addTo(other.top_ - i, other.bins_[i]);
  }

  [[nodiscard]] double value() const {
    constexpr int kBias = 1075;  // of the exponent of a mantissa that is read as an integer
    double sum = 0;
    for (size_t i = kBins; i-- > 0;) {
      const double whole = static_cast<double>(bins_[i].high) * 0x1p64 + static_cast<double>(bins_[i].low);
      sum += std::ldexp(whole, static_cast<int>((top_ - i) * kBinWidth) - kBias);
    }
    return sum;
  }

 private:
  static constexpr uint64_t kLeadingBit = uint64_t{1} << 52U;
  static constexpr uint64_t kBinWidth = 32;
  static constexpr size_t kBins = 3;

  struct Wide {
    uint64_t low = 0, high = 0;
  };

  void addTo(uint64_t bin, const Wide& amount) {
    for (; top_ < bin; ++top_) bins_ = {Wide{}, bins_[0], bins_[1]};
    if (top_ - bin >= kBins) return;
    Wide& sum = bins_[top_ - bin];
    sum.low += amount.low;
    sum.high += amount.high + static_cast<uint64_t>(sum.low < amount.low);
  }

  std::array<Wide, kBins> bins_{};  // from the top one down
  uint64_t top_ = 0;
};

}  // namespace rayfacet::transport
