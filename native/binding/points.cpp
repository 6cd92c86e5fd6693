// Each function takes a scene and flat xyz points.
#include "binding/addon.hpp"
#include "binding/triples_input.hpp"
#include "query/points/point_batch.hpp"

namespace rayfacet::binding {
namespace {

// The third argument is the nodeId of each body.
Job findClosest(Call& call) {
  const auto scene = call[0].handle<const SceneGeometry>();
  const TriplesInput points(call[1]);
  const auto nodeOfBody = call[2].input<int32_t>();
  if (nodeOfBody.size() != scene->bodies().size()) call[2].refuse("a node for each body");
  const size_t count = points.view().size();
  const auto point = call.output<double>(3 * count);
  const auto distance = call.output<double>(count);
  const auto primId = call.output<int32_t>(count);
  const auto nodeId = call.output<int32_t>(count);
  const auto hitType = call.output<int8_t>(count);
  const ClosestPointArrays found{point, distance, primId, nodeId, hitType};
  return {[=](JobControl& control) { closestPoints(*scene, nodeOfBody, points.view(), found, control); },
          [=](Napi::Env env) {
            auto result = Napi::Object::New(env);
            result["point"] = point.value();
            result["distance"] = distance.value();
            result["primId"] = primId.value();
            result["hitType"] = hitType.value();
            result["nodeId"] = nodeId.value();
            return result;
          }};
}

template <class T, void (*Kernel)(const SceneGeometry&, const Triples&, std::span<T>, JobControl&)>
Job valuePerPoint(Call& call) {
  const auto scene = call[0].handle<const SceneGeometry>();
  const TriplesInput points(call[1]);
  const auto values = call.output<T>(points.view().size());
  return {[=](JobControl& control) { Kernel(*scene, points.view(), values, control); },
          [=](Napi::Env /*env*/) { return values.value(); }};
}

const Registration kClosestPoints("closestPoints", findClosest);
const Registration kContains("contains", valuePerPoint<uint8_t, contains>);
const Registration kSignedDistance("signedDistance", valuePerPoint<double, signedDistance>);

}  // namespace
}  // namespace rayfacet::binding
