// Functions of wavelength on any grid, looked up and sampled in constant time.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "transport/math.hpp"

namespace rayfacet::transport {

// Finds the interval of ascending keys that holds a value, from a table of equal buckets (Chen and Asau 1974).
class Guide {
 public:
  Guide() = default;
  // Two or more finite keys, the last above the first.
  explicit Guide(std::vector<double> keys);

  [[nodiscard]] double first() const { return first_; }
  [[nodiscard]] double last() const { return last_; }

  // The last interval that starts at or before x, for an x from first() to last().
  [[nodiscard]] size_t find(double x) const {
    size_t i = table_[bucketOf(x)];
    i += static_cast<size_t>(x >= starts_[i + 1]);
    return x >= starts_[i + 1] ? search(x) : i;
  }

 private:
  [[nodiscard]] size_t bucketOf(double x) const { return static_cast<int32_t>((x - first_) * bucketsPerUnit_); }
  [[nodiscard]] size_t search(double x) const;

  std::vector<double> starts_;  // of each interval, then infinity
  std::vector<uint32_t> table_;
  double first_ = 0, last_ = 0, bucketsPerUnit_ = 0;
};

struct SpectrumTable {
  std::vector<double> wavelengths, values;
  bool steps;
};

// The ends of a spectrum that photons have gone past, for warnings.
class Overruns {
 public:
  static constexpr uint8_t kShort = 1, kLong = 2;

  void note(uint8_t end) const {
    if ((ends() & end) == 0) ends_.fetch_or(end, std::memory_order_relaxed);
  }
  [[nodiscard]] uint8_t ends() const { return ends_.load(std::memory_order_relaxed); }

 private:
  mutable std::atomic<uint8_t> ends_{0};
};

class Curve {
 public:
  enum class Beyond : uint8_t { Zero, EndValue };

  explicit Curve(double constant) : constant_(true), below_(constant), above_(constant) {}
  Curve(const SpectrumTable& table, Beyond beyond);

  [[nodiscard]] bool isConstant() const { return constant_; }

  [[nodiscard]] double at(double wavelength) const {
    if (constant_) return below_;
    if (!(wavelength >= guide_.first() && wavelength < guide_.last())) [[unlikely]] {
      return outside(wavelength);
    }
    const Piece& piece = pieces_[guide_.find(wavelength)];
    return piece.value + piece.slope * (wavelength - piece.start);
  }

  [[nodiscard]] const Overruns& overruns() const { return overruns_; }

 private:
  struct Piece {
    double start, value, slope;
  };

  [[nodiscard]] double outside(double wavelength) const;

  bool constant_ = false;
  double below_ = 0, above_ = 0, lastValue_ = 0;
  Guide guide_;
  std::vector<Piece> pieces_;
  Overruns overruns_;
};

// Wavelengths in proportion to a spectrum. Area is summed from the long end, so that a faint tail keeps its digits
// when all the rest is cut off.
class Distribution {
 public:
  explicit Distribution(const SpectrumTable& table);

  // `u` is uniform.
  [[nodiscard]] double sample(double u) const { return wavelengthWithTail(u * tails_.last()); }

  // From the part above `shortest`. Where none is left, the long end of the spectrum.
  [[nodiscard]] double sampleAbove(double u, double shortest) const {
    const double tail = tailAbove(shortest);
    if (!(tail > 0)) [[unlikely]] {
      overruns_.note(Overruns::kLong);
      return longest_;
    }
    return std::max(wavelengthWithTail(u * tail), shortest);
  }

  [[nodiscard]] const Overruns& overruns() const { return overruns_; }

 private:
  // The density at `end` and its rise per nm towards shorter wavelengths, with the area above `end`.
  struct Piece {
    double end, density, rise, tail;
  };

  [[nodiscard]] double tailAbove(double wavelength) const {
    if (!(wavelength > wavelengths_.first())) return tails_.last();
    if (wavelength >= wavelengths_.last()) return 0;
    const Piece& piece = pieces_[pieces_.size() - 1 - wavelengths_.find(wavelength)];
    const double width = piece.end - wavelength;
    return std::min(piece.tail + width * (piece.density + 0.5 * piece.rise * width), tails_.last());
  }

  [[nodiscard]] double wavelengthWithTail(double tail) const {
    const Piece& piece = pieces_[tails_.find(tail)];
    const double area = tail - piece.tail;
    const double densityThere = std::sqrt(std::max(0.0, square(piece.density) + 2 * piece.rise * area));
    return piece.end - 2 * area / (piece.density + densityThere + 1e-300);
  }

  Guide wavelengths_, tails_;
  std::vector<Piece> pieces_;  // from the long end
  double longest_ = 0;
  Overruns overruns_;
};

// Refuses anything but finite numbers in strictly ascending order.
void requireAscending(std::span<const double> values, size_t fewest);

}  // namespace rayfacet::transport
