// A scene as the photon loop sees it. lib/engine/trace describes it, and binding/trace_model.cpp checks it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <variant>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/scene_geometry.hpp"
#include "transport/hull.hpp"
#include "transport/medium.hpp"
#include "transport/recorder.hpp"
#include "transport/source.hpp"
#include "transport/surface.hpp"

namespace rayfacet::transport {

// Elements are in ascending order of precedence where solids overlap, so the root comes first.
constexpr uint32_t kRoot = 0;

// Each of these is worked out for all lanes, so with more of them photons are quicker one by one.
constexpr size_t kMostLaneSources = 8, kMostLaneComponents = 16, kMostLaneFacets = 256;

// The root, or a node whose geometry light can tell is there.
struct Element {
  uint32_t body = kNone;  // none for an unbounded root
  Shape shape;
  Transform transform;
  Surface* surface = nullptr;
  const Medium* medium = nullptr;  // null for a bare surface, but never for the root
  double magnitude = 0;            // of all the coordinates that went into placing it
  std::vector<uint32_t> recorders;
  uint32_t firstFacet = 0, firstComponent = 0;  // of its tallies

  // The rest is set by Model::prepare().
  const TriangleMesh* mesh = nullptr;
  bool rotated = false;
  double rounding = 0;
  bool hasFacets = false;
  bool recordsPlaces = false;  // its recorders need the point or the normal
  bool recordsByFacet = false;
  // Where they are few, all the elements that a photon in this medium can meet next. This one comes last.
  std::vector<uint32_t> neighbours;
  // The other neighbours lie wholly inside it and are convex, and none of them all touches anything.
  bool isSimple = false;
  // For a mesh that holds and touches nothing, if it has one.
  std::vector<Side> hull;
  // It is a box that holds and touches nothing. A plain axis has two faces that are Fresnel interfaces all over.
  bool folds = false;
  Vec3 plainAxes;  // 1 or 0
  // The foremost solid that is known to hold all of it.
  uint32_t surroundings = kRoot;
  const Curve* outerIndex = nullptr;
  // Its recorders of one event, on one face of a box or on any face of another shape, are the slice that this gives.
  std::vector<uint32_t> watchStarts, watchers;

  // Photons know whether they are inside it. A mesh without a material may be open, so it has no inside.
  [[nodiscard]] bool hasInside() const { return mesh == nullptr || medium != nullptr; }

  // A bit for each face on a plain axis.
  [[nodiscard]] uint32_t plainFaces() const {
    return static_cast<uint32_t>(0b11 * plainAxes.x + 0b1100 * plainAxes.y + 0b110000 * plainAxes.z);
  }

  [[nodiscard]] Vec3 toLocalPoint(const Vec3& point) const {
    return rotated ? transform.toLocalPoint(point) : point - transform.translation;
  }
  [[nodiscard]] Vec3 toLocalVector(const Vec3& v) const { return rotated ? transform.toLocalVector(v) : v; }
  [[nodiscard]] Vec3 toWorldVector(const Vec3& v) const { return rotated ? transform.toWorldVector(v) : v; }
  [[nodiscard]] Ray toLocalRay(const Ray& ray) const {
    return {toLocalPoint(ray.origin), toLocalVector(ray.direction)};
  }
  [[nodiscard]] Ray toWorldRay(const Ray& ray) const {
    return {toWorldVector(ray.origin) + transform.translation, toWorldVector(ray.direction)};
  }

  [[nodiscard]] SurfacePoint surfacePoint(uint32_t face, const Vec3& inWorld) const {
    SurfacePoint at = std::visit([&](const auto& held) { return snapOnto(held, face, toLocalPoint(inWorld)); }, shape);
    if (surface->insideOut) at.normal = -at.normal;
    return at;
  }

  [[nodiscard]] bool records(RecorderEvent event) const {
    const size_t slot = static_cast<size_t>(event) * Box::kFaces;
    return !watchers.empty() && watchStarts[slot] != watchStarts[slot + Box::kFaces];
  }

  // `face` is 0 for an event that is not at a surface.
  [[nodiscard]] std::span<const uint32_t> recordersOf(RecorderEvent event, uint32_t face) const {
    if (watchers.empty()) return {};
    const size_t slot = static_cast<size_t>(event) * Box::kFaces + (std::holds_alternative<Box>(shape) ? face : 0);
    return {watchers.data() + watchStarts[slot], watchers.data() + watchStarts[slot + 1]};
  }
};

struct Model {
  std::shared_ptr<const SceneGeometry> geometry;
  // Deques, since others point into them.
  std::deque<Curve> curves;
  std::deque<Distribution> distributions;
  std::deque<Medium> media;
  std::deque<Surface> surfaces;
  std::vector<Element> elements;
  std::vector<Source> sources;
  std::vector<Recorder> recorders;
  size_t facetCount = 0, componentCount = 0, binCount = 0;

  double contactTolerance = -1;  // negative to follow the precision of the input
  double secondsPerLength = 0;   // in a vacuum
  double emissionGain = 0;       // see emissionCut()
  uint32_t maxEvents = 0;
  bool hasFunctions = false;
  // Off only in tests, which show that the counts are the same.
  bool shortcuts = true;

  // The rest is set by prepare().
  std::vector<uint32_t> elementOfBody;  // kNone for a body that light cannot tell is there
  bool usesTree = false, hasMeshes = false;
  bool fitsLanes = false;  // see LaneWalker
  double largestTolerance = 0;

  void prepare(JobControl& control);

  [[nodiscard]] bool isBounded() const { return elements[kRoot].body != kNone; }

  // Calls visit(element) for all but the root that may lie along the ray. The visitor may shrink tMax.
  template <class Visit>
  void forEachElementAlong(const Ray& ray, double tMin, double& tMax, const Visit& visit) const {
    if (!usesTree) {
      for (size_t index = elements.size() - 1; index > kRoot; --index) visit(static_cast<uint32_t>(index));
      return;
    }
    geometry->forEachBodyAlong(ray, tMin, tMax, [&](uint32_t body) {
      const uint32_t index = elementOfBody[body];
      if (index != kNone && index != kRoot) visit(index);
    });
  }

  // How far a face may lie from where it was meant to be, along a normal in its own frame. `reach` holds the sizes of
  // its coordinates.
  [[nodiscard]] double tolerance(const Element& element, const Vec3& normal, const Vec3& reach) const {
    if (contactTolerance >= 0) return tolerance(element);
    const double absolute = element.surface->absolutePrecision;
    return element.rounding +
           dot(abs(normal), reach * element.surface->relativePrecision + Vec3{absolute, absolute, absolute});
  }
  // For a face that is given exactly.
  [[nodiscard]] double tolerance(const Element& element) const {
    return std::max(element.rounding, contactTolerance / 2);
  }
};

}  // namespace rayfacet::transport
