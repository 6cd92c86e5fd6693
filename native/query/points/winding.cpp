#include "query/points/winding.hpp"

#include <bit>
#include <cmath>
#include <numbers>
#include <utility>

#include "geometry/simd.hpp"

namespace rayfacet {
namespace {

constexpr double kFullSphere = 4 * std::numbers::pi;

// Across a flat hole the number is exactly 1/2. This makes such points inside, whichever way the sum rounds.
constexpr double kHalf = 0.5 - 1e-11;

// A corner in the ray's frame, as a point of the plane in homogeneous form: its stereographic image from the +z pole.
Vec3 stereographic(const Vec3& corner) {
  const double across = corner.x * corner.x + corner.y * corner.y;
  const double distance = std::sqrt(across + corner.z * corner.z);
  if (corner.z <= 0) return {corner.x, corner.y, distance - corner.z};
  // sideOfEdge moves the ray towards +x, which leaves a corner that was on it towards -x.
  if (across == 0) return {-1, 0, 0};
  return {corner.x, corner.y, across / (distance + corner.z)};
}

// A triangle's crossing less its solid angle over 4 pi, as a sum over its edges of the solid angles that they make with
// the -z pole (Van Oosterom and Strackee 1983). Unlike its two parts, this has no jump at the triangle itself.
double crossingLessAngle(const Triangle& t) {
  const Triangle images{stereographic(t[0]), stereographic(t[1]), stereographic(t[2])};
  double sum = 0;
  for (int from = 0; from < 3; ++from) {
    const int to = (from + 1) % 3;
    const double sine = std::abs(edgeFunction(images[from], images[to]));
    sum += sideOfEdge(t[from], t[to]) * std::atan2(sine, dot(images[from], images[to]));
  }
  return 2 * sum / kFullSphere;
}

}  // namespace

struct Winding::Patch {
  Vec3 center, vectorArea;
  double area = 0;
  double spread = 0;  // at least the integral over the area of the distance from the centre
};

Winding::Winding(const TriangleMesh& mesh, const Frame& frame, std::vector<Face> caps, JobControl& control)
    : mesh_(&mesh),
      caps_(std::move(caps)),
      tree_(
          frame, static_cast<uint32_t>(caps_.size()),
          [&](uint32_t index) {
            Bounds box;
            for (const Vec3& corner : cap(index)) box.add(frame.toFrame(corner));
            return box;
          },
          control),
      dipoles_(tree_.nodes().size()),
      reach_(std::sqrt(sumUp(0).area / (0.49 * kFullSphere)) / frame.scale) {}

Triangle Winding::cap(uint32_t index) const {
  const Face& corners = caps_[index];
  return {mesh_->vertex(corners[0]), mesh_->vertex(corners[1]), mesh_->vertex(corners[2])};
}

Winding::Patch Winding::sumUp(uint32_t child) {
  if (child >= WideNode::kItem) {
    Triangle t = cap(child - WideNode::kItem);
    for (Vec3& corner : t) corner = tree_.frame().toFrame(corner);
    const Vec3 center = (t[0] + t[1] + t[2]) / 3;
    const Vec3 vectorArea = areaNormal(t) * 0.5;
    double squares = 0;
    for (const Vec3& corner : t) squares += dot(corner - center, corner - center);
    return {center, vectorArea, length(vectorArea), length(vectorArea) * std::sqrt(squares / 12)};
  }
  const WideNode& node = tree_.nodes()[child];
  std::array<Patch, lanes::kCount> parts;
  Patch whole;
  for (int lane = 0; lane < lanes::kCount && !node.vacant(lane); ++lane) {
    const Patch& part = parts[lane] = sumUp(node.children[lane]);
    lanes::store(dipoles_[child].center, lane, part.center);
    lanes::store(dipoles_[child].moment, lane, part.vectorArea / kFullSphere);
    // A dipole's field has a gradient of at most 2 / r^3. The second term covers float32's errors in the sum.
    dipoles_[child].spread[lane] = static_cast<float>(2 * (part.spread + 32 * kFloatError * part.area) / kFullSphere);
    whole.area += part.area;
    whole.vectorArea = whole.vectorArea + part.vectorArea;
    whole.center = whole.center + (part.center - whole.center) * (whole.area > 0 ? part.area / whole.area : 1);
  }
  for (const Patch& part : parts) whole.spread += part.spread + part.area * length(part.center - whole.center);
  return whole;
}

RAYFACET_SIMD_CLONES Winding::Estimate Winding::correction(const AxisRay& ray, float allowance) const noexcept {
  // Keeps quotients finite at a box, which is opened in any case.
  constexpr float kTiny = 1e-30F;
  std::array<float, 3> start{};
  start[ray.axes[0]] = ray.origin.x;
  start[ray.axes[1]] = ray.origin.y;
  start[ray.axes[2]] = ray.origin.z;
  const lanes::Float3 point{start[0], start[1], start[2]};

  Estimate total{0, 0};
  std::array<uint32_t, WideTree::kStackSize> stack;
  stack[0] = 0;
  for (int size = 1; size > 0;) {
    const uint32_t child = stack[--size];
    if (child >= WideNode::kItem) {
      total.value += crossingLessAngle(ray.project(cap(child - WideNode::kItem)));
      continue;
    }
    const WideNode& node = tree_.nodes()[child];
    const Dipoles& dipoles = dipoles_[child];
    lanes::Floats angles;
    lanes::Floats errors;
#pragma GCC unroll 1
    for (int lane = 0; lane < lanes::kCount; ++lane) {
      const float squaredGap = node.squaredGap(lane, point);
      errors[lane] = dipoles.spread[lane] / (squaredGap * std::sqrt(squaredGap) + kTiny);
      const lanes::Float3 offset = lanes::at(dipoles.center, lane) - point;
      const float squared = dot(offset, offset);
      angles[lane] = dot(offset, lanes::at(dipoles.moment, lane)) / (squared * std::sqrt(squared) + kTiny);
    }
    for (uint32_t opened = ray.meets(node) | (lanes::upTo(errors, allowance) ^ lanes::kAll); opened != 0;
         opened &= opened - 1) {
      const int lane = std::countr_zero(opened);
      stack[size++] = node.children[lane];
      angles[lane] = errors[lane] = 0;
    }
    total.value -= lanes::sum(angles);
    total.error += lanes::sum(errors);
  }
  return total;
}

bool Winding::reachesHalf(const AxisRay& ray, int crossings) const {
  for (const float allowance : {0x1p-3F, 0x1p-6F, 0x1p-10F, 0x1p-15F, 0x1p-22F}) {
    const Estimate estimate = correction(ray, allowance);
    const double excess = std::abs(crossings + estimate.value) - kHalf;
    if (std::abs(excess) >= estimate.error) return excess >= 0;
  }
  return std::abs(crossings + correction(ray, 0).value) >= kHalf;
}

}  // namespace rayfacet
