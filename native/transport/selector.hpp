// Runs the conditions that lib/facets/program.ts compiles.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/vec3.hpp"

namespace rayfacet::transport {

// A point snapped onto a face, in its geometry's frame. `radius` is the coordinate r.
struct SurfacePoint {
  Vec3 point, normal;
  double radius;
};

class Selector {
 public:
  // Pairs of opcode and operand, in postfix order. With none, the selector always holds.
  explicit Selector(std::span<const double> program);

  [[nodiscard]] bool alwaysHolds() const { return steps_.empty(); }
  [[nodiscard]] bool holdsAt(const SurfacePoint& at) const;

  // clang-format off
  enum class Opcode : uint8_t {
    Number, X, Y, Z, Nx, Ny, Nz, R, Polar, Azimuth,
    Neg, Abs, Sqrt, Sin, Cos, Not,
    Add, Sub, Mul, Div, Pow, Mod, Min, Max, Hypot, Gt, Lt, Ge, Le, And, Or,
  };
  // clang-format on

 private:
  struct Step {
    Opcode opcode;
    double operand;
  };

  std::vector<Step> steps_;
};

}  // namespace rayfacet::transport
