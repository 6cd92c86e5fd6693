#pragma once

#include <cstdint>
#include <limits>

#include "core/vec3.hpp"
#include "query/hit.hpp"

namespace rayfacet {

// The point of a surface that is closest to a given one.
struct Nearest {
  Vec3 point;
  double distance = std::numeric_limits<double>::infinity();
  uint32_t face = 0;
  uint32_t body = 0;
  HitType type = HitType::Miss;

  [[nodiscard]] bool missed() const { return type == HitType::Miss; }
};

}  // namespace rayfacet
