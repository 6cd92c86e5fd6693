// Where the line of a ray meets one triangle, with its edges and corners thickened by a tolerance.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "geometry/triangle.hpp"
#include "query/hit.hpp"

namespace rayfacet {

// Several only where the triangle is seen edge-on, or near a corner. Their crossings add up to the triangle's.
struct FaceContacts {
  std::array<Hit, 3> hits;
  int count = 0;
  bool hasArea = true;
};

// A triangle as one ray sees it.
class SightedFace {
 public:
  SightedFace(const ShearedRay& sheared, const Triangle& triangle, double tolerance)
      : triangle_(triangle),
        projected_(sheared.project(triangle)),
        weights_(edgeFunctions(projected_)),
        least_(std::min(std::min(weights_.x, weights_.y), weights_.z)),
        most_(std::max(std::max(weights_.x, weights_.y), weights_.z)),
        // An edge function is the edge's length times its distance, and no edge is longer than 3 reaches.
        doubt_(4 * tolerance * reachOf(projected_)),
        tolerance_(tolerance) {}

  [[nodiscard]] bool isClearMiss() const { return least_ < -doubt_ && most_ > doubt_; }
  [[nodiscard]] bool isClearHit() const { return least_ > doubt_ || most_ < -doubt_; }

  // For a ray that passes inside the triangle.
  [[nodiscard]] Hit interiorHit(uint32_t face, const Vec3& direction) const {
    const TriangleHit inside = interpolateHit(projected_, weights_);
    const double cosine = cosineWith(direction);
    return {.distance = inside.t,
            .ngDotDir = cosine,
            .slack = slackAlong(tolerance_, std::abs(cosine)),
            .u = inside.u,
            .v = inside.v,
            .face = face,
            .type = HitType::Face,
            .crossing = static_cast<int8_t>(inside.backFace ? 1 : -1)};
  }

  // Faces that share an edge or a corner agree on whether it is met, and on where.
  [[nodiscard]] FaceContacts contacts(uint32_t face, const Vec3& direction) const;

 private:
  // 0 for a triangle without area.
  [[nodiscard]] double cosineWith(const Vec3& direction) const {
    const Vec3 normal = areaNormal(triangle_);
    const double size = length(normal);
    return size > 0 ? std::clamp(dot(normal, direction) / size, -1.0, 1.0) : 0;
  }

  const Triangle& triangle_;
  Triangle projected_;
  Vec3 weights_;
  double least_, most_, doubt_, tolerance_;
};

}  // namespace rayfacet
