#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "transport/lane_rows.hpp"

namespace rayfacet::transport {

// A sum that is the same in any order, so that means do not depend on threads. Each term is cut into slices at fixed
// powers of 2, and the slices are added as integers (after Demmel and Nguyen 2015). What lies below 2^-80 of the
// largest term is rounded off.
class ExactSum {
 public:
  // Terms of 0 or more. A NaN counts as 0.
  void add(const Row& terms);
  void add(const ExactSum& other);

  [[nodiscard]] double value() const;

 private:
  static constexpr size_t kSlices = 3;

  // high * 2^40 + low, where low is from 0 to below 2^40.
  struct Wide {
    int64_t high = 0, low = 0;
  };

  void addTo(int level, const Wide& amount);

  std::array<Wide, kSlices> slices_{};  // from the top one down
  int top_ = 0;
};

// The sums of values and of their squares.
struct Moments {
  ExactSum sum, squares;

  void add(const Row& values);

  void add(const Moments& other) {
    sum.add(other.sum);
    squares.add(other.squares);
  }
};

}  // namespace rayfacet::transport
