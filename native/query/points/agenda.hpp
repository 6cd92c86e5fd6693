#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/buffer.hpp"
#include "core/parallel.hpp"
#include "geometry/scene_geometry.hpp"
#include "query/spatial_order.hpp"
#include "query/triples.hpp"

namespace rayfacet {

// The points that need a search, in the order in which to search for them.
class Agenda {
 public:
  // Leaves out those that settle(slot, point) has answered. Throws for the first point that is not usable.
  template <class Settle>
  Agenda(const SceneGeometry& scene, const Triples& points, JobControl& control, const Settle& settle)
      : points_(points) {
    const Bounds bounds = survey(control, settle);
    const bool loneAnalyticShape = scene.bodies().size() == 1 && meshOf(scene.body(0).shape) == nullptr;
    if (slots_.size() < kFewPoints || loneAnalyticShape) return;
    order_ = spatialOrder(control, slots_.size(), bounds, [&](size_t i) { return points[slots_[i]]; });
  }

  Agenda(const SceneGeometry& scene, const Triples& points, JobControl& control)
      : Agenda(scene, points, control, [](size_t /*slot*/, const Vec3& /*point*/) { return false; }) {}

  // Calls write(slot, answer(point, previous)) for each point, where `previous` is the answer for a point that is
  // likely to be near, or else a default one.
  template <class Result, class Answer, class Write>
  void run(JobControl& control, const Answer& answer, const Write& write) const {
    struct Query {
      Vec3 point;
      uint32_t slot;
      Result result;
    };
    parallelFor(control, slots_.size(), kGrain, [&](size_t begin, size_t end) {
      // Reading and writing in loops of their own lets the cache misses overlap.
      Buffer<Query> queries(end - begin);
      for (size_t i = begin; i < end; ++i) queries[i - begin].slot = slots_[order_.empty() ? i : order_[i]];
      for (Query& query : queries) query.point = points_[query.slot];
      Result previous{};
      for (Query& query : queries) {
        control.throwIfAborted();
        previous = query.result = answer(query.point, previous);
      }
      for (const Query& query : queries) write(query.slot, query.result);
    });
  }

 private:
  static constexpr size_t kGrain = 512;
  // Fewer points than this do not repay sorting.
  static constexpr size_t kFewPoints = 4096;
  // As for a mesh's vertices: products of four lengths must stay within float64.
  static constexpr double kLargestCoordinate = 1e60;

  // Lists the points that are left, and returns their bounds.
  template <class Settle>
  Bounds survey(JobControl& control, const Settle& settle) {
    constexpr size_t kChunk = 16384;
    struct Chunk {
      Bounds bounds;
      Buffer<uint32_t> slots;
      size_t start = 0;
      std::optional<size_t> firstBad;
    };
    std::vector<Chunk> chunks((points_.size() + kChunk - 1) / kChunk);
    const auto look = [&](size_t begin, size_t end) {
      Chunk chunk;
      chunk.slots.reserve(end - begin);
      for (size_t slot = begin; slot < end && !chunk.firstBad; ++slot) {
        const Vec3 point = points_[slot];
        if (!(std::abs(point.x) + std::abs(point.y) + std::abs(point.z) <= kLargestCoordinate)) {
          chunk.firstBad = slot;
        } else if (!settle(slot, point)) {
          chunk.slots.push_back(static_cast<uint32_t>(slot));
          chunk.bounds.add(point);
        }
      }
      control.addProgress(end - begin - chunk.slots.size());
      chunks[begin / kChunk] = std::move(chunk);
    };
    parallelFor(control, points_.size(), kChunk, look, Progress::Silent);

    Bounds bounds;
    size_t count = 0;
    for (Chunk& chunk : chunks) {
      if (chunk.firstBad) {
        throw Error("INVALID_ARGUMENT",
                    "Point " + std::to_string(*chunk.firstBad) + " is not finite, or lies beyond 1e60");
      }
      bounds.add(chunk.bounds);
      chunk.start = std::exchange(count, count + chunk.slots.size());
    }
    slots_.resize(count);
    const auto join = [&](size_t i, size_t /*end*/) {
      std::ranges::copy(chunks[i].slots, slots_.data() + chunks[i].start);
    };
    parallelFor(control, chunks.size(), 1, join, Progress::Silent);
    return bounds;
  }

  Triples points_;
  Buffer<uint32_t> slots_;
  Buffer<uint32_t> order_;  // of the slots; empty to take them as they are
};

}  // namespace rayfacet
