#include "geometry/scene_geometry.hpp"

#include <utility>

namespace rayfacet {

SceneGeometry::SceneGeometry(std::vector<Body> bodies) : bodies_(std::move(bodies)) {
  bodyBounds_.reserve(bodies_.size());
  for (const Body& body : bodies_) {
    const Bounds local = rayfacet::bounds(body.shape);
    bodyBounds_.push_back(body.transform.toWorldBounds(local.empty() ? Bounds{{}, {}} : local));
    bounds_.add(bodyBounds_.back());
  }
}

size_t SceneGeometry::byteSize() const {
  constexpr size_t kTreeBytesPerBody = 96;
  return bodies_.size() * (sizeof(Body) + sizeof(Bounds) + kTreeBytesPerBody);
}

void SceneGeometry::prepare(const JobControl& control) const {
  tree_.get(control, [&] {
    for (const Body& body : bodies_) {
      if (const TriangleMesh* mesh = meshOf(body.shape)) mesh->prepare(control);
    }
    const Frame frame(bounds_);
    const auto boundsOf = [&](uint32_t index) {
      return Bounds{frame.toFrame(bodyBounds_[index].lower), frame.toFrame(bodyBounds_[index].upper)};
    };
    return BoxTree(frame, static_cast<uint32_t>(bodies_.size()), boundsOf, control);
  });
}

}  // namespace rayfacet
