// What photons have done at one facet. One photon can hit it many times, so errors need the squares of its counts.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "transport/fresnel.hpp"

namespace rayfacet::transport {

// One photon's hits: for each Action from inside, then from outside.
using FacetHits = std::array<uint32_t, 8>;

constexpr size_t slotOf(Action action, bool fromOutside) { return (fromOutside ? 4 : 0) + static_cast<size_t>(action); }

// A sum over photons, and the sum of the squares of what each added.
struct Count {
  double sum = 0, squares = 0;

  void add(const Count& other) {
    sum += other.sum;
    squares += other.squares;
  }
};

class FacetTally {
 public:
  void add(const FacetHits& hits) {
    inside_.add(hits[0], hits[1], hits[2], hits[3]);
    reflectedSquares_ += square(hits[0] + hits[4]);
    uint32_t all = hits[0] + hits[1] + hits[2] + hits[3];
    if (const uint32_t outer = hits[4] + hits[5] + hits[6] + hits[7]; outer > 0) {
      outside_.add(hits[4], hits[5], hits[6], hits[7]);
      all += outer;
    }
    hitSquares_ += square(all);
  }

  void add(const FacetTally& other) {
    inside_.add(other.inside_);
    outside_.add(other.outside_);
    hitSquares_ += other.hitSquares_;
    reflectedSquares_ += other.reflectedSquares_;
  }

  // For both sides, from inside, then from outside: hits, then OUTCOMES of lib/trace/result.ts.
  [[nodiscard]] std::array<std::array<Count, 6>, 3> counts() const {
    // These end a photon, so each adds 0 or 1.
    const auto once = [](uint64_t photons) {
      return Count{static_cast<double>(photons), static_cast<double>(photons)};
    };
    const Side& in = inside_;
    const Side& out = outside_;
    return {{{Count{in.hits().sum + out.hits().sum, hitSquares_},
              Count{in.reflected.sum + out.reflected.sum, reflectedSquares_}, out.passed, in.passed,
              once(in.absorbed + out.absorbed), once(in.collected + out.collected)},
             {in.hits(), in.reflected, Count{}, in.passed, once(in.absorbed), once(in.collected)},
             {out.hits(), out.reflected, out.passed, Count{}, once(out.absorbed), once(out.collected)}}};
  }

 private:
  struct Side {
    Count reflected, passed;
    uint64_t absorbed = 0, collected = 0;
    double hitSquares = 0;

    void add(uint32_t reflections, uint32_t passages, uint32_t absorptions, uint32_t collections) {
      reflected.add({static_cast<double>(reflections), square(reflections)});
      passed.add({static_cast<double>(passages), square(passages)});
      absorbed += absorptions;
      collected += collections;
      hitSquares += square(reflections + passages + absorptions + collections);
    }

    void add(const Side& other) {
      reflected.add(other.reflected);
      passed.add(other.passed);
      absorbed += other.absorbed;
      collected += other.collected;
      hitSquares += other.hitSquares;
    }

    [[nodiscard]] Count hits() const {
      return {reflected.sum + passed.sum + static_cast<double>(absorbed + collected), hitSquares};
    }
  };

  Side inside_, outside_;
  double hitSquares_ = 0, reflectedSquares_ = 0;
};

}  // namespace rayfacet::transport
