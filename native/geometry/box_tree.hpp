// An Embree scene of user geometry: numbered items, known only by their boxes. Embree's own triangle test can lose a
// ray at a vertex or a grazing angle, whereas a box that is grown by the float32 error bound cannot.
#pragma once

#include <embree4/rtcore.h>

#include <cstdint>
#include <exception>
#include <functional>
#include <limits>
#include <memory>
#include <type_traits>

#include "core/job_control.hpp"
#include "geometry/bounds.hpp"
#include "geometry/frame.hpp"

namespace rayfacet {

class BoxTree {
 public:
  // In the frame's units. Rounding an item, the origin and the direction costs 4 errors and Embree's slab test 10;
  // with kToleranceAllowance that makes 18.
  static constexpr double kBoxMargin = 32 * kFloatError;

  // `boundsOf` gives an item's box in the frame. It is called from several threads.
  BoxTree(const Frame& frame, uint32_t items, const std::function<Bounds(uint32_t)>& boundsOf,
          const JobControl& control);

  // For point queries. A callback's primID is the item.
  [[nodiscard]] RTCScene scene() const { return scene_.get(); }
  [[nodiscard]] const Frame& frame() const { return frame_; }

  // Calls visit(item, length) for every item whose box the ray meets before tMax, which the visitor may shrink.
  // `length` is what then remains of the clipped ray.
  template <class Visit>
  void forEachAlong(const FrameRay& clipped, const double& tMax, Visit&& visit) const {
    if (clipped.tolerance > kToleranceAllowance) [[unlikely]] {
      for (uint32_t item = 0; item < items_; ++item) visit(item, static_cast<float>(clipped.length));
      return;
    }
    Walk<Visit> walk{{}, &visit, &tMax, clipped.start, frame_.scale, nullptr};
    rtcInitRayQueryContext(&walk.context);
    RTCIntersectArguments arguments;
    rtcInitIntersectArguments(&arguments);
    arguments.context = &walk.context;
    arguments.intersect = &Walk<Visit>::reach;
    RTCRayHit query;
    query.ray = toEmbree(clipped);
    query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    rtcIntersect1(scene_.get(), &query, &arguments);
    if (walk.failure) std::rethrow_exception(walk.failure);
  }

  static RTCRay toEmbree(const FrameRay& clipped) {
    const auto& [origin, direction] = clipped.ray;
    return {.org_x = static_cast<float>(origin.x),
            .org_y = static_cast<float>(origin.y),
            .org_z = static_cast<float>(origin.z),
            .tnear = 0,
            .dir_x = static_cast<float>(direction.x),
            .dir_y = static_cast<float>(direction.y),
            .dir_z = static_cast<float>(direction.z),
            .time = 0,
            .tfar = static_cast<float>(clipped.length),
            .mask = std::numeric_limits<unsigned>::max(),
            .id = 0,
            .flags = 0};
  }

 private:
  template <class Visit>
  struct Walk {
    RTCRayQueryContext context;  // first, so that Embree's pointer to it leads back here
    std::remove_reference_t<Visit>* visit;
    const double* tMax;
    double start, scale;
    std::exception_ptr failure;  // Embree would swallow an exception

    static void reach(const RTCIntersectFunctionNArguments* arguments) {
      auto& walk = *reinterpret_cast<Walk*>(arguments->context);
      float& length = reinterpret_cast<RTCRayHit*>(arguments->rayhit)->ray.tfar;
      try {
        const double before = *walk.tMax;
        (*walk.visit)(arguments->primID, length);
        if (*walk.tMax == before) return;
        length = static_cast<float>(std::clamp<double>((*walk.tMax - walk.start) * walk.scale, -1, length));
      } catch (...) {
        walk.failure = std::current_exception();
        length = -1;
      }
    }
  };

  Frame frame_;
  uint32_t items_;
  std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)> scene_;
};

}  // namespace rayfacet
