#include "geometry/box_tree.hpp"

#include "geometry/device.hpp"

namespace rayfacet {
namespace {

struct Build {
  const std::function<Bounds(uint32_t)>* boundsOf;
  const JobControl* control;
};

void giveBounds(const RTCBoundsFunctionArguments* arguments) {
  const auto& build = *static_cast<const Build*>(arguments->geometryUserPtr);
  const auto [lower, upper] = (*build.boundsOf)(arguments->primID).grown(BoxTree::kBoxMargin);
  *arguments->bounds_o = {static_cast<float>(lower.x), static_cast<float>(lower.y), static_cast<float>(lower.z), 0,
                          static_cast<float>(upper.x), static_cast<float>(upper.y), static_cast<float>(upper.z), 0};
}

bool keepBuilding(void* build, double /*share*/) { return !static_cast<const Build*>(build)->control->aborted(); }

}  // namespace

BoxTree::BoxTree(const Frame& frame, uint32_t items, const std::function<Bounds(uint32_t)>& boundsOf,
                 const JobControl& control)
    : frame_(frame), items_(items), scene_(rtcNewScene(embreeDevice()), &rtcReleaseScene) {
  throwIfBuildFailed(control);
  // Embree reads this only during the one commit below.
  Build build{&boundsOf, &control};
  RTCGeometry geometry = rtcNewGeometry(embreeDevice(), RTC_GEOMETRY_TYPE_USER);
  rtcSetGeometryUserPrimitiveCount(geometry, items);
  rtcSetGeometryUserData(geometry, &build);
  rtcSetGeometryBoundsFunction(geometry, &giveBounds, nullptr);
  rtcCommitGeometry(geometry);
  rtcAttachGeometry(scene(), geometry);
  rtcReleaseGeometry(geometry);
  rtcSetSceneProgressMonitorFunction(scene(), &keepBuilding, &build);
  rtcCommitScene(scene());
  throwIfBuildFailed(control);
}

}  // namespace rayfacet
