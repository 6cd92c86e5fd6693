#include "transport/selector.hpp"

#include <array>
#include <cmath>

#include "core/error.hpp"
#include "transport/math.hpp"

namespace rayfacet::transport {
namespace {

using enum Selector::Opcode;

constexpr int kStackSize = 1024;
constexpr double kLargestExponent = 64;

double truth(bool value) { return value ? 1 : 0; }

double wholePower(double base, double exponent) {
  const int factors = static_cast<int>(std::min(kLargestExponent, std::abs(exponent)));
  double product = 1;
  for (int i = 0; i < factors; ++i) product *= base;
  return exponent < 0 ? 1 / product : product;
}

// clang-format off
double read(Selector::Opcode opcode, double number, const SurfacePoint& at) {
  const Vec3& p = at.point;
  switch (opcode) {
    case X: return p.x;
    case Y: return p.y;
    case Z: return p.z;
    case Nx: return at.normal.x;
    case Ny: return at.normal.y;
    case Nz: return at.normal.z;
    case R: return at.radius;
    case Polar: return arcTangent(std::sqrt(p.x * p.x + p.y * p.y), p.z);
    case Azimuth: return arcTangent(p.y, p.x);
    default: return number;
  }
}

double apply(Selector::Opcode opcode, double a) {
  switch (opcode) {
    case Neg: return -a;
    case Abs: return std::abs(a);
    case Sqrt: return std::sqrt(a);
    case Sin: return sine(a);
    case Cos: return cosine(a);
    default: return truth(a == 0);
  }
}

double apply(Selector::Opcode opcode, double a, double b) {
  switch (opcode) {
    case Add: return a + b;
    case Sub: return a - b;
    case Mul: return a * b;
    case Div: return a / b;
    case Pow: return wholePower(a, b);
    case Mod: return a - b * std::floor(a / b);
    case Min: return std::min(a, b);
    case Max: return std::max(a, b);
    case Hypot: return std::sqrt(a * a + b * b);
    case Gt: return truth(a > b);
    case Lt: return truth(a < b);
    case Ge: return truth(a >= b);
    case Le: return truth(a <= b);
    case And: return truth(a != 0 && b != 0);
    default: return truth(a != 0 || b != 0);
  }
}
// clang-format on

[[noreturn]] void refuse() { throw Error("INVALID_EXPRESSION", "A facet's condition is malformed or too deep"); }

}  // namespace

Selector::Selector(std::span<const double> program) {
  int depth = 0;
  for (size_t i = 0; i + 1 < program.size(); i += 2) {
    if (!(program[i] >= 0 && program[i] <= static_cast<int>(Or))) refuse();
    const auto opcode = static_cast<Opcode>(static_cast<int>(program[i]));
    if (opcode < Neg) ++depth;
    if (opcode >= Add) --depth;
    if (depth < 1 || depth > kStackSize) refuse();
    steps_.push_back({opcode, program[i + 1]});
  }
  if (depth > 1) refuse();
}

bool Selector::holdsAt(const SurfacePoint& at) const {
  // The top of the stack is kept apart, in a register.
  std::array<double, kStackSize> below;
  size_t depth = 0;
  double top = 1;
  for (const auto& [opcode, operand] : steps_) {
    if (opcode < Neg) {
      below[depth++] = top;
      top = read(opcode, operand, at);
    } else {
      top = opcode < Add ? apply(opcode, top) : apply(opcode, below[--depth], top);
    }
  }
  return top != 0;
}

}  // namespace rayfacet::transport
