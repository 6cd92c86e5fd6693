#pragma once

#include <cstdint>
#include <limits>

#include "core/vec3.hpp"
#include "query/hit.hpp"

namespace rayfacet {

// The point of a surface that is closest to a given one. Its other fields are those of a Hit.
struct Nearest {
  Vec3 point;
  double distance = std::numeric_limits<double>::infinity();
  double u = 0, v = 0;
  uint32_t face = 0;
  uint32_t body = 0;
  HitType type = HitType::Miss;
  uint8_t feature = 0;

  [[nodiscard]] bool missed() const { return type == HitType::Miss; }

  // As met by a ray that starts there.
  [[nodiscard]] Hit asHit() const {
    return {.distance = 0, .u = u, .v = v, .face = face, .body = body, .type = type, .feature = feature};
  }
};

}  // namespace rayfacet
