// What one thread has counted. Every sum is exact, so totals do not depend on which thread took which photon.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "transport/exact_sum.hpp"
#include "transport/model.hpp"
#include "transport/photon.hpp"

namespace rayfacet::transport {

// A count that one photon can add to many times, with the sum over photons of the square of what each added.
struct Count {
  double sum = 0, squares = 0;

  // `own` is the photon's count so far.
  void add(uint32_t& own, uint32_t times) {
    sum += times;
    squares += times * (2.0 * own + times);
    own += times;
  }

  void add(const Count& other) {
    sum += other.sum;
    squares += other.squares;
  }
};

struct Moments {
  ExactSum sum, squares;

  void add(double value) {
    sum.add(value);
    squares.add(value * value);
  }

  void add(const Moments& other) {
    sum.add(other.sum);
    squares.add(other.squares);
  }
};

struct RecorderTally {
  uint64_t photons = 0;
  Count crossings;
  std::array<Moments, kMeans> quantities;
};

// Histogram counts. Threads share large ones, where they seldom meet and copies would take too much memory.
class Bins {
 public:
  static constexpr size_t kLargestPrivate = 1U << 20U;

  explicit Bins(size_t count) : counts_(count) {}

  void increment(size_t bin) {
    std::atomic<uint64_t>& count = counts_[bin];
    if (counts_.size() > kLargestPrivate) {
      count.fetch_add(1, std::memory_order_relaxed);
    } else {
      count.store(count.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
    }
  }

  [[nodiscard]] const std::vector<std::atomic<uint64_t>>& counts() const { return counts_; }

 private:
  std::vector<std::atomic<uint64_t>> counts_;
};

struct Tally {
  using Fates = std::array<uint64_t, static_cast<size_t>(Fate::Count)>;

  explicit Tally(const Model& model)
      : launched(model.sources.size()),
        absorbedBy(model.componentCount),
        facets(model.facetCount * kCountsPerFacet),
        mediumPaths(model.elements.size()),
        recorders(model.recorders.size()) {}

  Fates fates{}, excitedFates{};
  uint64_t missed = 0, reflected = 0;  // see History in lib/trace/result.ts
  std::vector<uint64_t> launched, absorbedBy;
  std::vector<Count> facets;
  std::vector<Moments> mediumPaths;
  std::vector<RecorderTally> recorders;
  // Pairs of elements, the lesser first.
  std::set<std::pair<uint32_t, uint32_t>> narrowGaps;

  // `facet` is an index among all the scene's.
  void countHits(Photon& photon, uint32_t facet, bool fromOutside, Outcome outcome, uint32_t times) {
    auto& own = photon.facetCounts[facet];
    Count* counts = &facets[facet * kCountsPerFacet];
    const size_t side = (fromOutside ? 2 : 1) * kCountsPerSide;
    const size_t result = 1 + static_cast<size_t>(outcome);
    for (const size_t i : {size_t{0}, result, side, side + result}) counts[i].add(own[i], times);
  }

  void countEnd(const Photon& photon, Fate fate) {
    const auto index = static_cast<size_t>(fate);
    ++fates[index];
    excitedFates[index] += static_cast<uint64_t>(photon.excited);
    if (!photon.excited && fate == Fate::Exited && !photon.penetrated) ++(photon.met ? reflected : missed);
    for (const auto& [element, length] : photon.mediumPaths.entries()) mediumPaths[element].add(length);
  }

  void add(const Tally& other);
};

}  // namespace rayfacet::transport
