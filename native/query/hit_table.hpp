#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "geometry/scene_geometry.hpp"
#include "geometry/simd.hpp"
#include "query/hit.hpp"

namespace rayfacet {

// The arrays of a result, with a slot for each hit.
struct HitTable {
  std::span<double> distance, ngDotDir;
  std::span<int32_t> primId, bodyId;
  std::span<int8_t> hitType;
  // Each of these is empty unless it is wanted.
  std::span<int8_t> crossing;
  std::span<int32_t> featureId;  // for an edge of a mesh, only which side of the face it is
  std::span<double> point, normal, uv;

  void prefetch(size_t slot) const {
    rayfacet::prefetch(&distance[slot]);
    rayfacet::prefetch(&ngDotDir[slot]);
    rayfacet::prefetch(&primId[slot]);
    rayfacet::prefetch(&bodyId[slot]);
    rayfacet::prefetch(&hitType[slot]);
  }

  void write(size_t slot, const SceneGeometry& scene, const Ray& ray, const Hit& hit) const {
    distance[slot] = hit.distance;
    ngDotDir[slot] = hit.ngDotDir;
    primId[slot] = hit.missed() ? -1 : static_cast<int32_t>(hit.face);
    bodyId[slot] = hit.missed() ? -1 : static_cast<int32_t>(hit.body);
    hitType[slot] = static_cast<int8_t>(hit.type);
    if (!crossing.empty()) crossing[slot] = hit.crossing;
    if (featureId.size() + point.size() + normal.size() + uv.size() > 0) writeDetails(slot, scene, ray, hit);
  }

  // Only featureId, point, normal and uv.
  void writeDetails(size_t slot, const SceneGeometry& scene, const Ray& ray, const Hit& hit) const;
};

}  // namespace rayfacet
