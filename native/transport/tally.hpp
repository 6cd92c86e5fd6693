// What one thread has counted. Every sum is exact, so totals do not depend on which thread took which photon.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "transport/exact_sum.hpp"
#include "transport/facet_tally.hpp"
#include "transport/model.hpp"
#include "transport/trail.hpp"

namespace rayfacet::transport {

// Numbers that wait until there is a whole row of them to work on.
template <size_t kRows>
class Backlog {
 public:
  using Rows = std::array<Row, kRows>;

  // Calls take(rows) if that fills them.
  template <class Take>
  void add(const std::array<double, kRows>& values, const Take& take) {
    if (!rows_) rows_ = std::make_unique<Rows>();
    for (size_t i = 0; i < kRows; ++i) (*rows_)[i][size_] = values[i];
    if (++size_ == kLanes) flush(take);
  }

  // The rest of each row is NaN.
  template <class Take>
  void flush(const Take& take) {
    if (size_ == 0) return;
    for (Row& row : *rows_) std::fill(row.begin() + size_, row.end(), kNaN);
    take(*rows_);
    size_ = 0;
  }

 private:
  std::unique_ptr<Rows> rows_;
  size_t size_ = 0;
};

// How many photons end in one way.
struct Ends {
  int all, excited;
  int missed, reflected;  // of those that were neither excited nor penetrated a surface
};

struct RecorderTally {
  uint64_t photons = 0;
  Count crossings;
  std::array<Moments, kMeans> quantities;
  Backlog<kQuantities> backlog;  // with cosines for angles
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
        facets(model.facetCount),
        mediumPaths(model.elements.size()),
        pathBacklogs(model.elements.size()),
        recorders(model.recorders.size()) {}

  Fates fates{}, excitedFates{};
  uint64_t missed = 0, reflected = 0;  // see History in lib/trace/result.ts
  std::vector<uint64_t> launched, absorbedBy;
  std::vector<FacetTally> facets;
  std::vector<Moments> mediumPaths;
  std::vector<Backlog<1>> pathBacklogs;
  std::vector<RecorderTally> recorders;
  // Pairs of elements, the lesser first.
  std::set<std::pair<uint32_t, uint32_t>> narrowGaps;

  void countEnds(Fate fate, const Ends& ends) {
    const auto index = static_cast<size_t>(fate);
    fates[index] += ends.all;
    excitedFates[index] += ends.excited;
    if (fate != Fate::Exited) return;
    missed += ends.missed;
    reflected += ends.reflected;
  }

  // One photon's whole path in a medium.
  void addPath(uint32_t element, double length) {
    pathBacklogs[element].add({length}, [&](const auto& rows) { mediumPaths[element].add(rows[0]); });
  }

  // Its backlogs must be empty.
  void add(const Tally& other);
};

}  // namespace rayfacet::transport
