#pragma once

#include <cstdint>
#include <span>

#include "core/job_control.hpp"
#include "core/parallel.hpp"
#include "geometry/triangle_mesh.hpp"
#include "query/diameter/cone.hpp"
#include "query/triples.hpp"

namespace rayfacet {

// Where diameters are taken: at vertices, or at the centroids of faces.
enum class SiteKind : uint8_t { Vertex, Face };

// A slot for each place that is measured.
struct Diameters {
  std::span<double> values;
  std::span<uint32_t> validRays;

  void set(size_t slot, const Diameter& diameter) const {
    values[slot] = diameter.value;
    validRays[slot] = diameter.validRays;
  }
};

// Measures a mesh, at a cost in proportion to the places asked for.
class Gauge {
 public:
  Gauge(const TriangleMesh& mesh, Cone cone, JobControl& control);

  [[nodiscard]] const TriangleMesh& mesh() const { return mesh_; }
  [[nodiscard]] JobControl& control() const { return control_; }

  void measureAll(SiteKind kind, const Diameters& out) const;
  void measureSites(SiteKind kind, std::span<const uint32_t> sites, const Diameters& out, Progress progress) const;
  // Each direction is the axis of a cone.
  void measurePoints(const Triples& points, const Triples& directions, const Diameters& out) const;

 private:
  template <class PointOf, class ApexOf>
  void fill(const Diameters& out, Progress progress, const PointOf& pointOf, const ApexOf& apexOf) const;

  const TriangleMesh& mesh_;
  Cone cone_;
  JobControl& control_;
  int8_t outward_;
};

}  // namespace rayfacet
