#include "query/diameter/gauge.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "core/buffer.hpp"
#include "core/error.hpp"
#include "query/ray_batch.hpp"
#include "query/spatial_order.hpp"

namespace rayfacet {
namespace {

Vec3 pointOfSite(const TriangleMesh& mesh, SiteKind kind, uint32_t site) {
  if (kind == SiteKind::Vertex) return mesh.vertex(site);
  const Triangle t = mesh.triangle(site);
  return t[0] + ((t[1] - t[0]) + (t[2] - t[0])) / 3;
}

// One thread's means of measuring at vertices and faces.
class Probe {
 public:
  Probe(const TriangleMesh& mesh, const Cone& cone, int8_t outward, const JobControl& control)
      : mesh_(mesh), caster_(mesh, cone, outward, control), inward_(-outward) {}

  ConeCaster& caster() { return caster_; }

  Diameter atFace(uint32_t face) {
    const auto normal = unitVector(areaNormal(mesh_.triangle(face)));
    if (!normal) return {};
    const Start start{.on = Start::On::Face, .index = face, .faces = {&face, 1}};
    return caster_.measure(pointOfSite(mesh_, SiteKind::Face, face), *normal * inward_, start);
  }

  // Finds the faces with a corner at a vertex's position, and returns the lowest vertex that they have there. The tree
  // knows them, so that nothing need be built for the rest of the mesh.
  uint32_t findFan(uint32_t vertex) {
    const Vec3& point = mesh_.vertex(vertex);
    uint32_t lowest = vertex;
    double reach = 0;
    fan_.clear();
    mesh_.forEachCandidate({point, {0, 0, 1}}, 0, reach, [&](uint32_t face) {
      const Face& corners = mesh_.face(face);
      const auto* corner = std::ranges::find_if(corners, [&](uint32_t v) { return mesh_.vertex(v) == point; });
      if (corner == corners.end()) return;
      fan_.push_back(face);
      lowest = std::min(lowest, *corner);
    });
    std::ranges::sort(fan_);
    return lowest;
  }

  // After findFan(vertex).
  Diameter atVertex(uint32_t vertex) {
    constexpr size_t kMostSkipped = 16;
    const Vec3& point = mesh_.vertex(vertex);
    const Start start{
        .on = Start::On::Vertex, .index = vertex, .faces = std::span(fan_).first(std::min(fan_.size(), kMostSkipped))};
    const auto normal = fanNormal(point);
    return normal ? caster_.measure(point, *normal * inward_, start) : Diameter{};
  }

 private:
  // Weighted by the angle at the corner (Thuermer and Wuethrich 1998), so that it does not matter how faces are cut up.
  [[nodiscard]] std::optional<Vec3> fanNormal(const Vec3& point) const {
    Vec3 sum;
    for (const uint32_t face : fan_) {
      const Triangle t = mesh_.triangle(face);
      const auto corner = std::ranges::find(t, point) - t.begin();
      const Vec3 next = t[(corner + 1) % 3] - point;
      const Vec3 previous = t[(corner + 2) % 3] - point;
      const Vec3 normal = cross(next, previous);
      const double size = length(normal);
      if (size > 0) sum = sum + normal * (std::atan2(size, dot(next, previous)) / size);
    }
    // Faces that lie back to back cancel, and leave only rounding.
    return length(sum) > 1e-9 ? unitVector(sum) : std::nullopt;
  }

  const TriangleMesh& mesh_;
  ConeCaster caster_;
  double inward_;
  std::vector<uint32_t> fan_;
};

}  // namespace

Gauge::Gauge(const TriangleMesh& mesh, Cone cone, JobControl& control)
    : mesh_(mesh), cone_(std::move(cone)), control_(control), outward_(mesh.signedVolume(control) < 0 ? -1 : 1) {
  mesh.prepare(control);
}

template <class PointOf, class Measure>
void Gauge::fill(const Diameters& out, Progress progress, const PointOf& pointOf, const Measure& measure) const {
  constexpr size_t kRaysPerChunk = 4096;
  constexpr size_t kFewestSorted = 1024;
  const size_t count = out.values.size();
  const auto order =
      count < kFewestSorted ? Buffer<uint32_t>() : spatialOrder(control_, count, mesh_.bounds(), pointOf);
  const auto measureChunk = [&](size_t begin, size_t end) {
    Probe probe(mesh_, cone_, outward_, control_);
    for (size_t i = begin; i < end; ++i) {
      const uint32_t slot = order.empty() ? static_cast<uint32_t>(i) : order[i];
      const Diameter diameter = measure(probe, slot);
      out.values[slot] = diameter.value;
      out.validRays[slot] = diameter.validRays;
    }
  };
  parallelFor(control_, count, 1 + kRaysPerChunk / cone_.directions.size(), measureChunk, progress);
}

void Gauge::measureAll(SiteKind kind, const Diameters& out) const {
  const auto pointOf = [&](size_t site) { return pointOfSite(mesh_, kind, static_cast<uint32_t>(site)); };
  if (kind == SiteKind::Face) {
    fill(out, Progress::Counted, pointOf, [](Probe& probe, uint32_t face) { return probe.atFace(face); });
    return;
  }
  // Vertices at one position, as in a triangle soup, are measured once.
  Buffer<uint32_t> measuredAs(out.values.size());
  fill(out, Progress::Counted, pointOf, [&](Probe& probe, uint32_t vertex) {
    measuredAs[vertex] = probe.findFan(vertex);
    return measuredAs[vertex] == vertex ? probe.atVertex(vertex) : Diameter{};
  });
  for (size_t vertex = 0; vertex < measuredAs.size(); ++vertex) {
    out.values[vertex] = out.values[measuredAs[vertex]];
    out.validRays[vertex] = out.validRays[measuredAs[vertex]];
  }
}

void Gauge::measureSites(SiteKind kind, std::span<const uint32_t> sites, const Diameters& out,
                         Progress progress) const {
  const auto pointOf = [&](size_t i) { return pointOfSite(mesh_, kind, sites[i]); };
  fill(out, progress, pointOf, [&](Probe& probe, uint32_t i) {
    if (kind == SiteKind::Face) return probe.atFace(sites[i]);
    probe.findFan(sites[i]);
    return probe.atVertex(sites[i]);
  });
}

void Gauge::measurePoints(const Triples& points, const Triples& directions, const Diameters& out) const {
  for (size_t i = 0; i < points.size(); ++i) {
    const auto refuse = [&](const char* fault) { throw Error("INVALID_RAY", "Point " + std::to_string(i) + fault); };
    if (!isUsablePoint(points[i])) refuse(" is not finite, or lies beyond 1e100");
    if (!unitVector(directions[i])) refuse(" has a direction that is zero or not finite");
  }
  const auto pointOf = [&](size_t i) { return points[i]; };
  fill(out, Progress::Counted, pointOf, [&](Probe& probe, uint32_t i) {
    const double radius = points.isSinglePrecision() ? singlePrecisionRadius(points[i]) : 0;
    const auto axis = unitVector(directions[i]);
    const Start start{.on = Start::On::Surface, .faces = {}, .radius = radius};
    return axis ? probe.caster().measure(points[i], *axis, start) : Diameter{};
  });
}

}  // namespace rayfacet
