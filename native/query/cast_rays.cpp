#include "query/cast_rays.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "query/spatial_order.hpp"

namespace rayfacet {
namespace {

constexpr size_t kBlock = 128;

// Sorting pays once the tree outgrows the nearest caches, and there are rays enough to share its parts.
bool isWorthSorting(const SceneGeometry& scene, size_t rays) {
  constexpr size_t kFewestRays = 4096;
  constexpr size_t kFewestItems = 20'000;
  if (rays < kFewestRays) return false;
  size_t items = 0;
  for (const Body& body : scene.bodies()) {
    const TriangleMesh* mesh = meshOf(body.shape);
    items += mesh == nullptr ? 1 : mesh->faceCount();
    if (items >= kFewestItems) return true;
  }
  return false;
}

// Where a ray first comes near the scene: rays from one far eye share their origin, but not this.
Vec3 pointOfArrival(const Bounds& bounds, const RayBatch& batch, size_t ray) {
  const Vec3 origin = batch.origins[ray];
  if (min(max(origin, bounds.lower), bounds.upper) == origin) return origin;
  const Vec3 direction = batch.segments ? batch.directions[ray] - origin : batch.directions[ray];
  const Chord inside = chord(Box{bounds.half()}, {origin - bounds.center(), direction});
  return origin + direction * inside.entry;
}

// Calls cast(block, rays, queries) on blocks of at most kBlock rays. It must look for an abort at each
// ray, since one ray through a pile of faces can take milliseconds.
template <class Cast>
void forEachBlock(const SceneGeometry& scene, const RayBatch& batch, JobControl& control, const Cast& cast) {
  scene.prepare(control);
  Buffer<uint32_t> order;
  if (isWorthSorting(scene, batch.size())) {
    const auto pointOf = [&](size_t ray) { return pointOfArrival(scene.bounds(), batch, ray); };
    order = spatialOrder(control, batch.size(), scene.bounds(), pointOf);
  }
  constexpr size_t kGrain = 16 * kBlock;
  parallelFor(control, batch.size(), kGrain, [&](size_t begin, size_t end) {
    std::vector<SceneQuery> queries(std::min(kBlock, end - begin));
    std::array<uint32_t, kBlock> inOrder;
    for (size_t first = begin; first < end; first += kBlock) {
      const size_t count = std::min(kBlock, end - first);
      if (order.empty()) std::iota(inOrder.begin(), inOrder.begin() + count, static_cast<uint32_t>(first));
      const std::span<const uint32_t> rays(order.empty() ? inOrder.data() : &order[first], count);
      const auto block = std::span(queries).first(count);
      batch.read(scene, rays, block);
      cast(first / kBlock, rays, block);
    }
  });
}

}  // namespace

void castRays(const SceneGeometry& scene, const RayBatch& batch, const HitTable& table, JobControl& control) {
  const SceneHits hits(scene);
  forEachBlock(scene, batch, control, [&](size_t, std::span<const uint32_t> rays, std::span<SceneQuery> queries) {
    for (size_t i = 0; i < rays.size(); ++i) {
      control.throwIfAborted();
      table.write(rays[i], scene, queries[i].ray, hits.first(queries[i]));
    }
  });
}

void findOccluded(const SceneGeometry& scene, const RayBatch& batch, std::span<uint8_t> occluded, JobControl& control) {
  const SceneHits hits(scene);
  forEachBlock(scene, batch, control, [&](size_t, std::span<const uint32_t> rays, std::span<SceneQuery> queries) {
    for (size_t i = 0; i < rays.size(); ++i) {
      control.throwIfAborted();
      queries[i].anyHit = true;
      occluded[rays[i]] = static_cast<uint8_t>(!hits.first(queries[i]).missed());
    }
  });
}

AllHits::AllHits(const SceneGeometry& scene, const RayBatch& batch, std::span<uint32_t> offsets, JobControl& control)
    : scene_(scene), batch_(batch), offsets_(offsets), blocks_((batch.size() + kBlock - 1) / kBlock) {
  const SceneHits hits(scene);
  forEachBlock(scene, batch, control, [&](size_t index, std::span<const uint32_t> rays, std::span<SceneQuery> queries) {
    Block& block = blocks_[index];
    block.rays.assign(rays.begin(), rays.end());
    for (size_t i = 0; i < rays.size(); ++i) {
      control.throwIfAborted();
      const size_t before = block.hits.size();
      hits.all(queries[i], block.hits);
      offsets_[rays[i] + 1] = static_cast<uint32_t>(block.hits.size() - before);
    }
    block.hits.shrink_to_fit();
  });
  if (std::accumulate(offsets_.begin(), offsets_.end(), uint64_t{0}) > std::numeric_limits<uint32_t>::max()) {
    throw Error("LIMIT_EXCEEDED", "These rays have more hits than a typed array can hold; cast fewer at a time");
  }
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
}

void AllHits::write(const HitTable& table, JobControl& control) const {
  const auto writeBlocks = [&](size_t begin, size_t end) {
    std::vector<SceneQuery> queries;
    for (const auto& [rays, hits] : std::span(blocks_).subspan(begin, end - begin)) {
      queries.resize(rays.size());
      batch_.read(scene_, rays, queries);
      auto hit = hits.begin();
      for (size_t i = 0; i < rays.size(); ++i) {
        for (size_t slot = offsets_[rays[i]]; slot < offsets_[rays[i] + 1]; ++slot) {
          table.write(slot, scene_, queries[i].ray, *hit++);
        }
      }
    }
  };
  parallelFor(control, blocks_.size(), 16, writeBlocks, Progress::Silent);
}

}  // namespace rayfacet
