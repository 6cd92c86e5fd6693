// Gathers the crossings at and just beyond the nearest one along a photon's ray.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <type_traits>
#include <variant>
#include <vector>

#include "transport/convex.hpp"
#include "transport/model.hpp"
#include "transport/photon.hpp"

namespace rayfacet::transport {

// `normal` is in the element's frame, and points outward.
inline Crossing makeCrossing(const Element& element, uint32_t index, const Vec3& direction, double t, uint32_t face,
                             const Vec3& normal, bool entering, double tolerance) {
  const double cosine = std::min(std::abs(dot(direction, normal)), 1.0);
  const Vec3 facing = element.toWorldVector(entering ? normal : -normal);
  return {t, facing, cosine, tolerance, index, face, entering ? 1 : -1, entering};
}

// `ray` is in the element's frame.
Crossing meshCrossing(const Model& model, uint32_t index, const Ray& ray, uint32_t face, const TriangleHit& hit);

class Probe {
 public:
  // `slack` is how far the ray may be off, beyond the rounding of any one element.
  Probe(const Model& model, const Photon& photon, const Ray& ray, double slack, std::vector<Crossing>& found)
      : model_(model), photon_(photon), ray_(ray), slack_(slack), found_(found) {
    found.clear();
    limit_ = photon.flight + window(model.largestTolerance, 1);
  }

  void gather() {
    const auto visitOther = [&](uint32_t index) {
      if (index != photon_.departed) visit(index);
    };
    const auto& neighbours = model_.elements[photon_.medium].neighbours;
    if (!neighbours.empty()) {
      std::for_each(neighbours.begin(), neighbours.end(), visitOther);
      return;
    }
    model_.forEachElementAlong(ray_, -window(0, 1), limit_, visitOther);
    if (model_.isBounded()) visit(kRoot);
  }

  // The nearest crossing that is within rounding of an edge of its triangle, if any lies before `t`.
  [[nodiscard]] const Crossing* edgeHitBefore(double t) const {
    return edgeHit_ < found_.size() && found_[edgeHit_].t <= t ? &found_[edgeHit_] : nullptr;
  }

  [[nodiscard]] double limit() const { return limit_; }

 private:
  // How far along the ray a face that touches this one may lie, with room for a few in a row.
  [[nodiscard]] double window(double tolerance, double cosine) const {
    const double reach = 64 * (tolerance + model_.largestTolerance + slack_);
    return cosine > 0.0625 ? reach : reach * 0.0625 / cosine;
  }

  void offer(const Crossing& crossing) {
    found_.push_back(crossing);
    limit_ = std::min(limit_, crossing.t + window(crossing.tolerance, crossing.cosine));
  }

  void visit(uint32_t index) {
    const Element& element = model_.elements[index];
    const Ray ray = element.toLocalRay(ray_);
    std::visit([&](const auto& shape) { visit(shape, element, index, ray); }, element.shape);
  }

  template <class Convex>
  void visit(const Convex& shape, const Element& element, uint32_t index, const Ray& ray) {
    const auto offerFace = [&](double t, int face, bool entering) {
      if (!(t <= limit_)) return;
      offer(makeCrossing(element, index, ray.direction, t, face, outwardNormal(shape, face, ray.at(t)), entering,
                         model_.tolerance(element) + slack_));
    };
    if (index == kRoot || photon_.enclosures.depthIn(index) != 0) {
      const Exit exit = exitFrom(shape, ray);
      offerFace(exit.t, static_cast<int>(exit.face), false);
      return;
    }
    const Chord inside = chord(shape, ray);
    if (!entersAhead({inside.entry, inside.exit, 0}, element.rounding)) return;
    offerFace(std::max(0.0, inside.entry), inside.entryFace, true);
    // A film thinner than the tolerance must not be stepped over.
    offerFace(inside.exit, inside.exitFace, false);
  }

  void visit(const MeshPointer& mesh, const Element& element, uint32_t index, const Ray& ray);
  [[nodiscard]] bool liesAhead(const Crossing& crossing, const Element& element) const;

  const Model& model_;
  const Photon& photon_;
  Ray ray_;
  double slack_;
  double limit_;
  std::vector<Crossing>& found_;
  size_t edgeHit_ = SIZE_MAX;
};

}  // namespace rayfacet::transport
