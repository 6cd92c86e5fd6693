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

constexpr size_t kBlock = RayBundle::kCapacity;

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

// By place, then by the octant of the direction, which sets the order in which the tree is walked. The place is where
// the ray comes to the scene's bounds: rays from one far eye share their origin, but not that.
uint32_t sortCode(const MortonGrid& grid, const Bounds& bounds, const RayBatch& batch, size_t ray) {
  Vec3 place = batch.origins[ray];
  const Vec3 direction = batch.segments ? batch.directions[ray] - place : batch.directions[ray];
  if (min(max(place, bounds.lower), bounds.upper) != place) {
    place = place + direction * chord(Box{bounds.half()}, {place - bounds.center(), direction}).entry;
  }
  const auto backward = [&](int axis) { return static_cast<uint32_t>(direction[axis] < 0) << axis; };
  return (grid.code(place) & ~7U) | backward(0) | backward(1) | backward(2);
}

// Rays that are read and cast together.
struct Block {
  size_t index;
  std::span<const uint32_t> rays;
  std::span<RayQuery> queries;
  std::span<Hit> hits;  // scratch space
};

// Calls cast(finder, block) on blocks of at most kBlock rays.
template <class Cast>
void forEachBlock(const SceneGeometry& scene, const RayBatch& batch, JobControl& control, const Cast& cast) {
  scene.prepare(control);
  Buffer<uint32_t> order;
  if (isWorthSorting(scene, batch.size())) {
    const MortonGrid grid(scene.bounds());
    order = orderBy(control, batch.size(), [&](size_t ray) { return sortCode(grid, scene.bounds(), batch, ray); });
  }
  constexpr size_t kGrain = 64 * kBlock;
  parallelFor(control, batch.size(), kGrain, [&](size_t begin, size_t end) {
    SceneHits finder(scene, control);
    std::vector<RayQuery> queries(std::min(kBlock, end - begin));
    std::vector<Hit> hits(queries.size());
    std::array<uint32_t, kBlock> inOrder;
    for (size_t first = begin; first < end; first += kBlock) {
      const size_t count = std::min(kBlock, end - first);
      if (order.empty()) std::iota(inOrder.begin(), inOrder.begin() + count, static_cast<uint32_t>(first));
      const Block block{first / kBlock,
                        {order.empty() ? inOrder.data() : &order[first], count},
                        {queries.data(), count},
                        {hits.data(), count}};
      for (const uint32_t ray : block.rays) batch.prefetch(ray);
      batch.read(scene, block.rays, block.queries);
      cast(finder, block);
    }
  });
}

}  // namespace

void castRays(const SceneGeometry& scene, const RayBatch& batch, const HitTable& table, JobControl& control) {
  forEachBlock(scene, batch, control, [&](SceneHits& finder, const Block& block) {
    const auto& [index, rays, queries, hits] = block;
    finder.first(queries, hits);
    for (const uint32_t ray : rays) table.prefetch(ray);
    for (size_t i = 0; i < rays.size(); ++i) table.write(rays[i], scene, queries[i].ray, hits[i]);
  });
}

void findOccluded(const SceneGeometry& scene, const RayBatch& batch, std::span<uint8_t> occluded, JobControl& control) {
  forEachBlock(scene, batch, control, [&](SceneHits& finder, const Block& block) {
    const auto& [index, rays, queries, hits] = block;
    for (RayQuery& query : queries) query.anyHit = true;
    finder.first(queries, hits);
    for (size_t i = 0; i < rays.size(); ++i) occluded[rays[i]] = static_cast<uint8_t>(!hits[i].missed());
  });
}

AllHits::AllHits(const SceneGeometry& scene, const RayBatch& batch, std::span<uint32_t> offsets, JobControl& control)
    : scene_(scene), batch_(batch), offsets_(offsets), blocks_((batch.size() + kBlock - 1) / kBlock) {
  forEachBlock(scene, batch, control, [&](const SceneHits& finder, const Block& block) {
    auto& [rays, hits] = blocks_[block.index];
    rays.assign(block.rays.begin(), block.rays.end());
    for (size_t i = 0; i < rays.size(); ++i) {
      const size_t before = hits.size();
      finder.all(block.queries[i], hits);
      offsets_[rays[i] + 1] = static_cast<uint32_t>(hits.size() - before);
    }
    hits.shrink_to_fit();
  });
  if (std::accumulate(offsets_.begin(), offsets_.end(), uint64_t{0}) > std::numeric_limits<uint32_t>::max()) {
    throw Error("LIMIT_EXCEEDED", "These rays have more hits than a typed array can hold; cast fewer at a time");
  }
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
}

void AllHits::write(const HitTable& table, JobControl& control) const {
  const auto writeBlocks = [&](size_t begin, size_t end) {
    std::vector<RayQuery> queries;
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
