#include "transport/box_fold.hpp"
#include "transport/convex.hpp"
#include "transport/lanes.hpp"

namespace rayfacet::transport {
namespace {

// An element's frame, with the question of whether it is rotated taken out of the loop.
template <bool kRotated>
struct LocalFrame {
  Transform transform;

  [[nodiscard]] Vec3 toLocalVector(const Vec3& v) const { return kRotated ? transform.toLocalVector(v) : v; }
  [[nodiscard]] Vec3 toWorldVector(const Vec3& v) const { return kRotated ? transform.toWorldVector(v) : v; }
  [[nodiscard]] Ray rayOf(const Lanes& lanes, size_t i) const {
    return {toLocalVector(lanes.origin[i] - transform.translation), toLocalVector(lanes.direction[i])};
  }
};

template <class Visit>
auto withFrame(const Element& element, const Visit& visit) {
  return element.rotated ? visit(LocalFrame<true>{element.transform}) : visit(LocalFrame<false>{element.transform});
}

// Calls step(lane, shape, frame) in all lanes.
template <class Step>
void inFrameOf(const Element& element, const Step& step) {
  withFrame(element, [&](const auto frame) {
    visitConvex(element.shape, [&](const auto shape) { inAllLanes([&](size_t i) { step(i, shape, frame); }); });
  });
}

struct Candidate {
  bool exists;
  Exit place;
};

void shorten(Exit& nearest, double& owner, const Candidate& candidate, double index) {
  const bool isNearer = candidate.exists & (candidate.place.t <= nearest.t);
  setIf(isNearer, nearest.t, candidate.place.t);
  setIf(isNearer, nearest.face, candidate.place.face);
  setIf(isNearer, owner, index);
}

}  // namespace

RAYFACET_LANE_KERNEL void Lanes::aim(Mask mask) {
  inAllLanes([&](size_t i) {
    distance[i] = flight[i];
    setIf(has(mask, i), element[i], -1.0);
  });
}

RAYFACET_LANE_KERNEL void Lanes::findFaces(Mask inside, Mask outside, const Element& target, uint32_t index) {
  const double rounding = target.rounding;
  const auto exit = [&](size_t i, const auto& shape, const Ray& ray) {
    return Candidate{has(inside, i), exitFrom(shape, ray)};
  };
  const auto entry = [&](size_t i, const auto& shape, const Ray& ray) {
    const Passage through = passageThrough(shape, ray);
    return Candidate{static_cast<bool>(has(outside, i) & entersAhead(through, rounding)),
                     {most(through.entry, 0.0), through.entryFace}};
  };
  // In one loop, the two share most of their arithmetic.
  const auto offer = [&](const auto&... find) {
    inFrameOf(target, [&](size_t i, const auto& shape, const auto& frame) {
      const Ray ray = frame.rayOf(*this, i);
      Exit nearest{distance[i], face[i]};
      double owner = element[i];
      (shorten(nearest, owner, find(i, shape, ray), index), ...);
      distance[i] = nearest.t;
      face[i] = nearest.face;
      element[i] = owner;
    });
  };
  if (outside == 0) return offer(exit);
  if (inside == 0) return offer(entry);
  offer(exit, entry);
}

RAYFACET_LANE_KERNEL Mask Lanes::fold(Mask mask, const Element& box, uint32_t index, const Row& outerIndex,
                                      double maxEvents, std::array<Row, Box::kFaces>* wallHits) {
  const Box shape = *std::get_if<Box>(&box.shape);
  const Vec3 plainAxes = box.plainAxes;
  VectorRow headings;
  VectorRow reflections;
  const Mask cutShort = withFrame(box, [&](const auto frame) {
    return lanesWhere([&](size_t i) {
      const Ray ray = frame.rayOf(*this, i);
      const Fold folded =
          foldInBox(shape, plainAxes, ray, refractiveIndex[i], outerIndex[i], flight[i], maxEvents - events[i]);
      const bool on = has(mask, i);
      origin.setIf(on, i, frame.toWorldVector(folded.ray.origin) + frame.transform.translation);
      direction.setIf(on, i, frame.toWorldVector(folded.ray.direction));
      setIf(on, distance[i], folded.distance);
      setIf(on & folded.atWall, element[i], static_cast<double>(index));
      setIf(on, face[i], folded.face);
      events[i] += pick(on, folded.events(), 0.0);
      headings.setIf(true, i, ray.direction);
      reflections.setIf(true, i, folded.reflections);
      return folded.cutShort;
    });
  });
  const auto countHits = [&](size_t axis, const Row& heading, const Row& count) {
    inAllLanes([&](size_t i) {
      const double both = pick(has(mask, i), count[i], 0.0);
      const double upper = upperWallHits(heading[i], both);
      (*wallHits)[2 * axis][i] += both - upper;
      (*wallHits)[2 * axis + 1][i] += upper;
    });
  };
  if (wallHits != nullptr) {
    countHits(0, headings.x, reflections.x);
    countHits(1, headings.y, reflections.y);
    countHits(2, headings.z, reflections.z);
  }
  return mask & cutShort;
}

RAYFACET_LANE_KERNEL Mask Lanes::advance(Mask mask, Mask moving, Mask withEvent, double maxEvents) {
  return withEvent & lanesWhere([&](size_t i) {
           const double step = pick(has(mask, i), distance[i], 0.0);
           origin.setIf(has(moving, i), i, origin[i] + direction[i] * step);
           pathLength[i] += step;
           opticalPath[i] += step * refractiveIndex[i];
           flight[i] = std::abs(flight[i] - step);
           events[i] += pick(has(withEvent, i), 1.0, 0.0);
           return events[i] > maxEvents;
         });
}

RAYFACET_LANE_KERNEL void Lanes::describeFaces(Mask mask, Mask entering, const Element& target) {
  inFrameOf(target, [&](size_t i, const auto& shape, const auto& frame) {
    const Ray ray = frame.rayOf(*this, i);
    const Vec3 outward = normalAt(shape, face[i], ray.origin);
    const bool on = has(mask, i);
    normal.setIf(on, i, frame.toWorldVector(outward * pick(has(entering, i), 1.0, -1.0)));
    setIf(on, cosine[i], least(std::abs(dot(ray.direction, outward)), 1.0));
  });
}

}  // namespace rayfacet::transport
