// Each function takes a scene and flat xyz points.
#include <functional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "binding/addon.hpp"
#include "binding/triples_input.hpp"
#include "query/points/point_batch.hpp"

namespace rayfacet::binding {
namespace {

// The third argument lists the optional columns that are wanted.
Job findClosest(Call& call) {
  const auto scene = call[0].handle<const SceneGeometry>();
  const TriplesInput points(call[1]);
  std::set<std::string> wanted;
  for (const Argument& name : call[2].elements()) wanted.insert(name.string());

  std::vector<std::function<void(Napi::Object)>> setters;
  const auto add = [&]<class T>(const char* name, std::span<T>& column, size_t width) {
    const auto array = call.output<T>(width * points.view().size());
    column = {array.data(), array.size()};
    setters.emplace_back([=](Napi::Object result) { result[name] = array.value(); });
  };
  HitTable table;
  add("point", table.point, 3);
  add("distance", table.distance, 1);
  add("primId", table.primId, 1);
  add("hitType", table.hitType, 1);
  add("nodeId", table.bodyId, 1);
  if (wanted.contains("featureId")) add("featureId", table.featureId, 1);
  if (wanted.contains("normal")) add("normal", table.normal, 3);
  if (wanted.contains("uv")) add("uv", table.uv, 2);
  return {[=](JobControl& control) { closestPoints(*scene, points.view(), table, control); },
          [setters = std::move(setters)](Napi::Env env) {
            const auto result = Napi::Object::New(env);
            for (const auto& set : setters) set(result);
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
