#include "query/points/point_batch.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <string>

#include "core/parallel.hpp"
#include "query/collect.hpp"
#include "query/points/scene_index.hpp"
#include "query/spatial_order.hpp"

namespace rayfacet {
namespace {

constexpr size_t kGrain = 512;
// Fewer points than this do not repay sorting.
constexpr size_t kFewPoints = 4096;
// As for a mesh's vertices: products of four lengths must stay within float64.
constexpr double kLargestCoordinate = 1e60;

// Throws for the first point that is not usable.
Bounds checkedBounds(const Triples& points, JobControl& control) {
  struct Survey {
    Bounds bounds;
    size_t firstBad;
  };
  const auto surveys = collect<Survey>(control, points.size(), [&](size_t begin, size_t end, auto& found) {
    Survey survey{{}, points.size()};
    for (size_t i = end; i-- > begin;) {
      const Vec3 point = points[i];
      if (!(std::abs(point.x) + std::abs(point.y) + std::abs(point.z) <= kLargestCoordinate)) survey.firstBad = i;
      survey.bounds.add(point);
    }
    found.push_back(survey);
  });
  Bounds all;
  for (const auto& [bounds, firstBad] : surveys) {
    if (firstBad < points.size()) {
      throw Error("INVALID_ARGUMENT", "Point " + std::to_string(firstBad) + " is not finite, or lies beyond 1e60");
    }
    all.add(bounds);
  }
  return all;
}

struct Query {
  Vec3 point;
  size_t slot;
};

// Calls answer(queries) on runs of points that are close together if `sorted`, and otherwise in the given order.
template <class Answer>
void forEachRun(const Triples& points, const Bounds& bounds, bool sorted, JobControl& control, const Answer& answer) {
  Buffer<uint32_t> order;
  if (sorted && points.size() >= kFewPoints) {
    order = spatialOrder(control, points.size(), bounds, [&](size_t i) { return points[i]; });
  }
  parallelFor(control, points.size(), kGrain, [&](size_t begin, size_t end) {
    // Gathering first lets the cache misses overlap.
    Buffer<Query> queries(end - begin);
    for (size_t i = begin; i < end; ++i) {
      const size_t slot = order.empty() ? i : order[i];
      queries[i - begin] = {points[slot], slot};
    }
    answer(std::span<const Query>(queries));
  });
}

// The surface point that one query finds bounds the search of the next.
template <class Use>
void forEachNearest(const SceneIndex& index, std::span<const Query> queries, const JobControl& control,
                    const Use& use) {
  Nearest nearest;
  for (const Query& query : queries) {
    control.throwIfAborted();
    nearest = index.nearest(query.point, nearest.missed() ? nearest.distance : length(nearest.point - query.point));
    use(query, nearest);
  }
}

// A lone analytic shape gains nothing from sorted points.
bool hasTree(const SceneGeometry& scene) {
  return scene.bodies().size() != 1 || meshOf(scene.body(0).shape) != nullptr;
}

}  // namespace

void closestPoints(const SceneGeometry& scene, std::span<const int32_t> nodeOfBody, const Triples& points,
                   const ClosestPointArrays& found, JobControl& control) {
  constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
  const Bounds bounds = checkedBounds(points, control);
  const SceneIndex& index = SceneIndex::of(scene, control);
  forEachRun(points, bounds, hasTree(scene), control, [&](std::span<const Query> queries) {
    forEachNearest(index, queries, control, [&](const Query& query, const Nearest& nearest) {
      const bool missed = nearest.missed();
      for (int axis = 0; axis < 3; ++axis) found.point[3 * query.slot + axis] = missed ? kNaN : nearest.point[axis];
      found.distance[query.slot] = nearest.distance;
      found.primId[query.slot] = missed ? -1 : static_cast<int32_t>(nearest.face);
      found.nodeId[query.slot] = missed ? -1 : nodeOfBody[nearest.body];
      found.hitType[query.slot] = static_cast<int8_t>(nearest.type);
    });
  });
}

void contains(const SceneGeometry& scene, const Triples& points, std::span<uint8_t> inside, JobControl& control) {
  const Bounds bounds = checkedBounds(points, control);
  const SceneIndex& index = SceneIndex::of(scene, control);
  index.prepareInteriors(control);
  forEachRun(points, bounds, hasTree(scene), control, [&](std::span<const Query> queries) {
    for (const Query& query : queries) {
      control.throwIfAborted();
      if (index.contains(query.point)) inside[query.slot] = 1;
    }
  });
}

void signedDistance(const SceneGeometry& scene, const Triples& points, std::span<double> distances,
                    JobControl& control) {
  const Bounds bounds = checkedBounds(points, control);
  const SceneIndex& index = SceneIndex::of(scene, control);
  index.prepareInteriors(control);
  forEachRun(points, bounds, hasTree(scene), control, [&](std::span<const Query> queries) {
    forEachNearest(index, queries, control, [&](const Query& query, const Nearest& nearest) {
      distances[query.slot] =
          nearest.distance > 0 && index.contains(query.point) ? -nearest.distance : nearest.distance;
    });
  });
}

}  // namespace rayfacet
