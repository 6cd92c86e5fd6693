#pragma once

#include <cstddef>
#include <span>

#include "core/vec3.hpp"
#include "geometry/simd.hpp"

namespace rayfacet {

// A view of flat xyz values, in whichever precision they were given.
class Triples {
 public:
  Triples() = default;
  explicit Triples(std::span<const float> values) : floats_(values.data()), size_(values.size() / 3) {}
  explicit Triples(std::span<const double> values) : doubles_(values.data()), size_(values.size() / 3) {}

  [[nodiscard]] size_t size() const { return size_; }
  [[nodiscard]] bool isSinglePrecision() const { return floats_ != nullptr; }

  void prefetch(size_t i) const {
    for (const size_t at : {3 * i, 3 * i + 2}) {
      rayfacet::prefetch(isSinglePrecision() ? static_cast<const void*>(floats_ + at) : doubles_ + at);
    }
  }

  [[nodiscard]] Vec3 operator[](size_t i) const {
    if (isSinglePrecision()) return {floats_[3 * i], floats_[3 * i + 1], floats_[3 * i + 2]};
    return {doubles_[3 * i], doubles_[3 * i + 1], doubles_[3 * i + 2]};
  }

 private:
  const float* floats_ = nullptr;
  const double* doubles_ = nullptr;
  size_t size_ = 0;
};

}  // namespace rayfacet
