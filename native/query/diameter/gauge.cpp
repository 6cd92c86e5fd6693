#include "query/diameter/gauge.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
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

std::optional<Apex> apexOfFace(const TriangleMesh& mesh, uint32_t face, double inward, std::vector<uint32_t>& own) {
  const auto normal = unitVector(areaNormal(mesh.triangle(face)));
  if (!normal) return std::nullopt;
  own.assign(1, face);
  return Apex{
      pointOfSite(mesh, SiteKind::Face, face), *normal * inward, {.on = Start::On::Face, .index = face, .faces = own}};
}

// Finds the faces with a corner at a vertex's position, and returns the lowest vertex that they have there. The tree
// knows them, so that nothing need be built for the rest of the mesh.
uint32_t findFan(const TriangleMesh& mesh, uint32_t vertex, std::vector<uint32_t>& fan) {
  const Vec3& point = mesh.vertex(vertex);
  uint32_t lowest = vertex;
  double reach = 0;
  fan.clear();
  mesh.forEachCandidate({point, {0, 0, 1}}, 0, reach, [&](uint32_t face) {
    const Face& corners = mesh.face(face);
    const auto corner = std::ranges::find_if(corners, [&](uint32_t v) { return mesh.vertex(v) == point; });
    if (corner == corners.end()) return;
    fan.push_back(face);
    lowest = std::min(lowest, *corner);
  });
  std::ranges::sort(fan);
  return lowest;
}

// Normals are weighted by the angle at the corner (Thuermer and Wuethrich 1998), so that it does not matter how faces
// are cut up.
std::optional<Apex> apexOfVertex(const TriangleMesh& mesh, uint32_t vertex, double inward,
                                 std::span<const uint32_t> fan) {
  constexpr size_t kMostSkipped = 16;
  const Vec3& point = mesh.vertex(vertex);
  Vec3 sum;
  for (const uint32_t face : fan) {
    const Triangle t = mesh.triangle(face);
    const auto corner = std::ranges::find(t, point) - t.begin();
    const Vec3 next = t[(corner + 1) % 3] - point;
    const Vec3 previous = t[(corner + 2) % 3] - point;
    const Vec3 normal = cross(next, previous);
    const double size = length(normal);
    if (size > 0) sum = sum + normal * (std::atan2(size, dot(next, previous)) / size);
  }
  // Faces that lie back to back cancel, and leave only rounding.
  if (length(sum) < 1e-9) return std::nullopt;
  const Start start{.on = Start::On::Vertex, .index = vertex, .faces = fan.first(std::min(fan.size(), kMostSkipped))};
  return Apex{point, normalize(sum) * inward, start};
}

}  // namespace

Gauge::Gauge(const TriangleMesh& mesh, Cone cone, JobControl& control)
    : mesh_(mesh), cone_(std::move(cone)), control_(control), outward_(mesh.signedVolume(control) < 0 ? -1 : 1) {
  mesh.prepare(control);
}

// apexOf(slot, own) may keep in `own` the faces that its apex starts on.
template <class PointOf, class ApexOf>
void Gauge::fill(const Diameters& out, Progress progress, const PointOf& pointOf, const ApexOf& apexOf) const {
  constexpr size_t kTogether = ConeCaster::kTogether;
  constexpr size_t kRaysPerChunk = 16384;
  constexpr size_t kFewestSorted = 512;
  // The lengths of all rays of the cones that are cast together are held at once.
  constexpr size_t kMostLengths = 65'536;
  const size_t together = std::clamp<size_t>(kMostLengths / cone_.directions.size(), 1, kTogether);
  const size_t count = out.values.size();
  const auto order =
      count < kFewestSorted ? Buffer<uint32_t>() : fineSpatialOrder(control_, count, mesh_.bounds(), pointOf);
  const auto measureChunk = [&](size_t next, size_t end) {
    ConeCaster caster(mesh_, cone_, outward_, control_);
    std::array<std::vector<uint32_t>, kTogether> own;
    std::array<Apex, kTogether> apexes;
    std::array<uint32_t, kTogether> slots{};
    while (next < end) {
      size_t held = 0;
      for (; next < end && held < together; ++next) {
        control_.throwIfAborted();
        slots[held] = order.empty() ? static_cast<uint32_t>(next) : order[next];
        if (const auto apex = apexOf(slots[held], own[held])) {
          apexes[held++] = *apex;
        } else {
          out.set(slots[held], {});
        }
      }
      const auto diameters = caster.measure(std::span(apexes).first(held));
      for (size_t i = 0; i < held; ++i) out.set(slots[i], diameters[i]);
    }
  };
  const size_t grain = together * (1 + kRaysPerChunk / together / cone_.directions.size());
  parallelFor(control_, count, grain, measureChunk, progress);
}

void Gauge::measureAll(SiteKind kind, const Diameters& out) const {
  const auto pointOf = [&](size_t site) { return pointOfSite(mesh_, kind, static_cast<uint32_t>(site)); };
  if (kind == SiteKind::Face) {
    fill(out, Progress::Counted, pointOf,
         [&](uint32_t face, auto& own) { return apexOfFace(mesh_, face, -outward_, own); });
    return;
  }
  // Vertices at one position, as in a triangle soup, are measured once.
  Buffer<uint32_t> measuredAs(out.values.size());
  fill(out, Progress::Counted, pointOf, [&](uint32_t vertex, auto& fan) {
    measuredAs[vertex] = findFan(mesh_, vertex, fan);
    return measuredAs[vertex] == vertex ? apexOfVertex(mesh_, vertex, -outward_, fan) : std::nullopt;
  });
  for (size_t vertex = 0; vertex < measuredAs.size(); ++vertex) {
    out.set(vertex, {out.values[measuredAs[vertex]], out.validRays[measuredAs[vertex]]});
  }
}

void Gauge::measureSites(SiteKind kind, std::span<const uint32_t> sites, const Diameters& out,
                         Progress progress) const {
  const auto pointOf = [&](size_t i) { return pointOfSite(mesh_, kind, sites[i]); };
  fill(out, progress, pointOf, [&](uint32_t i, auto& own) {
    if (kind == SiteKind::Face) return apexOfFace(mesh_, sites[i], -outward_, own);
    findFan(mesh_, sites[i], own);
    return apexOfVertex(mesh_, sites[i], -outward_, own);
  });
}

void Gauge::measurePoints(const Triples& points, const Triples& directions, const Diameters& out) const {
  for (size_t i = 0; i < points.size(); ++i) {
    const auto refuse = [&](const char* fault) { throw Error("INVALID_RAY", "Point " + std::to_string(i) + fault); };
    if (!isUsablePoint(points[i])) refuse(" is not finite, or lies beyond 1e100");
    if (!unitVector(directions[i])) refuse(" has a direction that is zero or not finite");
  }
  const auto pointOf = [&](size_t i) { return points[i]; };
  fill(out, Progress::Counted, pointOf, [&](uint32_t i, auto& /*own*/) {
    const double radius = points.isSinglePrecision() ? singlePrecisionRadius(points[i]) : 0;
    const auto axis = unitVector(directions[i]);
    const Start start{.on = Start::On::Surface, .faces = {}, .radius = radius};
    return axis ? std::optional(Apex{points[i], *axis, start}) : std::nullopt;
  });
}

}  // namespace rayfacet
