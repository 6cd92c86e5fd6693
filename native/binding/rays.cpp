// Each function takes the scene, then the arguments that RayInput reads, then a mask of optional columns.
#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

#include "binding/addon.hpp"
#include "binding/triples_input.hpp"
#include "query/cast_rays.hpp"

namespace rayfacet::binding {
namespace {

// As in lib/engine/rays.ts.
enum Column : uint8_t { kFeatureId = 1, kPoint = 2, kNormal = 4, kUv = 8, kCrossing = 16 };
constexpr size_t kColumnsArgument = 4;

// Origins, directions, and an optional RayDetails (see lib/engine/rays.ts).
class RayInput {
 public:
  explicit RayInput(Call& call) : origins_(call[1]), directions_(call[2]) {
    batch_.origins = origins_.view();
    batch_.directions = directions_.view();
    if (const Argument details = call[3]; details.present()) {
      batch_.segments = details["segments"].boolean();
      readLimit(details["minDistance"], minDistance_, batch_.minDistance);
      readLimit(details["maxDistance"], maxDistance_, batch_.maxDistance);
      batch_.fromFaces = hold(details["fromFaces"], fromFaces_);
      batch_.fromVertices = hold(details["fromVertices"], fromVertices_);
      batch_.fromBodies = hold(details["fromBodies"], fromBodies_);
    }
    batch_.checkLengths();
  }

  [[nodiscard]] const RayBatch& batch() const { return batch_; }

 private:
  static void readLimit(const Argument& given, Input<double>& held, PerRay& limit) {
    if (given.isNumber()) {
      limit.shared = given.number();
    } else {
      limit.each = hold(given, held);
    }
  }

  // Empty if nothing is given.
  template <class T>
  static std::span<const T> hold(const Argument& given, Input<T>& held) {
    if (given.present()) held = given.input<T>();
    return {held.data(), held.size()};
  }

  TriplesInput origins_, directions_;
  Input<double> minDistance_, maxDistance_;
  Input<int32_t> fromFaces_, fromVertices_, fromBodies_;
  RayBatch batch_;
};

// The arrays of a HitTable, each an Array<T>.
template <template <class> class Array>
struct HitColumns {
  // Calls visit(name, array, width) for each column that is wanted.
  template <class Self, class Visit>
  static void forEach(Self& self, const Visit& visit) {
    visit("primId", self.primId, 1);
    visit("hitType", self.hitType, 1);
    visit("distance", self.distance, 1);
    visit("ngDotDir", self.ngDotDir, 1);
    visit("nodeId", self.bodyId, 1);
    if ((self.wanted & kCrossing) != 0) visit("crossing", self.crossing, 1);
    if ((self.wanted & kFeatureId) != 0) visit("featureId", self.featureId, 1);
    if ((self.wanted & kPoint) != 0) visit("point", self.point, 3);
    if ((self.wanted & kNormal) != 0) visit("normal", self.normal, 3);
    if ((self.wanted & kUv) != 0) visit("uv", self.uv, 2);
  }

  HitTable table() { return {distance, ngDotDir, primId, bodyId, hitType, crossing, featureId, point, normal, uv}; }

  uint32_t wanted = 0;
  Array<double> distance, ngDotDir, point, normal, uv;
  Array<int32_t> primId, bodyId, featureId;
  Array<int8_t> hitType, crossing;
};

Job cast(Call& call) {
  using Columns = HitColumns<Output>;
  RayInput input(call);
  Columns columns;
  columns.wanted = call[kColumnsArgument].integer<uint32_t>();
  Columns::forEach(columns, [&]<class T>(const char*, Output<T>& array, size_t width) {
    array = call.output<T>(width * input.batch().size());
  });
  const HitTable table = columns.table();
  return {[scene = call[0].handle<const SceneGeometry>(), input = std::move(input), table](JobControl& control) {
            castRays(*scene, input.batch(), table, control);
          },
          [columns = std::move(columns)](Napi::Env env) {
            auto result = Napi::Object::New(env);
            Columns::forEach(columns,
                             [&](const char* name, const auto& array, size_t) { result[name] = array.value(); });
            return result;
          }};
}

// Making a typed array here takes longer than casting a ray, so this returns one: the five basic columns, ray by ray.
Job castFew(Call& call) {
  constexpr size_t kMostRays = 8;  // as FEW_RAYS in lib/engine/rays.ts
  constexpr size_t kColumns = 5;
  RayInput input(call);
  if (input.batch().size() > kMostRays) call[1].refuse("at most eight rays");
  const auto rows = call.output<double>(kColumns * input.batch().size());
  return {[scene = call[0].handle<const SceneGeometry>(), input = std::move(input),
           slots = std::span<double>(rows)](JobControl& control) {
            std::array<double, kMostRays> distance{};
            std::array<double, kMostRays> ngDotDir{};
            std::array<int32_t, kMostRays> primId{};
            std::array<int32_t, kMostRays> bodyId{};
            std::array<int8_t, kMostRays> hitType{};
            castRays(*scene, input.batch(), {distance, ngDotDir, primId, bodyId, hitType, {}, {}, {}, {}, {}}, control);
            for (size_t i = 0; i < input.batch().size(); ++i) {
              const auto row = slots.subspan(kColumns * i);
              row[0] = primId[i];
              row[1] = hitType[i];
              row[2] = distance[i];
              row[3] = ngDotDir[i];
              row[4] = bodyId[i];
            }
          },
          [rows](Napi::Env) { return rows.value(); }};
}

Job castAll(Call& call) {
  using Columns = HitColumns<Buffer>;
  const auto wanted = call[kColumnsArgument].integer<uint32_t>();
  RayInput input(call);
  const auto offsets = call.output<uint32_t>(input.batch().size() + 1);
  return {[scene = call[0].handle<const SceneGeometry>(), input = std::move(input), wanted,
           slots = std::span<uint32_t>(offsets)](JobControl& control) {
            const AllHits hits(*scene, input.batch(), slots, control);
            Columns columns;
            columns.wanted = wanted;
            Columns::forEach(columns,
                             [&](const char*, auto& array, size_t width) { array.resize(width * slots.back()); });
            hits.write(columns.table(), control);
            return columns;
          },
          [offsets](Napi::Env env, const Columns& columns) {
            auto result = Napi::Object::New(env);
            result["offsets"] = offsets.value();
            Columns::forEach(
                columns, [&](const char* name, const auto& array, size_t) { result[name] = toTypedArray(env, array); });
            return result;
          }};
}

Job occluded(Call& call) {
  RayInput input(call);
  const auto flags = call.output<uint8_t>(input.batch().size());
  return {[scene = call[0].handle<const SceneGeometry>(), input = std::move(input), slots = std::span<uint8_t>(flags)](
              JobControl& control) { findOccluded(*scene, input.batch(), slots, control); },
          [flags](Napi::Env) { return flags.value(); }};
}

const Registration kCastRays("castRays", cast);
const Registration kCastFewRays("castFewRays", castFew);
const Registration kCastAllRays("castAllRays", castAll);
const Registration kOccluded("occluded", occluded);

}  // namespace
}  // namespace rayfacet::binding
