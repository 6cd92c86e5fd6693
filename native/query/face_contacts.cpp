#include "query/face_contacts.hpp"

#include <optional>
#include <span>
#include <tuple>

namespace rayfacet {
namespace {

// Contacts of one face that are within this many tolerances of each other are one meeting, near a corner or across a
// sliver. Farther apart, the ray slides along the face.
constexpr double kWidestMeeting = 1024;

struct EdgePoint {
  double t, share, steepness;
};

// The ends are projected, and neither is within tolerance of the ray.
std::optional<EdgePoint> meetEdge(const Vec3& from, const Vec3& to, double tolerance) {
  // One order of the ends, so that rounding is the same in every face.
  const bool reversed = std::tie(to.x, to.y) < std::tie(from.x, from.y);
  const Vec3& first = reversed ? to : from;
  const Vec3& second = reversed ? from : to;
  const Vec3 along = second - first;
  const double acrossSquared = along.x * along.x + along.y * along.y;
  const double across = std::sqrt(acrossSquared);
  if (!(across > 0) || std::abs(preciseEdgeFunction(first, second)) > tolerance * across) return std::nullopt;
  const double share = -(first.x * along.x + first.y * along.y) / acrossSquared;
  if (share < 0 || share > 1) return std::nullopt;
  return EdgePoint{first.z + share * along.z, reversed ? 1 - share : share, across / length(along)};
}

}  // namespace

FaceContacts SightedFace::contacts(uint32_t face, const Vec3& direction) const {
  FaceContacts found{.hits = {}, .hasArea = length(areaNormal(triangle_)) > 0};
  const double cosine = cosineWith(direction);
  const auto add = [&](HitType type, int corner, const EdgePoint& point) {
    Vec3 weights;
    weights[corner] = 1 - point.share;
    weights[(corner + 1) % 3] = point.share;
    found.hits[found.count++] = {.distance = point.t,
                                 .ngDotDir = cosine,
                                 .slack = slackAlong(tolerance_, point.steepness),
                                 .u = weights.y,
                                 .v = weights.z,
                                 .face = face,
                                 .type = type,
                                 .feature = static_cast<uint8_t>(corner)};
  };
  const auto isMet = [&](const Vec3& p) { return p.x * p.x + p.y * p.y <= tolerance_ * tolerance_; };

  for (int corner = 0; corner < 3; ++corner) {
    const Vec3& from = projected_[corner];
    const Vec3& to = projected_[(corner + 1) % 3];
    if (isMet(from)) {
      add(HitType::Vertex, corner, {from.z, 0, 1});
    } else if (!isMet(to)) {
      if (const auto point = meetEdge(from, to, tolerance_)) add(HitType::Edge, corner, *point);
    }
  }

  const int crossing = crossingOf(projected_);
  if (found.count == 0 && crossing != 0) found.hits[found.count++] = interiorHit(face, direction);
  found.hits[0].crossing = static_cast<int8_t>(crossing);

  const auto met = std::span(found.hits).first(found.count);
  for (Hit& hit : met) {
    for (const Hit& other : met) {
      const double gap = std::abs(other.distance - hit.distance);
      if (gap <= kWidestMeeting * tolerance_) hit.slack = std::max(hit.slack, gap);
    }
  }
  return found;
}

}  // namespace rayfacet
