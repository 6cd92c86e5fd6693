#include "query/points/point_batch.hpp"

#include <limits>

#include "query/points/agenda.hpp"
#include "query/points/scene_index.hpp"

namespace rayfacet {
namespace {

// Fewer points than this do not repay building a CellGrid.
constexpr size_t kManyPoints = 100'000;

// The surface point that one query found bounds the search of the next.
Nearest nearestAfter(const SceneIndex& index, const Vec3& point, const Nearest& previous) {
  return index.nearest(point, previous.missed() ? previous.distance : length(previous.point - point));
}

const CellGrid* cellsFor(const SceneIndex& index, const Triples& points, JobControl& control) {
  return points.size() < kManyPoints ? nullptr : &index.cells(control);
}

Region regionOf(const CellGrid* cells, const Vec3& point) {
  return cells == nullptr ? Region::Mixed : cells->at(point);
}

}  // namespace

void closestPoints(const SceneGeometry& scene, const Triples& points, const HitTable& table, JobControl& control) {
  constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
  const Agenda agenda(scene, points, control);
  const SceneIndex& index = SceneIndex::of(scene, control);
  HitTable details = table;
  details.point = {};
  const bool detailed = details.featureId.size() + details.normal.size() + details.uv.size() > 0;
  const auto write = [&](size_t slot, const Nearest& found) {
    const bool missed = found.missed();
    // Adding 0 turns -0 into 0.
    for (int axis = 0; axis < 3; ++axis) table.point[3 * slot + axis] = missed ? kNaN : found.point[axis] + 0.0;
    table.distance[slot] = found.distance;
    table.primId[slot] = missed ? -1 : static_cast<int32_t>(found.face);
    table.bodyId[slot] = missed ? -1 : static_cast<int32_t>(found.body);
    table.hitType[slot] = static_cast<int8_t>(found.type);
    if (detailed) details.writeDetails(slot, scene, Ray{found.point, {}}, found.asHit());
  };
  agenda.run<Nearest>(
      control, [&](const Vec3& point, const Nearest& previous) { return nearestAfter(index, point, previous); }, write);
}

void contains(const SceneGeometry& scene, const Triples& points, std::span<uint8_t> inside, JobControl& control) {
  const SceneIndex& index = SceneIndex::of(scene, control);
  index.prepareInteriors(control);
  const CellGrid* cells = cellsFor(index, points, control);
  const auto write = [&](size_t slot, bool isInside) {
    if (isInside) inside[slot] = 1;
  };
  const Agenda agenda(scene, points, control, [&](size_t slot, const Vec3& point) {
    const Region region = regionOf(cells, point);
    inside[slot] = static_cast<uint8_t>(region == Region::Inside);
    return region != Region::Mixed;
  });
  agenda.run<bool>(
      control, [&](const Vec3& point, bool /*previous*/) { return index.contains(point); }, write);
}

void signedDistance(const SceneGeometry& scene, const Triples& points, std::span<double> distances,
                    JobControl& control) {
  const Agenda agenda(scene, points, control);
  const SceneIndex& index = SceneIndex::of(scene, control);
  index.prepareInteriors(control);
  const CellGrid* cells = cellsFor(index, points, control);
  const auto answer = [&](const Vec3& point, const Nearest& previous) {
    Nearest found = nearestAfter(index, point, previous);
    const Region region = regionOf(cells, point);
    const bool inside = region == Region::Mixed ? index.contains(point) : region == Region::Inside;
    if (inside && found.distance > 0) found.distance = -found.distance;
    return found;
  };
  agenda.run<Nearest>(control, answer, [&](size_t slot, const Nearest& found) { distances[slot] = found.distance; });
}

}  // namespace rayfacet
