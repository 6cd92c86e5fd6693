#include "query/analytic_hits.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace rayfacet {
namespace {

Box grown(const Box& box, double by) { return {box.half + Vec3{by, by, by}}; }
Sphere grown(const Sphere& sphere, double by) { return {sphere.radius + by}; }
Cylinder grown(const Cylinder& cylinder, double by) { return {cylinder.radius + by, cylinder.halfLength + by}; }

// How far a point is beneath the surface that a face is part of.
double depthUnder(const Box& box, int face, const Vec3& p) {
  return box.half[face / 2] + (face % 2 == 0 ? p[face / 2] : -p[face / 2]);
}
double depthUnder(const Sphere& sphere, int /*face*/, const Vec3& p) { return sphere.radius - length(p); }
double depthUnder(const Cylinder& cylinder, int face, const Vec3& p) {
  if (face == Cylinder::kSide) return cylinder.radius - length({p.x, p.y, 0});
  return cylinder.halfLength + (face == Cylinder::kBottom ? p.z : -p.z);
}

// The chord of the slab, ball or endless rod that a face bounds.
Chord chordUnder(const Box& box, int face, const Ray& ray) {
  return detail::slabChord(ray.origin[face / 2], ray.direction[face / 2], box.half[face / 2], 0);
}
Chord chordUnder(const Sphere& sphere, int /*face*/, const Ray& ray) { return chord(sphere, ray); }
Chord chordUnder(const Cylinder& cylinder, int face, const Ray& ray) {
  if (face == Cylinder::kSide) return chord(Cylinder{cylinder.radius, detail::kEndless}, ray);
  return detail::slabChord(ray.origin.z, ray.direction.z, cylinder.halfLength, 0);
}

// `faces` has a bit for each face at the point.
void nameFeature(const Box& /*box*/, uint32_t faces, Hit& hit) {
  uint32_t sides = 0;
  uint32_t axes = 0;
  uint32_t freeAxis = 0;
  for (uint32_t axis = 0; axis < 3; ++axis) {
    const uint32_t pair = faces >> (2 * axis) & 3U;
    if (pair == 0) {
      freeAxis = axis;
    } else {
      sides |= (pair >> 1U) << axes++;
    }
  }
  if (axes < 2) return;
  hit.type = axes == 3 ? HitType::Vertex : HitType::Edge;
  hit.feature = static_cast<uint8_t>(4 * freeAxis + sides);
}
void nameFeature(const Sphere& /*sphere*/, uint32_t /*faces*/, Hit& /*hit*/) {}
void nameFeature(const Cylinder& /*cylinder*/, uint32_t faces, Hit& hit) {
  if ((faces & 1U << Cylinder::kSide) == 0 || std::has_single_bit(faces)) return;
  hit.type = HitType::Edge;
  hit.feature = static_cast<uint8_t>(faces >> Cylinder::kTop);
}

template <class Solid>
class Passage {
 public:
  Passage(const Solid& solid, const Ray& ray, double tolerance) : solid_(solid), ray_(ray), tolerance_(tolerance) {}

  [[nodiscard]] uint32_t facesAt(double t) const {
    const Vec3 point = ray_.at(t);
    uint32_t faces = 0;
    for (int face = 0; face < Solid::kFaces; ++face) {
      faces |= static_cast<uint32_t>(depthUnder(solid_, face, point) <= tolerance_) << face;
    }
    return faces;
  }

  // The grown solid's chord says which face is met, and the true face says where.
  [[nodiscard]] std::array<Hit, 2> ends() const {
    const Chord wide = chord(grown(solid_, tolerance_), ray_);
    if (wide.missed()) return {};
    const double middle = (wide.entry + wide.exit) / 2;
    const auto within = [&](const Chord& under, double t) {
      return under.missed() ? middle : std::clamp(t, wide.entry, wide.exit);
    };
    const Chord first = chordUnder(solid_, wide.entryFace, ray_);
    const Chord last = chordUnder(solid_, wide.exitFace, ray_);
    const double entry = within(first, first.entry);
    const double exit = within(last, last.exit);
    if (facesAt(middle) == 0) return {hitAt(entry, wide.entryFace, -1), hitAt(exit, wide.exitFace, 1)};

    // The ray only touches: as a tangent, at one edge or vertex, or sliding from one to another.
    if (wide.entryFace == wide.exitFace) return {hitAt(middle, wide.entryFace, 0), Hit{}};
    const Hit near = hitAt(entry, wide.entryFace, 0);
    const Hit far = hitAt(exit, wide.exitFace, 0);
    if (exit - entry > 2 * (near.slack + far.slack)) return {near, far};
    return {hitAt(near.slack <= far.slack ? entry : exit, wide.entryFace, 0, 1U << wide.exitFace), Hit{}};
  }

 private:
  [[nodiscard]] Hit hitAt(double t, int metFace, int crossing, uint32_t otherFaces = 0) const {
    const auto on = [&](int face) {
      const double cosine = std::clamp(dot(outwardNormal(solid_, face, ray_.at(t)), ray_.direction), -1.0, 1.0);
      return Hit{.distance = t,
                 .ngDotDir = cosine,
                 .slack = slackAlong(tolerance_, std::abs(cosine)),
                 .face = static_cast<uint32_t>(face),
                 .type = HitType::Face,
                 .crossing = static_cast<int8_t>(crossing)};
    };
    Hit best = on(metFace);
    const double slack = best.slack;
    const uint32_t faces = facesAt(t) | otherFaces | 1U << metFace;
    for (uint32_t rest = faces & ~(1U << metFace); rest != 0; rest &= rest - 1) {
      const Hit other = on(std::countr_zero(rest));
      if (representsBetter(other, best, crossing)) best = other;
    }
    best.slack = slack;
    nameFeature(solid_, faces, best);
    return best;
  }

  const Solid& solid_;
  const Ray& ray_;
  double tolerance_;
};

}  // namespace

template <class Solid>
std::array<Hit, 2> chordHits(const Solid& solid, const RayQuery& query, double tolerance) {
  std::array<Hit, 2> ends = Passage(solid, query.ray, tolerance).ends();
  if (query.start.on == Start::On::Face) {
    // A curved face can be met again, at the chord's other end.
    const auto gap = [&](const Hit& hit) {
      return hit.type == HitType::Face && hit.face == query.start.index ? std::abs(hit.distance) : detail::kEndless;
    };
    Hit& nearest = *std::ranges::min_element(ends, {}, gap);
    if (gap(nearest) < detail::kEndless) nearest = {};
  }
  for (Hit& hit : ends) {
    if (!hit.missed() && !query.admit(hit, tolerance)) hit = {};
  }
  return ends;
}

template std::array<Hit, 2> chordHits(const Box&, const RayQuery&, double);
template std::array<Hit, 2> chordHits(const Sphere&, const RayQuery&, double);
template std::array<Hit, 2> chordHits(const Cylinder&, const RayQuery&, double);

}  // namespace rayfacet
