// Works out, once, what lets photons skip work.
#include "transport/model.hpp"

#include <algorithm>

#include "transport/tessellation.hpp"

namespace rayfacet::transport {
namespace {

// Up to this many elements, trying each is quicker than walking a tree.
constexpr size_t kFewElements = 8;
// Comparing every pair is worth it up to this many pairs.
constexpr size_t kMostPairs = 1U << 20U;
// Beyond this many tolerances, a surface has no bearing on what happens at another.
constexpr double kClearance = 64;

enum class Relation : uint8_t { Outside, Inside, Unknown };

bool holds(const Box& box, const Vec3& point, double margin) {
  const Vec3 room = box.half - abs(point);
  return std::min({room.x, room.y, room.z}) > margin;
}
bool holds(const Sphere& sphere, const Vec3& point, double margin) { return length(point) < sphere.radius - margin; }
bool holds(const Cylinder& cylinder, const Vec3& point, double margin) {
  return length({point.x, point.y, 0}) < cylinder.radius - margin && std::abs(point.z) < cylinder.halfLength - margin;
}
// Only a convex shape is sure to hold what lies between points that it holds.
bool holds(const MeshPointer& /*mesh*/, const Vec3& /*point*/, double /*margin*/) { return false; }

// Where a box, given in the frame `placement`, lies with respect to an element.
Relation relate(const Bounds& box, const Transform& placement, const Element& element, double margin) {
  Bounds seen;
  bool inside = true;
  for (unsigned corner = 0; corner < 8; ++corner) {
    const auto pick = [&](int axis) { return ((corner >> axis & 1U) == 0 ? box.lower : box.upper)[axis]; };
    const Vec3 point = element.toLocalPoint(placement.toWorldPoint({pick(0), pick(1), pick(2)}));
    seen.add(point);
    inside = inside && std::visit([&](const auto& shape) { return holds(shape, point, margin); }, element.shape);
  }
  if (inside) return Relation::Inside;
  const Bounds own = bounds(element.shape);
  const Vec3 gaps = max(own.lower - seen.upper, seen.lower - own.upper);
  return std::max({gaps.x, gaps.y, gaps.z}) > margin ? Relation::Outside : Relation::Unknown;
}

// Tighter than the box around a sphere or a cylinder, which a thin shell does not hold.
bool holdsRound(const Element& outer, const Element& inner, double margin) {
  const auto holdsPoint = [&](const Vec3& point, double room) {
    const Vec3 there = outer.toLocalPoint(inner.transform.toWorldPoint(point));
    return std::visit([&](const auto& shape) { return holds(shape, there, margin + room); }, outer.shape);
  };
  if (const auto* sphere = std::get_if<Sphere>(&inner.shape)) return holdsPoint({}, sphere->radius);
  const auto* cylinder = std::get_if<Cylinder>(&inner.shape);
  if (cylinder == nullptr) return false;
  // The corners of a prism around it.
  constexpr int kSides = 64;
  const double radius = cylinder->radius / cosine(kPi / kSides);
  for (int side = 0; side < kSides; ++side) {
    const double azimuth = 2 * kPi * side / kSides;
    const Vec3 corner{radius * cosine(azimuth), radius * sine(azimuth), cylinder->halfLength};
    if (!holdsPoint(corner, 0) || !holdsPoint(-corner, 0)) return false;
  }
  return true;
}

bool isPlain(const Surface& surface, uint32_t face) {
  const auto candidates = surface.candidates(face);
  return std::all_of(candidates.begin(), candidates.end(), [&](uint32_t index) {
    const Facet& facet = surface.facets[index];
    return !facet.seesInside || (facet.isCounter() && facet.coversWholeFaces());
  });
}

// How the box around each element lies with respect to each other element.
class Relations {
 public:
  Relations(const Model& model, const JobControl& control) : count_(model.elements.size()) {
    for (const Element& a : model.elements) {
      control.throwIfAborted();
      for (const Element& b : model.elements) {
        if (&a == &b || a.body == kNone) {
          table_.push_back(Relation::Unknown);
        } else if (b.body == kNone) {
          table_.push_back(Relation::Inside);
        } else {
          const double margin = kClearance * model.largestTolerance;
          const Relation boxed = relate(bounds(a.shape), a.transform, b, margin);
          table_.push_back(boxed == Relation::Unknown && holdsRound(b, a, margin) ? Relation::Inside : boxed);
        }
      }
    }
  }

  [[nodiscard]] Relation of(size_t a, size_t b) const { return table_[a * count_ + b]; }

  [[nodiscard]] bool touchesNothing(size_t a) const {
    for (size_t b = 0; b < count_; ++b) {
      if (b != a && of(a, b) == Relation::Unknown && of(b, a) == Relation::Unknown) return false;
    }
    return true;
  }

 private:
  size_t count_;
  std::vector<Relation> table_;
};

void findNeighbours(Model& model, const Relations& relations, uint32_t medium) {
  std::vector<uint32_t> found;
  for (uint32_t other = 0; other < model.elements.size(); ++other) {
    const bool isApart =
        relations.of(medium, other) != Relation::Unknown || relations.of(other, medium) == Relation::Outside;
    // To reach that one, a photon would first have to enter a solid that takes precedence.
    const bool isShielded = model.elements[other].surroundings > medium;
    if (other != medium && model.elements[other].body != kNone && !isApart && !isShielded) found.push_back(other);
  }
  Element& element = model.elements[medium];
  if (element.body != kNone) found.push_back(medium);
  if (found.size() > kFewElements) return;
  element.isSimple = std::all_of(found.begin(), found.end(), [&](uint32_t index) {
    return model.elements[index].mesh == nullptr && relations.touchesNothing(index) &&
           (index != kRoot || index == medium);
  });
  element.neighbours = std::move(found);
}

bool fitsLanes(const Model& model, const Relations& relations) {
  if (model.hasMeshes || model.elements.size() > kFewElements || model.sources.size() > kMostLaneSources) return false;
  if (model.facetCount > kMostLaneFacets) return false;
  for (size_t index = 0; index < model.elements.size(); ++index) {
    const Medium* medium = model.elements[index].medium;
    if (!relations.touchesNothing(index) || (medium != nullptr && medium->components.size() > kMostLaneComponents)) {
      return false;
    }
  }
  return std::all_of(model.sources.begin(), model.sources.end(), [](const Source& light) { return light.isEnclosed; });
}

void findShortcuts(Model& model, const JobControl& control) {
  const Relations relations(model, control);
  model.fitsLanes = fitsLanes(model, relations);
  auto& elements = model.elements;
  for (uint32_t index = 0; index < elements.size(); ++index) {
    for (uint32_t other = 0; other < elements.size(); ++other) {
      const bool holdsIt = elements[other].medium != nullptr && relations.of(index, other) == Relation::Inside;
      if (holdsIt) elements[index].surroundings = other;
    }
  }
  for (uint32_t index = 0; index < elements.size(); ++index) {
    Element& element = elements[index];
    if (element.medium == nullptr) continue;
    findNeighbours(model, relations, index);
    if (index == kRoot || element.neighbours.size() != 1 || !relations.touchesNothing(index)) continue;
    if (element.mesh != nullptr) element.hull = hullOf(*element.mesh, *element.surface, element.rounding, control);
    if (!std::holds_alternative<Box>(element.shape)) continue;
    element.outerIndex = elements[element.surroundings].medium->refractiveIndex;
    for (uint32_t axis = 0; axis < 3; ++axis) {
      const bool both = isPlain(*element.surface, 2 * axis) && isPlain(*element.surface, 2 * axis + 1);
      element.plainAxes[static_cast<int>(axis)] = both ? 1 : 0;
    }
    element.folds = true;
  }
}

void findEnclosures(const Model& model, Source& source) {
  const double magnitude = maxAbs(source.transform.translation) + maxAbs(source.half);
  const double margin = kClearance * (model.largestTolerance + roundingTolerance(magnitude));
  for (uint32_t index = 0; index < model.elements.size(); ++index) {
    const Element& element = model.elements[index];
    if (element.body == kNone) continue;
    const Relation relation = relate(source.bounds(), source.transform, element, margin);
    if (relation == Relation::Unknown || (index == kRoot && relation == Relation::Outside)) return;
    if (relation == Relation::Inside && index != kRoot) source.enclosures.push_back(index);
  }
  source.isEnclosed = true;
}

void indexRecorders(const Model& model, Element& element) {
  if (element.recorders.empty()) return;
  const Box* box = element.body == kNone ? nullptr : std::get_if<Box>(&element.shape);
  for (const uint32_t index : element.recorders) {
    const Recorder& recorder = model.recorders[index];
    element.recordsPlaces = element.recordsPlaces || (recorder.normal && box == nullptr) || recorder.binsPosition();
    element.recordsByFacet = element.recordsByFacet || recorder.facet != kNone;
  }
  for (int event = 0; event < static_cast<int>(RecorderEvent::Count); ++event) {
    for (int face = 0; face < Box::kFaces; ++face) {
      element.watchStarts.push_back(element.watchers.size());
      for (const uint32_t index : element.recorders) {
        const Recorder& recorder = model.recorders[index];
        const bool facesAway = box != nullptr && recorder.normal &&
                               dot(*recorder.normal, outwardNormal(*box, face, {})) < recorder.leastCosine;
        if (static_cast<int>(recorder.event) == event && !facesAway) element.watchers.push_back(index);
      }
    }
  }
  element.watchStarts.push_back(element.watchers.size());
}

}  // namespace

void Model::prepare(JobControl& control) {
  elementOfBody.assign(geometry->bodies().size(), kNone);
  for (uint32_t index = 0; index < elements.size(); ++index) {
    control.throwIfAborted();
    Element& element = elements[index];
    element.rotated = element.transform.rows != Transform{}.rows;
    element.hasFacets = !element.surface->facets.empty();
    indexRecorders(*this, element);
    if (element.body == kNone) continue;
    elementOfBody[element.body] = index;
    element.mesh = meshOf(element.shape);
    const double reach = bounds(element.shape).magnitude();
    element.rounding = 2 * roundingTolerance(element.magnitude + reach);
    largestTolerance = std::max(largestTolerance, tolerance(element, {1, 1, 1}, {reach, reach, reach}));
    if (element.mesh == nullptr) continue;
    hasMeshes = true;
    element.mesh->prepare(control);
    if (element.medium != nullptr && index != kRoot && elements.size() > 2) (void)element.mesh->topology(control);
    if (element.surface->creaseAngle > 0 && element.surface->cornerNormals.empty()) {
      element.surface->cornerNormals = smoothNormals(*element.mesh, element.surface->creaseAngle, control);
    }
  }

  usesTree = elements.size() > kFewElements || !shortcuts;
  if (usesTree) geometry->prepare(control);
  if (!shortcuts) return;

  if (elements.size() * sources.size() <= kMostPairs) {
    for (Source& source : sources) {
      control.throwIfAborted();
      findEnclosures(*this, source);
    }
  }
  if (elements.size() * elements.size() <= kMostPairs) findShortcuts(*this, control);
}

}  // namespace rayfacet::transport
