#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "core/job_control.hpp"
#include "geometry/bounds.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/lazy.hpp"
#include "geometry/ray.hpp"
#include "geometry/shape.hpp"

namespace rayfacet {

class SceneIndex;

// Bodies under one Embree tree of their boxes. Embree's own instancing would move rays in float32, so callers move them
// to each body's frame instead. Immutable, and safe to share between threads.
class SceneGeometry {
 public:
  explicit SceneGeometry(std::vector<Body> bodies);

  [[nodiscard]] const std::vector<Body>& bodies() const { return bodies_; }
  [[nodiscard]] const Body& body(uint32_t index) const { return bodies_[index]; }
  // In the world's frame, with room for rounding.
  [[nodiscard]] const Bounds& bodyBounds(uint32_t index) const { return bodyBounds_[index]; }
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  // Of the scene's own tables, without its meshes.
  [[nodiscard]] size_t byteSize() const;

  // Builds this tree and every mesh's, once. It must come before tree() and forEachBodyAlong().
  void prepare(const JobControl& control) const;
  // Item i is body i.
  [[nodiscard]] const BoxTree& tree() const { return tree_.built(); }

  // Where point queries keep what they derive from this scene.
  [[nodiscard]] const auto& pointIndex() const { return pointIndex_; }

  // Calls visit(body), in any order and once each, for every body that comes within rounding of the ray between tMin
  // and tMax, and for a few others. The visitor may shrink tMax.
  template <class Visit>
  void forEachBodyAlong(const Ray& ray, double tMin, double& tMax, Visit&& visit) const {
    if (bodies_.size() == 1) {
      visit(uint32_t{0});
      return;
    }
    const double tolerance = 4 * roundingTolerance(maxAbs(ray.origin) + bounds_.magnitude());
    if (const auto clipped = tree().frame().clip(ray, tMin, tMax, tolerance)) {
      tree().forEachAlong(*clipped, tMax, [&](uint32_t index, float /*length*/) { visit(index); });
    }
  }

 private:
  std::vector<Body> bodies_;
  std::vector<Bounds> bodyBounds_;
  Bounds bounds_;
  Lazy<BoxTree> tree_;
  Lazy<std::shared_ptr<const SceneIndex>> pointIndex_;
};

}  // namespace rayfacet
