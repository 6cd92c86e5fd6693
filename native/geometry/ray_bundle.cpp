#include "geometry/ray_bundle.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>

#include "geometry/simd.hpp"

namespace rayfacet {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();

// Of face packets that a ray may hit. Rays that need more, as along a flat wall, are left unsearched.
constexpr size_t kRoom = 16 * RayBundle::kCapacity;

}  // namespace

struct RayBundle::Walk {
  RTCRayQueryContext context;  // first, so that Embree's pointer to it leads back here
  RayBundle* bundle;
  const FacePacket* packets;
  size_t visits = 0, sifts = 0;

  [[gnu::always_inline]] static uint32_t validSlots(const int* valid) {
    static constexpr std::array<uint32_t, kWidth> kBits{0x1,   0x2,   0x4,   0x8,   0x10,   0x20,   0x40,   0x80,
                                                        0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000};
    uint32_t slots = 0;
#pragma GCC unroll 1
    for (size_t slot = 0; slot < kWidth; ++slot) slots |= static_cast<uint32_t>(valid[slot]) & kBits[slot];
    return slots;
  }

  // Embree hands over a whole group, or a single ray.
  RAYFACET_SIMD_CLONES static void reach(const RTCIntersectFunctionNArguments* arguments) {
    auto& walk = *reinterpret_cast<Walk*>(arguments->context);
    RayBundle& bundle = *walk.bundle;
    const FacePacket& packet = walk.packets[arguments->primID];
    ++walk.visits;
    for (size_t line = 0; line < sizeof(FacePacket); line += 64)
      prefetch(reinterpret_cast<const char*>(&packet) + line);
    const unsigned width = arguments->N;
    RTCRayN* rays = RTCRayHitN_RayN(arguments->rayhit, width);
    size_t count = bundle.passedCount_;
    for (uint32_t active = width == 1 ? 1 : validSlots(arguments->valid); active != 0; active &= active - 1) {
      ++walk.sifts;
      const unsigned slot = std::countr_zero(active);
      const unsigned ray = RTCRayN_id(rays, width, slot);
      float& length = RTCRayN_tfar(rays, width, slot);
      if (count == kRoom) [[unlikely]] {
        bundle.rays_[ray].searchedTo = -kEndless;
        length = -1;
        continue;
      }
      const auto [lanes, guess] = bundle.rays_[ray].sieve.sift(packet, length);
      length = std::min(length, guess);
      bundle.passed_[count] = {arguments->primID, static_cast<uint16_t>(ray), static_cast<uint16_t>(lanes)};
      count += static_cast<size_t>(lanes != 0);
    }
    bundle.passedCount_ = count;
  }
};

void RayBundle::reset(const TriangleMesh& mesh) {
  mesh_ = &mesh;
  count_ = passedCount_ = 0;
  rays_.resize(kCapacity);
  singles_.resize(kCapacity);
  passed_.resize(kRoom);
}

void RayBundle::add(const Ray& ray, std::span<const uint32_t> skipped, double tMin, double tMax) {
  const size_t index = count_++;
  Entry& entry = rays_[index];
  entry.sheared = ShearedRay(ray);
  entry.tolerance = roundingTolerance(maxAbs(ray.origin) + mesh_->magnitude());
  const auto clipped = mesh_->tree().boxes.frame().clip(ray, tMin, tMax, entry.tolerance);
  entry.searchedTo = kEndless;
  entry.length = -1;
  if (!clipped) return;
  if (clipped->tolerance > kToleranceAllowance) {
    entry.searchedTo = -kEndless;
    return;
  }
  entry.sieve = PacketSieve(*clipped, entry.sheared, skipped);
  entry.start = clipped->start;

  RTCRay& single = singles_[index].ray;
  single = BoxTree::toEmbree(*clipped);
  single.id = static_cast<unsigned>(index);
  entry.length = single.tfar;
}

void RayBundle::traverseTogether(size_t first, RTCIntersectArguments& arguments) {
  const size_t count = std::min(kWidth, count_ - first);
  alignas(64) std::array<int, kWidth> valid{};
  RTCRayHit16 group;
  RTCRay16& rays = group.ray = {};
  for (size_t slot = 0; slot < count; ++slot) {
    if (rays_[first + slot].length < 0) continue;
    const RTCRay& single = singles_[first + slot].ray;
    valid[slot] = -1;
    rays.org_x[slot] = single.org_x;
    rays.org_y[slot] = single.org_y;
    rays.org_z[slot] = single.org_z;
    rays.dir_x[slot] = single.dir_x;
    rays.dir_y[slot] = single.dir_y;
    rays.dir_z[slot] = single.dir_z;
    rays.tfar[slot] = single.tfar;
    rays.mask[slot] = single.mask;
    rays.id[slot] = single.id;
  }
  rtcIntersect16(valid.data(), mesh_->tree().boxes.scene(), &group, &arguments);
  for (size_t slot = 0; slot < count; ++slot) singles_[first + slot].ray.tfar = rays.tfar[slot];
}

void RayBundle::traverse() {
  const FaceTree& tree = mesh_->tree();
  Walk walk{{}, this, tree.packets.data()};
  rtcInitRayQueryContext(&walk.context);
  RTCIntersectArguments arguments;
  rtcInitIntersectArguments(&arguments);
  arguments.context = &walk.context;
  arguments.intersect = &Walk::reach;
  if (singlyLeft_ > 0) {
    --singlyLeft_;
    for (size_t i = 0; i < count_; ++i) {
      if (rays_[i].length >= 0) rtcIntersect1(tree.boxes.scene(), &singles_[i], &arguments);
    }
    return;
  }
  for (size_t first = 0; first < count_; first += kWidth) traverseTogether(first, arguments);
  // A group pays only if its rays come to the same packets. Where they do not, it is tried again after a while.
  constexpr int kBundlesBetweenTrials = 30;
  if (4 * walk.sifts < 5 * walk.visits) singlyLeft_ = kBundlesBetweenTrials;
}

std::span<const RayBundle::Candidate> RayBundle::findCandidates() {
  traverse();
  const FaceTree& tree = mesh_->tree();
  candidates_.clear();
  for (const auto& [packet, ray, lanes] : std::span(passed_).first(passedCount_)) {
    for (uint32_t rest = lanes; rest != 0; rest &= rest - 1) {
      const uint32_t face = tree.packets[packet].faces[std::countr_zero(rest)];
      prefetch(&mesh_->face(face));
      candidates_.push_back({ray, face});
    }
  }
  const double unit = 1 / tree.boxes.frame().scale;
  for (size_t i = 0; i < count_; ++i) {
    const float length = singles_[i].ray.tfar;
    Entry& entry = rays_[i];
    if (entry.length >= 0 && length < entry.length) {
      entry.searchedTo = std::min(entry.searchedTo, entry.start + length * unit);
    }
  }
  for (const Candidate& candidate : candidates_) {
    for (const uint32_t corner : mesh_->face(candidate.face)) prefetch(&mesh_->vertex(corner));
  }
  return candidates_;
}

}  // namespace rayfacet
